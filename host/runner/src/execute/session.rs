//! The state of one running scenario, and the context that each of its steps runs in.

use std::any::Any;
use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;

use stepwell_base::{Authority, Deadline, Value};

use super::Instances;
use super::journal::Journal;
use crate::Scope;
use crate::plan::FeaturePlan;
use crate::run::Run;
use crate::state::Store;

const DEFAULT_TIMEOUT: Duration = Duration::from_secs(60);

/// One thread's share of a run.
pub(crate) struct Job {
    pub run: Arc<Run>,
    pub number: usize,
    pub instances: Instances,
}

pub(super) struct Session {
    pub job: Rc<Job>,
    pub journal: RefCell<Journal>,
    /// Resources that cannot leave this thread.
    locals: RefCell<Vec<Rc<dyn Any>>>,
    store: Store,
    pub feature: Arc<FeaturePlan>,
}

/// What a step inherits from the step that it runs within.
#[derive(Clone, Default)]
pub(super) struct Context {
    pub authority: Authority,
    /// Variables that only this part of the call chain sees, the strongest last.
    pub parameters: Rc<Vec<(String, Value)>>,
    /// Set once a pack's step has begun: all that it runs shares its time.
    pub deadline: Option<Deadline>,
    pub is_teardown: bool,
    /// How many calls into packs are in progress.
    pub calls: usize,
}

impl Session {
    pub fn new(job: &Rc<Job>, feature: &Arc<FeaturePlan>) -> Rc<Self> {
        let (journal, locals, store) = Default::default();
        Rc::new(Self { job: job.clone(), feature: feature.clone(), journal, locals, store })
    }

    pub fn run(&self) -> &Run {
        &self.job.run
    }

    pub fn store(&self, scope: Scope) -> &Store {
        match scope {
            Scope::Scenario => &self.store,
            Scope::Feature => &self.feature.store,
            Scope::Run => &self.run().store,
        }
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
        context.deadline.clone().unwrap_or_else(|| {
            let options = &self.run().options;
            let cancel = if context.is_teardown { &options.stop.teardown } else { &options.stop.steps };
            Deadline::after(options.timeout.unwrap_or(DEFAULT_TIMEOUT), cancel.clone())
        })
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        self.job.instances.reset();
    }
}
