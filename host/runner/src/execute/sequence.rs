//! Runs a list of steps, and decides what each failure means for the rest.

use std::rc::Rc;
use std::sync::Arc;

use stepwell_base::{Failure, FailureKind};
use stepwell_syntax::{Background, Case, KeywordKind, Source};

use super::context::Context;
use super::session::Session;
use super::step::{Ran, Written};
use super::style::role_for;
use crate::definitions::Around;
use crate::events::{Status, StepResult};
use crate::rules::Assertions;

/// How the steps so far have gone.
#[derive(Default)]
pub(super) struct Tally {
    /// The first that ends the list, or else the first.
    pub failure: Option<Failure>,
    is_hard: bool,
}

impl Tally {
    pub fn is_over(&self) -> bool {
        self.is_hard
    }

    fn add(&mut self, failure: &Failure, is_hard: bool) {
        if self.failure.is_none() || is_hard && !self.is_hard {
            (self.failure, self.is_hard) = (Some(failure.clone()), is_hard);
        }
    }
}

impl Session {
    pub(super) fn backgrounds<'a>(&self, case: Case<'a>) -> impl Iterator<Item = &'a Background> + use<'a> {
        let is_replaced = self.feature.rules.rule_background_replaces && case.backgrounds().count() > 1;
        case.backgrounds().skip(usize::from(is_replaced))
    }

    pub(super) fn steps_of(
        &self,
        case: Case<'_>,
        example: &[(String, String)],
        has_background: bool,
        source: &Arc<Source>,
    ) -> impl Iterator<Item = Written> {
        let steps = case.steps_after(self.backgrounds(case).filter(|_| has_background), example);
        steps.into_iter().map(|step| Written::in_file(step, source, &self.feature.vocabulary))
    }

    /// After a hard failure only `@Finally` steps run, unless this is a dry run.
    pub(super) fn run_sequence(
        self: &Rc<Self>,
        steps: impl Iterator<Item = Written>,
        context: &Context,
        tally: &mut Tally,
        keep: &mut dyn FnMut(StepResult),
    ) {
        let (mut context, mut leading) = (context.clone(), KeywordKind::Conjunction);
        for mut written in steps {
            if !written.step.is_directive() {
                leading = written.keyword_kind.after(leading);
                written.keyword_kind = leading;
            }
            if let (Some(keyword), Some(_)) = (&mut context.keyword, role_for(written.step.keyword_kind)) {
                *keyword = written.step.keyword_kind;
            }
            let is_over = tally.is_over() || self.progress.borrow().skips_rest;
            let is_skipped = is_over && !self.is_dry() && !written.annotations.has("Finally");
            // A directive is no part of the story, so rules of style and step hooks pass it by.
            let aside = written.step.is_directive().then(|| Context { keyword: None, ..context.clone() });
            let context = aside.as_ref().unwrap_or(&context);
            if !is_skipped {
                self.pause_before(&written, context);
            }
            keep(if is_skipped { written.skipped() } else { self.run_listed(written, context, tally) });
        }
    }

    fn run_listed(self: &Rc<Self>, written: Written, outer: &Context, tally: &mut Tally) -> StepResult {
        let (is_tried, mark) = (written.annotations.has("Try"), self.progress.borrow().begin_step());
        let mut chosen = outer.assertions;
        let Ran { mut result, was_hard } = self.record(written, |written| {
            let context = self.annotate(&mut written.annotations, outer)?;
            chosen = context.assertions;
            self.between_step_hooks(outer, || self.perform_annotated(written, &context))
        });
        let Some(failure) = &result.failure else { return result };
        let is_mistake = matches!(
            failure.kind,
            FailureKind::Undefined | FailureKind::Ambiguous | FailureKind::Pending | FailureKind::Interrupted
        );
        if is_tried && !is_mistake && !self.is_dry() {
            self.progress.borrow_mut().forget(mark);
            result.status = Status::Passed;
            return result;
        }
        // A failure that rose from a macro was judged and noted there.
        if let Some(is_hard) = was_hard {
            tally.add(failure, is_hard);
            return result;
        }
        let mode = self.mode_of(failure, chosen);
        self.progress.borrow_mut().note(&failure.message, mode != Assertions::Sustained);
        match mode {
            Assertions::Sustained => result.status = Status::Passed,
            mode => tally.add(failure, mode == Assertions::Hard),
        }
        result
    }

    fn perform_annotated(self: &Rc<Self>, written: &Written, context: &Context) -> Result<Status, Failure> {
        let mark = self.progress.borrow().mark();
        let outcome = self.with_stand_ins(&written.annotations, || self.perform(written, context));
        match (outcome, written.annotations.argument("Message")) {
            (Err(failure), Some(message)) if failure.kind == FailureKind::Assertion => {
                let failure = self.reworded(failure, message, context);
                if let Some((judged, _)) = self.journal.borrow_mut().current().and_then(|entry| entry.judged.as_mut()) {
                    judged.clone_from(&failure.message);
                    let mut progress = self.progress.borrow_mut();
                    progress.forget(mark);
                    progress.note(&failure.message, true);
                }
                Err(failure)
            }
            (outcome, _) => outcome,
        }
    }

    /// A step may have changed the setting. A value that means nothing is taken as the safest.
    pub(super) fn mode_of(&self, failure: &Failure, chosen: Option<Assertions>) -> Assertions {
        if failure.kind != FailureKind::Assertion {
            return Assertions::Hard;
        }
        let configured = || Assertions::named(&self.setting(Assertions::SETTING).ok()??).ok();
        chosen.or_else(configured).unwrap_or(Assertions::Hard)
    }

    /// Step hooks surround a scenario's own steps, and are reported within them.
    fn between_step_hooks(
        self: &Rc<Self>,
        context: &Context,
        work: impl FnOnce() -> Result<Status, Failure>,
    ) -> Result<Status, Failure> {
        if context.keyword.is_none() {
            return work();
        }
        let hooks = |is_teardown| {
            let results = self.run_hooks(Around::Step, is_teardown, context);
            let failed = results.iter().find(|hook| hook.status.is_failure()).and_then(|hook| hook.failure.clone());
            results.into_iter().for_each(|result| self.journal.borrow_mut().nest(result));
            failed.map_or(Ok(()), Err)
        };
        let outcome = hooks(false).and_then(|()| work());
        let after = hooks(true);
        outcome.and_then(|status| after.map(|()| status))
    }
}
