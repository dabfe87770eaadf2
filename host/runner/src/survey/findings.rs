//! Boils the events of a dry run down to each mistake once, and to the meaning of each line.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::path::PathBuf;
use std::sync::Arc;

use stepwell_syntax::Location;

use crate::events::{Definition, Event, Problem, StepResult};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gravity {
    /// A run may still pass.
    Warning,
    /// A scenario would fail.
    Fails,
    /// A file or the configuration cannot be used.
    Invalid,
}

pub struct Finding {
    pub gravity: Gravity,
    pub problem: Problem,
}

/// A line that holds a step.
pub struct Line {
    pub location: Location,
    /// A wrapper comes before the step within it.
    pub definitions: Vec<Definition>,
    /// What it came to for packs, with the name of each.
    pub(super) readings: BTreeSet<(Arc<str>, String)>,
}

/// A file's path and a line's number.
pub(super) type Place = (PathBuf, u32);

#[derive(Default)]
pub struct Findings {
    /// In the order in which they were found.
    pub list: Vec<Finding>,
    pub lines: BTreeMap<Place, Line>,
    pub scenarios: usize,
    /// The macros that were reached.
    pub(super) called: HashSet<Place>,
    told: HashSet<(Option<Place>, String)>,
}

fn is_same(one: &Definition, other: &Definition) -> bool {
    match (one, other) {
        (Definition::Pack { pattern: one, .. }, Definition::Pack { pattern: other, .. }) => one == other,
        (Definition::Macro { name: one, .. }, Definition::Macro { name: other, .. }) => one == other,
        _ => false,
    }
}

impl Findings {
    pub(super) fn hear(&mut self, event: &Event) {
        match event {
            Event::BrokenDocument { source, errors } => {
                errors.iter().for_each(|error| self.add(Gravity::Invalid, Problem::of_syntax(source, error)));
            }
            Event::Error(problem) => self.add(Gravity::Invalid, problem.clone()),
            Event::Warning(problem) => self.add(Gravity::Warning, problem.clone()),
            Event::ScenarioFinished(scenario) => {
                self.scenarios += 1;
                scenario.all_steps().for_each(|result| self.visit(result, None));
            }
            Event::HookFinished(hook) => self.visit(&hook.result, None),
            _ => {}
        }
    }

    /// Leaves out what was found at the same place before.
    pub fn add(&mut self, gravity: Gravity, problem: Problem) {
        if self.told.insert((problem.location.as_ref().map(Location::origin), problem.failure.message.clone())) {
            self.list.push(Finding { gravity, problem });
        }
    }

    fn visit(&mut self, result: &StepResult, caller: Option<&Location>) {
        let own = result.location();
        let text = result.resolved.as_ref().unwrap_or(&result.step.text);
        if let (Some(location), Some(definition)) = (&own, &result.definition) {
            self.note(location, definition, text);
        }
        let location = own.as_ref().or(caller);
        result.children.iter().for_each(|child| self.visit(child, location));
        if let Some(mut failure) = result.failure.clone().filter(|_| result.failure_chain().count() == 1) {
            let written = location.and_then(|location| location.source.line(location.position.line));
            if !written.is_some_and(|line| line.contains(text)) {
                failure.notes.insert(0, format!("step: {text}"));
            }
            self.add(Gravity::Fails, Problem { failure, location: location.cloned() });
        }
    }

    fn note(&mut self, location: &Location, definition: &Definition, text: &str) {
        let blank = || Line { location: location.clone(), definitions: Vec::new(), readings: BTreeSet::new() };
        let line = self.lines.entry(location.origin()).or_insert_with(blank);
        if !line.definitions.iter().any(|known| is_same(known, definition)) {
            line.definitions.push(definition.clone());
        }
        match definition {
            Definition::Pack { pack, .. } => line.readings.insert((pack.clone(), text.to_owned())),
            Definition::Macro { location, .. } => self.called.insert(location.origin()),
        };
    }
}
