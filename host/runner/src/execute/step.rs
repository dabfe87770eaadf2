//! Runs one step and records its result.

use std::rc::Rc;
use std::sync::Arc;
use std::time::{Duration, Instant, SystemTime};

use stepwell_base::Failure;
use stepwell_syntax::{KeywordKind, Location, Source, Step};

use super::Call;
use super::annotations::Annotations;
use super::context::Context;
use super::journal::Entry;
use super::resolve::{PackStep, Resolved};
use super::session::Session;
use crate::Vocabulary;
use crate::events::{Definition, Status, StepResult};
use crate::pack::Invocation;
use crate::rules::Assertions;
use crate::state::unshield;

/// A step as its author gave it.
#[derive(Clone)]
pub(super) struct Written {
    /// Without its annotations.
    pub step: Step,
    pub annotations: Annotations,
    /// What its keyword counts as: in a list of steps, a conjunction continues the one before.
    pub keyword_kind: KeywordKind,
    /// Its text with the annotations, if they are written there.
    whole_text: Option<String>,
    /// Its own place, or that of the step on whose behalf a pack made it up.
    pub location: Location,
    is_in_file: bool,
    /// Whether `${name}` in it is still to be replaced.
    pub has_placeholders: bool,
}

pub(super) struct Ran {
    pub result: StepResult,
    /// Present if its failure rose from a list of steps, which has decided whether it is hard.
    pub was_hard: Option<bool>,
}

impl Written {
    pub fn in_file(mut step: Step, source: &Arc<Source>, vocabulary: &Vocabulary) -> Self {
        let (annotations, text) = Annotations::split(&step.text, vocabulary);
        let bare = (!annotations.0.is_empty()).then(|| text.into_owned());
        let whole_text = bare.map(|bare| std::mem::replace(&mut step.text, bare));
        let location = Location { source: source.clone(), position: step.position };
        let keyword_kind = step.keyword_kind;
        Self { step, annotations, keyword_kind, whole_text, location, is_in_file: true, has_placeholders: true }
    }

    /// A step from a prompt, which acts as if it stood at the location.
    pub fn typed(step: Step, location: Location, vocabulary: &Vocabulary) -> Self {
        let written = Self::in_file(step, &location.source, vocabulary);
        Self { location, is_in_file: false, ..written }
    }

    /// Something in a file that is reported as a step.
    pub fn label(step: Step, location: Location) -> Self {
        Self { is_in_file: true, ..Self::made_up(step, location) }
    }

    pub fn made_up(step: Step, location: Location) -> Self {
        let (annotations, keyword_kind) = (Annotations::default(), step.keyword_kind);
        Self { step, annotations, keyword_kind, whole_text: None, location, is_in_file: false, has_placeholders: false }
    }

    /// A step within this wrapper.
    pub fn inner(&self, step: Step, has_placeholders: bool) -> Self {
        let (annotations, location) = (self.annotations.clone(), self.location.clone());
        Self { step, annotations, whole_text: None, location, has_placeholders, ..*self }
    }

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
            step: Step { text: unshield(self.whole_text.unwrap_or(self.step.text)), ..self.step },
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
    /// Runs a step within the current one.
    pub(super) fn run_within(self: &Rc<Self>, written: Written, context: &Context) -> Result<(), Failure> {
        let Ran { result, was_hard } = self.record(written, |written| self.perform(written, context));
        let failure = result.failure.clone();
        let mut journal = self.journal.borrow_mut();
        journal.nest(result);
        let Some(failure) = failure else { return Ok(()) };
        was_hard.into_iter().for_each(|is_hard| journal.judge(&failure, is_hard));
        let is_hard = was_hard.unwrap_or_else(|| self.mode_of(&failure, context.assertions) == Assertions::Hard);
        self.progress.borrow_mut().may_go_on = !is_hard;
        Err(failure)
    }

    /// Gathers what happens during `work` into the result of a step.
    pub(super) fn record(
        &self,
        mut written: Written,
        work: impl FnOnce(&mut Written) -> Result<Status, Failure>,
    ) -> Ran {
        let (started, clock) = (SystemTime::now(), Instant::now());
        self.journal.borrow_mut().open();
        let outcome = work(&mut written);
        let mut entry = self.journal.borrow_mut().close();
        let judged =
            entry.judged.take().filter(|(judged, _)| outcome.as_ref().is_err_and(|own| own.message == *judged));
        let result = written.result(outcome, entry, started, clock.elapsed());
        Ran { result, was_hard: judged.map(|(_, is_hard)| is_hard) }
    }

    pub(super) fn perform(self: &Rc<Self>, written: &Written, context: &Context) -> Result<Status, Failure> {
        match self.resolve(written, context)? {
            Resolved::Unknowable => {
                self.journal.borrow_mut().log("this step can be matched only once its variables have values".into());
                Ok(Status::Skipped)
            }
            Resolved::Macro(called, step) => {
                let (name, location) = (called.definition.title.clone(), called.definition.body.location());
                self.note_definition(Definition::Macro { name, location });
                self.call_macro(called, step, context)
            }
            Resolved::Offered(taken) => self.call_offered(taken, written, context),
            Resolved::Pack(step) => self.call_pack(step, written, context),
        }
    }

    fn call_pack(
        self: &Rc<Self>,
        mut resolved: PackStep,
        written: &Written,
        context: &Context,
    ) -> Result<Status, Failure> {
        let found = &resolved.found;
        let declaration = found.declaration();
        let (pack, pattern) = (found.pack.name.clone(), declaration.pattern.clone());
        self.note_definition(Definition::Pack { pack, pattern, is_regex: declaration.is_regex });
        if !found.is_wrapper() {
            self.check_pack_step(declaration.role, context)?;
        }
        if self.is_dry() {
            return resolved
                .inner_steps
                .into_iter()
                .try_for_each(|inner| self.run_within(inner, context))
                .map(|()| Status::Skipped);
        }
        let patient = found.is_wrapper().then(|| self.without_time_limit(context)).flatten();
        let context = patient.as_ref().unwrap_or(context);
        let is_stranger = found.pack.grants().is_stranger;
        let handed = is_stranger.then(|| self.hand_over(&mut resolved, context)).transpose()?;
        let PackStep { found, step, arguments, inner_steps } = resolved;
        let call = Call::for_step(self, &found.pack, handed.as_ref().unwrap_or(context), Some(written), inner_steps);
        let (annotations, location) = (&written.annotations.0, &written.location);
        let (declaration, keyword_kind) = (found.index, written.keyword_kind);
        let invocation = Invocation { declaration, step: &step, keyword_kind, arguments, annotations, location };
        let outcome = call.enter(|instance| instance.run(&call, invocation));
        self.confirm(outcome, location, context).map(|()| Status::Passed)
    }

    pub(super) fn note_definition(&self, definition: Definition) {
        if let Some(entry) = self.journal.borrow_mut().current() {
            entry.definition = Some(definition);
        }
    }
}
