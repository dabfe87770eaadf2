//! A run from start to finish, and the one door through which its events leave.

use std::collections::HashSet;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, RwLock};
use std::time::{Duration, Instant, SystemTime};

use stepwell_base::{Deadline, Failure, Value};
use stepwell_syntax::Location;

use crate::chance::Chance;
use crate::events::{Event, HookResult, Problem, RunStart, ScenarioResult, Summary};
use crate::execute::{Detached, Job};
use crate::plan::{FeaturePlan, Unusable, add_environments, plan, with_defaults};
use crate::rerun::Ledger;
use crate::rules::Reader;
use crate::secrets::Secrets;
use crate::state::Store;
use crate::{Library, Options, Selection, Settings, data, schedule};

/// Different warnings from packs that a run shows. Later ones stay in their steps' logs.
const MAX_WARNINGS: usize = 100;

/// Runs what the options select. `listener` hears every event, one at a time.
pub fn run(options: Options, library: Library, listener: impl FnMut(&Event) + Send + 'static) -> Summary {
    conduct(options, library, Box::new(listener), None, plan_and_execute)
}

/// Calls a function of a pack outside any scenario, and keeps the servers that it starts until the run is interrupted.
/// `echo` hears what the call and the servers log.
pub fn serve(
    options: Options,
    library: Library,
    (pack, function, argument): (&str, &str, Value),
    listener: impl FnMut(&Event) + Send + 'static,
    echo: fn(&str),
) -> Summary {
    conduct(options, library, Box::new(listener), Some(echo), |run| {
        let begun = Detached::alone(run, pack).and_then(|detached| {
            let service = detached.open(run.options.stop.steps.clone());
            service.call(function, &argument, |_| (), |_| ()).0
        });
        match begun {
            Ok(()) => drop(Deadline::after(Duration::MAX, run.options.stop.steps.clone()).sleep(Duration::MAX)),
            Err(failure) => run.fail(failure, None),
        }
        run.store.close();
        None
    })
}

pub(crate) fn conduct(
    options: Options,
    library: Library,
    listener: Box<dyn FnMut(&Event) + Send>,
    echo: Option<fn(&str)>,
    work: impl FnOnce(&Arc<Run>) -> Option<usize> + Send,
) -> Summary {
    let clock = Instant::now();
    let (summary, warned, early) = (Summary::default(), HashSet::new(), Some(Vec::new()));
    let outlet = Mutex::new(Outlet { listener, summary, warned, early });
    let (secrets, store, synchronized, overlap, has_failed) = Default::default();
    let (chance, ledger) = (Chance::new(options.seed), Ledger::default());
    let run = Run { options, library, chance, ledger, secrets, store, synchronized, overlap, has_failed, outlet, echo };
    let mut run = Arc::new(run);

    let is_configured = configure(&mut run).map_err(|unusable| unusable.report(&run)).is_ok();
    run.start();
    let mut planned = None;
    if is_configured {
        std::thread::scope(|scope| {
            schedule::join(&run, schedule::job_thread(0).spawn_scoped(scope, || planned = work(&run)));
        });
    }

    let mut summary = run.outlet().summary.clone();
    summary.not_started = planned.unwrap_or_default().saturating_sub(summary.scenarios.total());
    summary.interrupted = run.options.stop.steps.is_cancelled();
    summary.seed = run.chance.seed_in_use();
    summary.duration = clock.elapsed();
    run.emit(Event::RunFinished(summary.clone()));
    summary
}

/// Adds the environments' properties and the dialects' defaults to the settings, and then the settings to the options.
fn configure(run: &mut Arc<Run>) -> Result<(), Unusable> {
    let held = || Failure::error("a dialect kept hold of the run").help("this is a bug in Stepwell: please report it");
    let options = &mut Arc::get_mut(run).ok_or_else(held)?.options;
    if add_environments(&mut options.settings)? {
        options.unknown_profile = None;
    }
    run.mask_settings(&run.options.settings);
    let vocabulary = Arc::new(run.library.vocabulary(&run.options.uses)?);
    if let Some(unknown) = run.options.unknown_profile.as_ref().filter(|_| vocabulary.dialects().next().is_none()) {
        return Err(unknown.clone().into());
    }
    let settings = with_defaults(&Job::new(run, 0), &vocabulary)?;
    let options = &mut Arc::get_mut(run).ok_or_else(held)?.options;
    options.complete(&Reader { settings: &settings, vocabulary: &vocabulary })?;
    options.settings = settings;
    let options = &run.options;
    for secret in options.inquiry.as_ref().map(|inquire| inquire(&options.settings)).transpose()?.unwrap_or_default() {
        run.secrets.add(&secret)?;
    }
    let Some(path) = &options.input_data else { return Ok(()) };
    let empty = || Failure::error(format!("there is nothing to run: {path} holds no record"));
    Ok(data::open(Path::new(path), false)?.next().ok_or_else(empty)?.map(drop)?)
}

