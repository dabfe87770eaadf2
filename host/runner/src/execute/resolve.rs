//! Replaces a step's placeholders and finds its meaning. The two are entangled: a value may
//! decide which step matches, and a wrapper's inner step is replaced only when it runs.

use std::rc::Rc;

use stepwell_base::Failure;
use stepwell_syntax::Step;

use super::context::Context;
use super::meaning::Meaning;
use super::names::Effort;
use super::offers::Taken;
use super::session::Session;
use super::step::Written;
use crate::definitions::Called;
use crate::matching::{Capture, Match, Query, ends_inside_quotes};
use crate::state::{Substituted, substitute, substitute_step, unshield};

/// A step that is ready to run.
pub(super) enum Resolved {
    /// With the step, whose placeholders are replaced.
    Macro(Called, Step),
    Offered(Taken),
    Pack(PackStep),
    /// In a dry run, its meaning depends on a value.
    Unknowable,
}

pub(super) struct PackStep {
    pub found: Match,
    /// With its placeholders replaced, but for those of its inner steps.
    pub step: Step,
    pub arguments: Vec<Option<String>>,
    pub inner_steps: Vec<Written>,
}

impl Session {
    pub(super) fn resolve(self: &Rc<Self>, written: &Written, context: &Context) -> Result<Resolved, Failure> {
        self.list_offered(context)?;
        if let Some(wording) = &written.step.wording {
            return self.resolve_worded(wording, written, context);
        }
        if let Some(step) = self.resolve_literally(written, context)? {
            return Ok(Resolved::Pack(step));
        }
        let step = &written.step;
        let substituted =
            |effort| substitute_step(&step.text, &mut |placeholder| self.fill(placeholder, effort, context));
        let find = |text: &Substituted| {
            let has_unknowns = self.is_dry() || !text.left.is_empty();
            self.meaning(query(&text.text, step), &|inner| has_unknowns && depends_on_a_value(inner), context)
        };
        let mut text =
            if written.has_placeholders { substituted(Effort::Peek)? } else { Substituted::unchanged(&step.text) };
        let mut found = find(&text);
        if self.is_dry() {
            if found.is_err() && depends_on_a_value(&text.text) {
                return Ok(Resolved::Unknowable);
            }
        } else if !text.left.is_empty() && !found.as_ref().is_ok_and(Meaning::is_wrapper) {
            text = substituted(Effort::Insist)?;
            found = find(&text);
        }
        match found {
            Ok(Meaning::Pack(found)) => self.prepare(found, text, written, context).map(Resolved::Pack),
            Ok(Meaning::Macro(Called { definition, arguments })) => {
                let mut step = Step { text: unshield(text.text), ..step.clone() };
                self.complete(&mut step, written, context)?;
                Ok(Resolved::Macro(
                    Called { definition, arguments: arguments.into_iter().map(unshield).collect() },
                    step,
                ))
            }
            Ok(Meaning::Offered(taken)) => {
                self.note_resolved(unshield(text.text), step);
                Ok(Resolved::Offered(taken))
            }
            Err(miss) => {
                let failure = self.explain(miss, query(&text.text, step), context);
                self.note_resolved(unshield(text.text), step);
                Err(failure)
            }
        }
    }

    /// For the step of a pack that does its own substitution, only a macro's parameters are replaced.
    fn resolve_literally(self: &Rc<Self>, written: &Written, context: &Context) -> Result<Option<PackStep>, Failure> {
        if !self.feature.vocabulary.packs().iter().any(|pack| pack.manifest().own_substitution) {
            return Ok(None);
        }
        let mut literal = written.inner(written.step.clone(), false);
        if written.has_placeholders && context.frame.as_ref().is_some_and(|frame| !frame.definition.is_concept) {
            for text in literal.step.texts_mut() {
                *text = substitute(text, &mut |placeholder| self.fill(placeholder, Effort::Parameters, context))?.text;
            }
        }
        match self.meaning(query(&literal.step.text, &literal.step), &|_| false, context) {
            Ok(Meaning::Pack(found)) if found.pack.manifest().own_substitution => {
                let step = self.prepare(found, Substituted::unchanged(&literal.step.text), &literal, context)?;
                self.note_resolved(literal.step.text, &written.step);
                Ok(Some(step))
            }
            _ => Ok(None),
        }
    }

    fn prepare(
        self: &Rc<Self>,
        found: Match,
        text: Substituted,
        written: &Written,
        context: &Context,
    ) -> Result<PackStep, Failure> {
        let raw = &written.step;
        let is_live = written.has_placeholders && !self.is_dry();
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
            wording: None,
            ..*raw
        };
        let inner_steps = found.inner_steps().map(|inner| {
            let original = text.original(&inner.range).map(|original| &raw.text[original]);
            let step =
                Step { text: original.unwrap_or(&text.text[inner.range.clone()]).to_owned(), ..handed_on.clone() };
            written.inner(step, written.has_placeholders && original.is_some())
        });
        let inner_steps = inner_steps.collect();
        self.complete(&mut step, written, context)?;
        Ok(PackStep { found, step, arguments, inner_steps })
    }

    /// Notes a step's final text, and replaces the placeholders in its doc string and table.
    fn complete(self: &Rc<Self>, step: &mut Step, written: &Written, context: &Context) -> Result<(), Failure> {
        self.note_resolved(step.text.clone(), &written.step);
        let effort = if self.is_dry() { Effort::Peek } else { Effort::Insist };
        for text in step.texts_mut().skip(1).filter(|_| written.has_placeholders) {
            *text = substitute(text, &mut |placeholder| self.fill(placeholder, effort, context))?.text;
        }
        Ok(())
    }

    fn note_resolved(&self, text: String, step: &Step) {
        if let Some(entry) = self.journal.borrow_mut().current() {
            entry.resolved = Some(text).filter(|text| *text != step.text);
        }
    }
}

pub(super) fn query<'a>(text: &'a str, step: &Step) -> Query<'a> {
    Query { text, has_doc_string: step.doc_string.is_some(), has_table: step.table.is_some() }
}

/// Whether a placeholder stands outside quotes, where its value is part of the step's wording.
fn depends_on_a_value(text: &str) -> bool {
    text.match_indices("${").any(|(at, _)| !ends_inside_quotes(&text[..at]))
}
