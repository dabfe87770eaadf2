//! A run from start to finish, and the one door through which its events leave.

use std::collections::HashSet;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Instant, SystemTime};

use stepwell_base::Failure;
use stepwell_syntax::Location;

use crate::events::{Event, Problem, RunStart, ScenarioResult, Summary};
use crate::plan::{FeaturePlan, plan};
use crate::secrets::Secrets;
use crate::state::Store;
use crate::{Library, Options, Settings, schedule};

/// Different warnings from packs that a run shows. Later ones stay in their steps' logs.
const MAX_WARNINGS: usize = 100;

/// Runs what the options select. `listener` hears every event, one at a time.
pub fn run(options: Options, library: Library, listener: impl FnMut(&Event) + Send + 'static) -> Summary {
    let clock = Instant::now();
    let outlet = Outlet { listener: Box::new(listener), summary: Summary::default(), warned: HashSet::new() };
    let (secrets, store, has_failed) = Default::default();
    let run = Arc::new(Run { options, library, secrets, store, has_failed, outlet: Mutex::new(outlet) });
    let Options { jobs, dry_run, .. } = run.options;

    run.mask_settings(&run.options.settings);
    run.emit(Event::RunStarted(RunStart { at: SystemTime::now(), jobs, dry_run }));
    let features = plan(&run);
    let planned = features.iter().map(|feature| feature.cases.len()).sum();
    run.emit(Event::Planned { scenarios: Some(planned) });
    schedule::execute(&run, features, jobs.min(planned));
    run.store.close();

    let mut summary = run.outlet().summary.clone();
    summary.not_started = planned.saturating_sub(summary.scenarios.total());
    summary.interrupted = run.options.stop.steps.is_cancelled();
    summary.duration = clock.elapsed();
    run.emit(Event::RunFinished(summary.clone()));
    summary
}

/// What all jobs share.
pub(crate) struct Run {
    pub options: Options,
    pub library: Library,
    pub secrets: Secrets,
    pub store: Store,
    has_failed: AtomicBool,
    outlet: Mutex<Outlet>,
}

struct Outlet {
    listener: Box<dyn FnMut(&Event) + Send>,
    summary: Summary,
    warned: HashSet<String>,
}

impl Outlet {
    fn send(&mut self, event: &Event) {
        match event {
            Event::ScenarioFinished(result) => self.summary.scenarios.add(result.status),
            Event::HookFinished(hook) => self.summary.failed_hooks += usize::from(hook.result.status.is_failure()),
            Event::BrokenDocument { .. } | Event::Error(_) => self.summary.errors += 1,
            _ => {}
        }
        (self.listener)(event);
    }
}

impl Run {
    fn outlet(&self) -> MutexGuard<'_, Outlet> {
        self.outlet.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn emit(&self, mut event: Event) {
        self.secrets.mask_event(&mut event);
        self.outlet().send(&event);
    }

    /// A document is announced with its first result, so that the secrets known by then are masked in it.
    pub fn report_scenario(&self, feature: &FeaturePlan, result: ScenarioResult) {
        self.has_failed.fetch_or(result.status.is_failure(), Ordering::Relaxed);
        let mut event = Event::ScenarioFinished(Box::new(result));
        self.secrets.mask_event(&mut event);
        let mut outlet = self.outlet();
        if !feature.is_announced.swap(true, Ordering::Relaxed) {
            let mut document = Event::Document { id: feature.id, document: feature.document.clone() };
            self.secrets.mask_event(&mut document);
            outlet.send(&document);
        }
        outlet.send(&event);
    }

    pub fn fail(&self, failure: Failure, location: Option<Location>) {
        self.emit(Event::Error(Problem { failure, location }));
    }

    pub fn warn_once(&self, problem: Problem) {
        let mut outlet = self.outlet();
        let is_new = outlet.warned.len() < MAX_WARNINGS && outlet.warned.insert(problem.failure.message.clone());
        drop(outlet);
        if is_new {
            self.emit(Event::Warning(problem));
        }
    }

    pub fn has_errors(&self) -> bool {
        self.outlet().summary.errors > 0
    }

    /// Whether no further scenario should start.
    pub fn is_stopped(&self) -> bool {
        self.options.stop.steps.is_cancelled() || self.options.fail_fast && self.has_failed.load(Ordering::Relaxed)
    }

    /// Masked settings are secrets from the start, whether or not a step reads them.
    pub fn mask_settings(&self, settings: &Settings) {
        if let Err(failure) = settings.secrets().try_for_each(|secret| self.secrets.add(&secret)) {
            self.fail(failure, None);
        }
    }
}