/// Returns how many scenarios were selected, if that was known beforehand.
fn plan_and_execute(run: &Arc<Run>) -> Option<usize> {
    let job = Job::new(run, 0);
    let selected = plan(&job);
    let features = own_part(run, &selected);
    let counted: Option<usize> = features.iter().map(|feature| feature.scenarios()).sum();
    let planned = counted.filter(|count| *count == 0 || run.options.input_data.is_none());
    run.emit(Event::Planned { scenarios: planned });
    schedule::execute(&job, &selected, features, run.options.jobs.unwrap_or(1).min(planned.unwrap_or(usize::MAX)));
    run.store.close();
    let has_run_any = run.outlet().summary.scenarios.total() > 0;
    let remark = match &run.options.selection {
        Selection { rerun: Some(rerun), .. } => run.account_for(rerun, has_run_any),
        _ if has_run_any || run.has_errors() || run.is_stopped() => None,
        Selection { shard: Some(_), .. } => Some("Nothing to run here: the other shards have all the scenarios."),
        _ => {
            let nothing = Failure::error("there is nothing to run: the data gives no row that is selected");
            if planned.is_none() {
                run.fail(nothing.help("check the data files, their filters and --name"), None);
            }
            None
        }
    };
    let leftovers = run.leftovers(has_run_any).map(Arc::new);
    let summary = &mut run.outlet().summary;
    (summary.remark, summary.leftovers) = (remark, leftovers);
    planned
}

/// What is left of the selected features after `--failed` or `--shard`.
fn own_part(run: &Run, selected: &[Arc<FeaturePlan>]) -> Vec<Arc<FeaturePlan>> {
    match &run.options.selection {
        Selection { rerun: Some(rerun), .. } if run.options.input_data.is_none() => {
            selected.iter().filter_map(|plan| rerun.narrow(plan, None)).collect()
        }
        Selection { shard: Some(shard), .. } => {
            let (part, division) = shard.part(run, selected);
            run.outlet().summary.division = Some(division);
            part
        }
        _ => selected.to_vec(),
    }
}

/// What all jobs share.
pub(crate) struct Run {
    pub options: Options,
    pub library: Library,
    pub chance: Chance,
    pub secrets: Secrets,
    pub store: Store,
    pub ledger: Ledger,
    /// Held by whatever is tagged `@Synchronized`.
    pub synchronized: Mutex<()>,
    /// Every scenario reads it while it runs, and a serial one writes.
    pub overlap: RwLock<()>,
    has_failed: AtomicBool,
    outlet: Mutex<Outlet>,
    /// Hears what services log, which belongs to no step.
    pub echo: Option<fn(&str)>,
}

struct Outlet {
    listener: Box<dyn FnMut(&Event) + Send>,
    summary: Summary,
    warned: HashSet<String>,
    /// What happens before the run has started is told after that.
    early: Option<Vec<Event>>,
}

impl Outlet {
    fn send(&mut self, event: &Event) {
        self.summary.count(event);
        (self.listener)(event);
    }
}

impl Run {
    fn outlet(&self) -> MutexGuard<'_, Outlet> {
        self.outlet.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn emit(&self, mut event: Event) {
        self.secrets.mask_event(&mut event);
        match &mut *self.outlet() {
            Outlet { early: Some(early), .. } => early.push(event),
            outlet => outlet.send(&event),
        }
    }

    fn start(&self) {
        let early = self.outlet().early.take().unwrap_or_default();
        let (jobs, dry_run) = (self.options.jobs.unwrap_or(1), self.options.dry_run);
        let shard = self.options.selection.shard;
        self.emit(Event::RunStarted(RunStart { at: SystemTime::now(), jobs, dry_run, shard }));
        early.into_iter().for_each(|event| self.emit(event));
    }

    pub fn report_scenario(&self, feature: &FeaturePlan, result: ScenarioResult) {
        self.has_failed.fetch_or(result.status.is_failure(), Ordering::Relaxed);
        self.report(feature, Event::ScenarioFinished(Box::new(result)));
    }

    pub fn report_hook(&self, feature: &FeaturePlan, hook: HookResult) {
        self.has_failed.fetch_or(hook.result.status.is_failure(), Ordering::Relaxed);
        if hook.is_teardown && hook.result.status.is_failure() {
            self.ledger.void(hook.document_id.map(|_| feature.document.source.path.as_path()));
        }
        match hook.document_id {
            Some(_) => self.report(feature, Event::HookFinished(Box::new(hook))),
            None => self.emit(Event::HookFinished(Box::new(hook))),
        }
    }

    /// A document is announced with its first result, so that the secrets known by then are masked in it.
    fn report(&self, feature: &FeaturePlan, mut event: Event) {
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
