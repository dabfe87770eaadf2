//! Calls into a pack that belong to no scenario, such as a server's answers.

use std::rc::Rc;
use std::sync::Arc;
use std::thread::JoinHandle;

use stepwell_base::{Authority, Cancel, Deadline, Failure, Value};
use stepwell_syntax::{Source, Step};

use super::Call;
use crate::events::{Problem, Status, StepResult};
use crate::execute::context::Context;
use crate::execute::session::{DEFAULT_TIMEOUT, Session};
use crate::execute::step::Written;
use crate::execute::{FeatureRun, Job};
use crate::plan::FeaturePlan;
use crate::run::Run;
use crate::{ActivePack, Scope, schedule};

/// What a service takes along from the call that starts it: its settings and its authority, but no variables.
pub struct Detached {
    run: Arc<Run>,
    plan: Arc<FeaturePlan>,
    pack: Arc<ActivePack>,
    authority: Authority,
}

/// One session for any number of calls.
pub struct Service {
    session: Rc<Session>,
    pack: Arc<ActivePack>,
    authority: Authority,
    cancel: Cancel,
}

impl Call {
    pub fn detach(&self) -> Detached {
        let session = &self.0.session;
        let (run, plan) = (session.job.run.clone(), session.feature.plan.clone());
        Detached { run, plan, pack: self.pack().clone(), authority: self.caller().authority.clone() }
    }
}

impl Detached {
    /// For a run without features.
    pub(crate) fn alone(run: &Arc<Run>, pack: &str) -> Result<Self, Failure> {
        let vocabulary = Arc::new(run.library.vocabulary(&run.options.uses)?);
        let plan = FeaturePlan::bare(Source::new("", ""), vocabulary, Arc::new(run.options.settings.clone()));
        Ok(Self {
            run: run.clone(),
            plan: Arc::new(plan),
            pack: run.library.load(pack)?,
            authority: Authority::default(),
        })
    }

    /// `cancel` ends the call that is in progress, and refuses further ones.
    pub fn spawn(
        self,
        cancel: Cancel,
        work: impl FnOnce(&Service) + Send + 'static,
    ) -> Result<JoinHandle<()>, Failure> {
        let thread = schedule::job_thread(0).name("service".into()).spawn(move || work(&self.open(cancel)));
        thread.map_err(|error| Failure::error(format!("cannot start a thread: {error}")))
    }

    pub(crate) fn open(self, cancel: Cancel) -> Service {
        let feature = Arc::new(FeatureRun::new(self.plan, None));
        let session = Session::new(&Job::new(&self.run, 0), &feature, Scope::Scenario);
        Service { session, pack: self.pack, authority: self.authority, cancel }
    }
}

impl Service {
    /// Calls a function of the pack, between `before` and `after`. A failure has its secrets masked.
    pub fn call<T>(
        &self,
        function: &str,
        argument: &Value,
        before: impl FnOnce(&Call),
        after: impl FnOnce(&Call) -> T,
    ) -> (Result<(), Failure>, T) {
        let (session, run) = (&self.session, self.session.run());
        drop((session.journal.take(), session.progress.take()));
        let deadline = Deadline::after(run.options.timeout.unwrap_or(DEFAULT_TIMEOUT), self.cancel.clone());
        let (authority, deadline) = (self.authority.clone(), Some(deadline));
        let context = Context { authority, deadline, is_service: true, ..Context::default() };
        let call = Call::new(session, &self.pack, &context);
        before(&call);
        let ran = session.record(Written::made_up(Step::default(), session.feature.location()), |_| {
            call.enter(|instance| instance.call(&call, function, argument)).map(|_| Status::Passed)
        });
        self.echo_log(&ran.result);
        let outcome = ran.result.failure.clone().map_or(Ok(()), |mut failure| {
            failure.notes.extend(place_of_failure(&ran.result));
            failure.texts_mut().for_each(|text| run.secrets.mask(text));
            Err(failure)
        });
        (outcome, after(&call))
    }

    /// Shows a line where the run has a place for it.
    pub fn echo(&self, mut line: String) {
        if let Some(echo) = self.session.run().echo {
            self.session.run().secrets.mask(&mut line);
            echo(&line);
        }
    }

    pub fn warn(&self, failure: Failure) {
        if !self.cancel.is_cancelled() {
            self.session.run().warn_once(Problem { failure, location: None });
        }
    }

    fn echo_log(&self, result: &StepResult) {
        result.children.iter().for_each(|child| self.echo_log(child));
        result.log.iter().for_each(|line| self.echo(line.clone()));
    }
}

/// The innermost step of a file that failed.
fn place_of_failure(result: &StepResult) -> Option<String> {
    let inner = result.children.iter().rfind(|child| child.failure.is_some()).and_then(place_of_failure);
    let own = |source: &Arc<Source>| format!("at {}:{}: {}", source.uri(), result.step.position.line, result.step.text);
    inner.or_else(|| result.source.as_ref().map(own))
}
