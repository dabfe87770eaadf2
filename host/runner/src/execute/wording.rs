//! Gives a step of a spec its values, and makes of it the call of a concept, or a text that any pack can match.

use std::rc::Rc;
use std::sync::Arc;

use stepwell_base::{Failure, Json};
use stepwell_syntax::spec::{Parameter, Wording};
use stepwell_syntax::{DocString, Step};

use super::annotations::Annotations;
use super::context::Context;
use super::names::Effort;
use super::resolve::{Resolved, query};
use super::session::Session;
use super::step::Written;
use crate::definitions::{Called, Macro};
use crate::state::{shield, substitute, unshield};

/// How many of a step's values are tried without their quotes. Each doubles the work.
const MAX_BARE: usize = 6;

impl Session {
    pub(super) fn resolve_worded(
        self: &Rc<Self>,
        wording: &Wording,
        written: &Written,
        context: &Context,
    ) -> Result<Resolved, Failure> {
        let values = wording.parameters.iter().map(|parameter| self.value_of(parameter, context));
        let values = values.collect::<Result<Vec<_>, _>>()?;
        let mut words = wording.words.clone();
        if let Some(first) = words.first_mut() {
            *first = Annotations::split(first, &self.feature.vocabulary).1.into_owned();
        }
        let spell = |bare: &[usize]| self.spelled(wording, &values, bare, &written.step);
        let (text, resolved) = match self.feature.definitions.concept(&words) {
            Some(concept) => (None, self.call_of(concept, &values, context)),
            None => {
                let step = self.best_spelling(wording, &spell, context)?;
                (Some(unshield(step.text.clone())), self.resolve(&written.inner(step, true), context))
            }
        };
        // The reports show the values of names and placeholders, and not what is written in the step already.
        let has_names = wording.parameters.iter().any(|parameter| matches!(parameter, Parameter::Name(_)));
        if let Some(entry) = self.journal.borrow_mut().current() {
            let text = text.or_else(|| Some(unshield(spell(&[]).ok()?.text)));
            let shown = entry.resolved.take().map(unshield).or(text.clone());
            entry.resolved = shown.filter(|shown| has_names || Some(shown) != text.as_ref());
        }
        resolved
    }

    /// Whether `${name}` is left for the step that finally takes it, whose pack may have its own idea of it.
    fn passes_text_on(&self) -> bool {
        self.feature.vocabulary.packs().iter().any(|pack| pack.manifest().own_substitution)
    }

    /// The parameter with values in place of its names.
    fn value_of(&self, parameter: &Parameter, context: &Context) -> Result<Parameter, Failure> {
        match parameter {
            Parameter::Name(name) => self.named(name, context),
            Parameter::Table(table, named) => {
                let mut table = table.clone();
                for &(row, column) in named {
                    let cell = &mut table.rows[row].cells[column];
                    let Parameter::Text(text) = self.named(cell.name().unwrap_or_default(), context)? else {
                        return Err(Failure::error(format!("{} is a table, which a cell cannot hold", cell.text)));
                    };
                    cell.text = text;
                }
                Ok(Parameter::Table(table, Vec::new()))
            }
            given => Ok(given.clone()),
        }
    }

    /// A parameter of the running concept, or outside one, a column of the scenario's row.
    fn named(&self, name: &str, context: &Context) -> Result<Parameter, Failure> {
        let written = format!("<{name}>");
        let found = match &context.frame {
            Some(frame) => frame.definition.parameters.iter().position(|own| *own == written).and_then(|index| {
                let mut value = match frame.given.as_ref().and_then(|given| given.parameters.get(index)) {
                    Some(table @ Parameter::Table(..)) => table.clone(),
                    _ => Parameter::Text(frame.arguments.get(index)?.as_text().into_owned()),
                };
                if !self.passes_text_on() {
                    // Its placeholders were replaced at the call, and a value is never scanned again.
                    texts(&mut value).for_each(|text| *text = text.replace('$', "${$}"));
                }
                Some(value)
            }),
            None => self.progress.borrow().scenario.as_ref().and_then(|scenario| {
                scenario
                    .example
                    .iter()
                    .find(|(column, _)| column == name)
                    .map(|(_, cell)| Parameter::Text(cell.clone()))
            }),
        };
        found.ok_or_else(|| Failure::error(format!("{written} has no value here")))
    }

