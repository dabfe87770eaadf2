//! Replaces a step's placeholders and finds its meaning. The two are entangled: a value may
//! decide which step matches, and a wrapper's inner step is replaced only when it runs.

use std::rc::Rc;

use stepwell_base::Failure;
use stepwell_syntax::Step;

use super::names::Effort;
use super::session::{Context, Session};
use super::step::Written;
use crate::matching::{Capture, Match, Miss, Query, ends_inside_quotes, explain};
use crate::state::{Substituted, substitute_step, unshield};

/// A step that is ready to run.
pub(super) struct Resolved {
    pub found: Match,
    /// With its placeholders replaced, but for those of its inner steps.
    pub step: Step,
    pub arguments: Vec<Option<String>>,
    pub inner_steps: Vec<Written>,
}

impl Session {
    /// `None` in a dry run, for a step whose meaning depends on a value.
    pub(super) fn resolve(self: &Rc<Self>, written: &Written, context: &Context) -> Result<Option<Resolved>, Failure> {
        let step = &written.step;
        let as_written = || Substituted::unchanged(&step.text);
        let mut packs = self.feature.vocabulary.packs().iter();
        if packs.any(|pack| pack.manifest().own_substitution)
            && let Ok(found) = self.find(&step.text, step, false)
            && found.pack.manifest().own_substitution
        {
            let literal = Written { has_placeholders: false, ..written.clone() };
            return self.prepare(found, as_written(), &literal, context).map(Some);
        }
        let substituted =
            |effort| substitute_step(&step.text, &mut |placeholder| self.fill(placeholder, effort, context));
        let mut text = if written.has_placeholders { substituted(Effort::Peek)? } else { as_written() };
        let mut found = self.find(&text.text, step, !text.left.is_empty());
        if !text.left.is_empty() && !found.as_ref().is_ok_and(Match::is_wrapper) {
            if self.run().options.dry_run {
                if found.is_err() && depends_on_a_value(&text.text) {
                    return Ok(None);
                }
            } else {
                text = substituted(Effort::Insist)?;
                found = self.find(&text.text, step, false);
            }
        }
        match found {
            Ok(found) => self.prepare(found, text, written, context).map(Some),
            Err(miss) => {
                let failure = explain(miss, query(&text.text, step), &self.feature.vocabulary, &self.run().library);
                self.note_resolved(unshield(text.text), step);
                Err(failure)
            }
        }
    }

    fn find(&self, text: &str, step: &Step, has_unknowns: bool) -> Result<Match, Miss> {
        self.feature.vocabulary.find(query(text, step), &|inner| has_unknowns && depends_on_a_value(inner.text))
    }

    fn prepare(
        self: &Rc<Self>,
        found: Match,
        text: Substituted,
        written: &Written,
        context: &Context,
    ) -> Result<Resolved, Failure> {
        let raw = &written.step;
        let is_live = written.has_placeholders && !self.run().options.dry_run;
        let argument = |capture: &Capture| {
            let is_incomplete = text.left.iter().any(|left| capture.range.contains(&left.start));
            let captured = match text.original(&capture.range) {
                Some(original) if is_live && is_incomplete && found.is_wrapper() && !capture.is_step() => {
                    substitute_step(&raw.text[original], &mut |placeholder| {
                        self.fill(placeholder, Effort::Insist, context)
                    })?
                    .text
                }
                _ => text.text[capture.range.clone()].to_owned(),
            };
            Ok(unshield(capture.argument(&captured)))
        };
        let arguments = found.captures.iter().map(|capture| capture.as_ref().map(argument).transpose());
        let arguments = arguments.collect::<Result<_, Failure>>()?;

        let mut step = Step { text: unshield(text.text.clone()), ..raw.clone() };
        let declaration = found.declaration();
        let handed_on = Step {
            text: String::new(),
            keyword: raw.keyword.clone(),
            doc_string: step.doc_string.take_if(|_| !declaration.doc_string.accepts(true)),
            table: step.table.take_if(|_| !declaration.table.accepts(true)),
            ..*raw
        };
        let inner_steps = found.inner_steps().map(|inner| {
            let original = text.original(&inner.range).map(|original| &raw.text[original]);
            let step =
                Step { text: original.unwrap_or(&text.text[inner.range.clone()]).to_owned(), ..handed_on.clone() };
            let has_placeholders = written.has_placeholders && original.is_some();
            Written { step, location: written.location.clone(), is_in_file: written.is_in_file, has_placeholders }
        });
        let inner_steps = inner_steps.collect();
        self.note_resolved(step.text.clone(), raw);
        if is_live {
            self.interpolate_below(&mut step, context)?;
        }
        Ok(Resolved { found, step, arguments, inner_steps })
    }

    /// Replaces the placeholders in a step's doc string and table.
    fn interpolate_below(self: &Rc<Self>, step: &mut Step, context: &Context) -> Result<(), Failure> {
        let cells = step.table.iter_mut().flat_map(|table| &mut table.rows).flat_map(|row| &mut row.cells);
        let doc_string = step.doc_string.iter_mut().map(|doc_string| &mut doc_string.content);
        for text in cells.map(|cell| &mut cell.text).chain(doc_string) {
            *text = self.interpolate(text, context)?;
        }
        Ok(())
    }

    fn note_resolved(&self, text: String, step: &Step) {
        if let Some(entry) = self.journal.borrow_mut().current() {
            entry.resolved = Some(text).filter(|text| *text != step.text);
        }
    }
}

fn query<'a>(text: &'a str, step: &Step) -> Query<'a> {
    Query { text, has_doc_string: step.doc_string.is_some(), has_table: step.table.is_some() }
}

/// Whether a placeholder stands outside quotes, where its value is part of the step's wording.
fn depends_on_a_value(text: &str) -> bool {
    text.match_indices("${").any(|(at, _)| !ends_inside_quotes(&text[..at]))
}
