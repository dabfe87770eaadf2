//! The state in which a scenario or a hook runs.

use std::any::Any;
use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;

use stepwell_base::Deadline;

use super::FeatureRun;
use super::context::Context;
use super::instances::Instances;
use super::journal::Journal;
use super::offers::Listing;
use super::progress::Progress;
use crate::Scope;
use crate::definitions::Layers;
use crate::matching::Memo;
use crate::run::Run;
use crate::state::Store;

pub(super) const DEFAULT_TIMEOUT: Duration = Duration::from_secs(60);

/// One thread's share of a run.
pub(crate) struct Job {
    pub run: Arc<Run>,
    pub number: usize,
    pub(super) instances: Instances,
    pub(super) matches: Memo,
}

impl Job {
    pub fn new(run: &Arc<Run>, number: usize) -> Rc<Self> {
        Rc::new(Self { run: run.clone(), number, instances: Instances::default(), matches: Memo::default() })
    }
}

pub(super) struct Session {
    pub job: Rc<Job>,
    pub journal: RefCell<Journal>,
    pub progress: RefCell<Progress>,
    pub offered: Listing,
    /// The packs that were called, of those that listen for the end of a scenario.
    pub called: RefCell<Vec<Arc<str>>>,
    /// Resources that cannot leave this thread.
    locals: RefCell<Vec<Rc<dyn Any>>>,
    store: Store,
    /// Nothing here is narrower: what a hook of the feature binds for "the scenario" lasts for the feature.
    scope: Scope,
    pub feature: Arc<FeatureRun>,
}

impl Session {
    pub fn new(job: &Rc<Job>, feature: &Arc<FeatureRun>, scope: Scope) -> Rc<Self> {
        job.instances.reset();
        let (job, feature) = (job.clone(), feature.clone());
        let (journal, progress, offered, called, locals, store) = Default::default();
        Rc::new(Self { job, feature, journal, progress, offered, called, locals, store, scope })
    }

    pub fn run(&self) -> &Run {
        &self.job.run
    }

    pub fn is_dry(&self) -> bool {
        self.run().options.dry_run
    }

    pub fn store(&self, scope: Scope) -> &Store {
        match scope.max(self.scope) {
            Scope::Scenario => &self.store,
            Scope::Feature => &self.feature.store,
            Scope::Run => &self.run().store,
        }
    }

    /// The store of a scope, then the wider ones.
    pub fn stores(&self, from: Scope) -> impl Iterator<Item = &Store> {
        Scope::ALL.into_iter().filter(move |scope| *scope >= from.max(self.scope)).map(|scope| self.store(scope))
    }

    pub fn local<T: Default + 'static>(&self) -> Rc<T> {
        let mut locals = self.locals.borrow_mut();
        locals.iter().find_map(|local| local.clone().downcast().ok()).unwrap_or_else(|| {
            let made = Rc::new(T::default());
            locals.push(made.clone());
            made
        })
    }

    pub fn deadline(&self, context: &Context) -> Deadline {
        let timeout = self.run().options.timeout.unwrap_or(DEFAULT_TIMEOUT);
        context.deadline.clone().unwrap_or_else(|| self.deadline_after(timeout, context))
    }

    pub fn deadline_after(&self, time: Duration, context: &Context) -> Deadline {
        let stop = &self.run().options.stop;
        let cancel = match &context.typed {
            _ if context.is_teardown => &stop.teardown,
            Some(typed) => &typed.cancel,
            None => &stop.steps,
        };
        Deadline::after(time, cancel.clone())
    }

    pub fn macros<'a>(&'a self, context: &'a Context) -> &'a Layers {
        context.typed.as_ref().map_or(&self.feature.definitions, |typed| &typed.macros)
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        self.job.instances.reset();
    }
}