    fn call_of(
        self: &Rc<Self>,
        concept: &Arc<Macro>,
        values: &[Parameter],
        context: &Context,
    ) -> Result<Resolved, Failure> {
        let mut parameters = values.to_vec();
        let effort = if self.is_dry() { Effort::Peek } else { Effort::Insist };
        for text in parameters.iter_mut().flat_map(texts).filter(|_| !self.passes_text_on()) {
            *text = substitute(text, &mut |placeholder| self.fill(placeholder, effort, context))?.text;
        }
        let as_text = |value: &Parameter| match value {
            Parameter::Text(text) | Parameter::Multiline(text) | Parameter::Name(text) => text.clone(),
            Parameter::Table(table, _) => {
                let rows = table.rows.iter().map(|row| Json::from_iter(row.cells.iter().map(|cell| &*cell.text)));
                Json::from_iter(rows).to_string()
            }
        };
        let called = Called { definition: concept.clone(), arguments: parameters.iter().map(as_text).collect() };
        let wording = Some(Arc::new(Wording { words: Vec::new(), parameters }));
        Ok(Resolved::Macro(called, Step { wording, ..Step::default() }))
    }

    /// With every value in quotes, unless the step is defined only when numbers or named values go without.
    fn best_spelling(
        &self,
        wording: &Wording,
        spell: &dyn Fn(&[usize]) -> Result<Step, Failure>,
        context: &Context,
    ) -> Result<Step, Failure> {
        let may_be_bare = |index: &usize| match &wording.parameters[*index] {
            Parameter::Text(text) => text.parse::<f64>().is_ok(),
            other => matches!(other, Parameter::Name(_)),
        };
        let candidates: Vec<usize> = (0..wording.parameters.len()).filter(may_be_bare).take(MAX_BARE).collect();
        let mut choices: Vec<u32> = (0..1 << candidates.len()).filter(|_| !candidates.is_empty()).collect();
        choices.sort_by_key(|choice| choice.count_ones());
        for choice in choices {
            let bare = candidates.iter().enumerate().filter(|(bit, _)| choice >> bit & 1 == 1);
            let step = spell(&bare.map(|(_, index)| *index).collect::<Vec<_>>())?;
            if self.meaning(query(&step.text, &step), &|_| false, context).is_ok() {
                return Ok(step);
            }
        }
        spell(&[])
    }

    /// As a feature would say it. `$<name>` stands for a value without quotes, as it does in a macro.
    fn spelled(
        &self,
        wording: &Wording,
        values: &[Parameter],
        bare: &[usize],
        written: &Step,
    ) -> Result<Step, Failure> {
        let mut step = Step { position: written.position, keyword: written.keyword.clone(), ..Step::default() };
        let text = &mut step.text;
        for (index, words) in wording.words.iter().enumerate() {
            text.push_str(words);
            match values.get(index) {
                Some(Parameter::Text(value) | Parameter::Name(value)) => {
                    let is_marked = words.ends_with('$') && matches!(wording.parameters[index], Parameter::Name(_));
                    text.truncate(text.len() - usize::from(is_marked));
                    match is_marked || bare.contains(&index) {
                        true => text.push_str(value),
                        false => text.extend(["\"", &shield(value), "\""]),
                    }
                }
                Some(Parameter::Table(table, _)) => {
                    text.truncate(text.trim_end().len());
                    if step.table.replace(table.clone()).is_some() {
                        return Err(Failure::error("only a concept can take more than one table"));
                    }
                }
                Some(Parameter::Multiline(content)) => {
                    let below = written.doc_string.clone().unwrap_or_default();
                    step.doc_string = Some(DocString { content: content.clone(), ..below });
                }
                None => {}
            }
        }
        step.text = Annotations::split(step.text.trim(), &self.feature.vocabulary).1.into_owned();
        Ok(step)
    }
}

fn texts(value: &mut Parameter) -> impl Iterator<Item = &mut String> {
    let (text, table) = match value {
        Parameter::Text(text) | Parameter::Multiline(text) | Parameter::Name(text) => (Some(text), None),
        Parameter::Table(table, _) => (None, Some(table)),
    };
    let cells = table.into_iter().flat_map(|table| &mut table.rows).flat_map(|row| &mut row.cells);
    text.into_iter().chain(cells.map(|cell| &mut cell.text))
}
