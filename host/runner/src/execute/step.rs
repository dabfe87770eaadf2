//! Runs one step and records its result.

use std::rc::Rc;
use std::time::{Duration, Instant, SystemTime};

use stepwell_base::Failure;
use stepwell_syntax::{Location, Step};

use super::Call;
use super::journal::Entry;
use super::resolve::Resolved;
use super::session::{Context, Session};
use crate::events::{Definition, Status, StepResult};
use crate::pack::Invocation;

/// A step as its author gave it.
#[derive(Clone)]
pub(super) struct Written {
    pub step: Step,
    /// Its own place, or that of the step on whose behalf a pack made it up.
    pub location: Location,
    pub is_in_file: bool,
    /// Whether `${name}` in it is still to be replaced.
    pub has_placeholders: bool,
}

impl Written {
    pub fn skipped(self) -> StepResult {
        self.result(Ok(Status::Skipped), Entry::default(), SystemTime::now(), Duration::ZERO)
    }

    fn result(
        self,
        outcome: Result<Status, Failure>,
        entry: Entry,
        started: SystemTime,
        duration: Duration,
    ) -> StepResult {
        StepResult {
            source: self.is_in_file.then_some(self.location.source),
            step: self.step,
            resolved: entry.resolved,
            status: outcome.as_ref().map_or_else(Status::of, |status| *status),
            failure: outcome.err(),
            definition: entry.definition,
            log: entry.log,
            attachments: entry.attachments,
            children: entry.children,
            started,
            duration,
        }
    }
}

impl Session {
    pub(super) fn run_step(self: &Rc<Self>, written: Written, context: &Context) -> StepResult {
        self.record(written, |written| self.perform(written, context))
    }

    /// Gathers what happens during `work` into the result of a step.
    pub(super) fn record(
        &self,
        written: Written,
        work: impl FnOnce(&Written) -> Result<Status, Failure>,
    ) -> StepResult {
        let (started, clock) = (SystemTime::now(), Instant::now());
        self.journal.borrow_mut().open();
        let outcome = work(&written);
        let entry = self.journal.borrow_mut().close();
        written.result(outcome, entry, started, clock.elapsed())
    }

    fn perform(self: &Rc<Self>, written: &Written, context: &Context) -> Result<Status, Failure> {
        let Some(Resolved { found, step, arguments, inner_steps }) = self.resolve(written, context)? else {
            self.journal.borrow_mut().log("this step can be matched only once its variables have values".to_owned());
            return Ok(Status::Skipped);
        };
        let declaration = found.declaration();
        if let Some(entry) = self.journal.borrow_mut().current() {
            let (pack, pattern) = (found.pack.name.clone(), declaration.pattern.clone());
            entry.definition = Some(Definition::Pack { pack, pattern, is_regex: declaration.is_regex });
        }
        if self.run().options.dry_run {
            return Ok(Status::Skipped);
        }
        let location = &written.location;
        let call = Call::for_step(self, &found.pack, context, Some(location.clone()), inner_steps);
        let invocation = Invocation { declaration: found.index, step: &step, arguments, annotations: &[], location };
        call.enter(|instance| instance.run(&call, invocation)).map(|()| Status::Passed)
    }
}
