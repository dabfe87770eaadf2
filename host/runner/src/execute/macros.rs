//! Calls a macro, and runs the body of a macro or a hook.

use std::rc::Rc;
use std::sync::{MutexGuard, PoisonError};
use std::time::SystemTime;

use stepwell_base::{Failure, FailureKind, Value};
use stepwell_syntax::{Case, Step};

use super::Job;
use super::built_in::TABLE_RECORD;
use super::context::{Context, Frame};
use super::rows::Rows;
use super::sequence::Tally;
use super::session::Session;
use crate::definitions::{Body, Called, DataTable, MAX_DEPTH, Macro};
use crate::events::Status;

impl Job {
    /// Waits for the run's one lock, unless the context holds it already.
    pub(super) fn synchronize(&self, is_wanted: bool, context: &mut Context) -> Option<MutexGuard<'_, ()>> {
        let is_needed = is_wanted && !std::mem::replace(&mut context.is_synchronized, true);
        is_needed.then(|| self.run.synchronized.lock().unwrap_or_else(PoisonError::into_inner))
    }
}

impl Session {
    /// `step` has its placeholders replaced.
    pub(super) fn call_macro(self: &Rc<Self>, called: Called, step: Step, outer: &Context) -> Result<Status, Failure> {
        let Called { definition, arguments } = called;
        self.check_macro(&definition, outer)?;
        self.deadline(outer).check()?;
        if outer.frames().count() >= MAX_DEPTH {
            return Err(Failure::error(format!("macros are nested more than {MAX_DEPTH} deep")));
        }
        let table = table_for(&definition, &step)?.map(Rc::new);
        let frame = Frame {
            definition: definition.clone(),
            arguments: arguments.into_iter().chain(step.doc_string.map(|doc| doc.content)).map(Value::text).collect(),
            given: step.wording,
            caller: outer.frame.clone(),
            started: SystemTime::now(),
            failures_before: self.progress.borrow().mark(),
        };
        let visible = table.clone().or_else(|| outer.table.clone());
        let mut context = Context { frame: Some(Rc::new(frame)), table: visible, keyword: None, ..outer.clone() };
        let _turn = self.job.synchronize(definition.is_synchronized, &mut context);
        match table.filter(|_| definition.repeats) {
            Some(table) => self.run_body(&definition.body, each_record(&table, &context)),
            None => self.run_body(&definition.body, [context]),
        }
    }

    /// Runs the steps within the current one, once for each context and example row.
    pub(super) fn run_body(
        self: &Rc<Self>,
        body: &Body,
        contexts: impl IntoIterator<Item = Context>,
    ) -> Result<Status, Failure> {
        if body.case().scenario.steps.is_empty() && !self.feature.rules.empty_macros_pass {
            let empty = format!("\"{}\" has no steps", body.heading().name);
            return Err(Failure::new(FailureKind::Pending, empty).help(format!("write them at {}", body.location())));
        }
        let mut tally = Tally::default();
        for context in contexts {
            self.run_rows(body, &context, &mut tally)?;
        }
        let is_hard = tally.is_over();
        let Some(failure) = tally.failure else {
            return Ok(if self.is_dry() { Status::Skipped } else { Status::Passed });
        };
        self.journal.borrow_mut().judge(&failure, is_hard);
        Err(failure)
    }

    fn run_rows(self: &Rc<Self>, body: &Body, context: &Context, tally: &mut Tally) -> Result<(), Failure> {
        let run = |case: Case<'_>, example: Vec<(String, String)>, tally: &mut Tally| {
            self.mask_fields(&example)?;
            let own_macro = context.frame.as_ref().filter(|frame| std::ptr::eq(&frame.definition.body, body));
            let spellings = own_macro.map(|frame| frame.definition.spellings()).unwrap_or_default();
            let steps = self.steps_of(
                case,
                if spellings.is_empty() { &example } else { &spellings },
                body.has_background,
                &body.document.source,
            );
            let context = context.with_locals(example.iter().filter(|_| self.feature.rules.binds_examples).cloned());
            self.run_sequence(steps, &context, tally, &mut |result| self.journal.borrow_mut().nest(result));
            Ok::<_, Failure>(())
        };
        for case in body.cases() {
            if !tally.is_over() {
                run(case, case.values(), tally)?;
            }
        }
        for source in &body.sources {
            let mut rows = Rows::new(source.clone(), body.scenario);
            while !tally.is_over()
                && let Some(example) = self.next_row(&mut rows, context)?
            {
                run(body.case(), example, tally)?;
            }
        }
        Ok(())
    }
}

/// A table that a macro ignored would be an expectation that nobody checks.
fn table_for(definition: &Macro, step: &Step) -> Result<Option<DataTable>, Failure> {
    let misfit = |message| Failure::new(FailureKind::Undefined, message);
    match (&definition.table, &step.table) {
        (Some(layout), Some(table)) => layout.apply(table).map(Some),
        (None, None) => Ok(None),
        (Some(_), None) => Err(misfit("this step needs a table below it")),
        (None, Some(_)) => Err(misfit("this step takes no table")
            .help(format!("to give it one, tag the macro at {} with @DataTable", definition.body.location()))),
    }
}

fn each_record(table: &DataTable, context: &Context) -> impl Iterator<Item = Context> {
    (1_usize..).zip(&table.records).map(|(number, record)| {
        let fields = table.names.iter().zip(record);
        let named =
            fields.flat_map(|(name, value)| [name.clone(), format!("data[{name}]")].map(|name| (name, value.clone())));
        context.with_locals(named.chain([(TABLE_RECORD.to_owned(), number.to_string())]))
    })
}
