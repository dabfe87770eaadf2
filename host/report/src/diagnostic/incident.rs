//! Finds the failures worth showing in a tree of steps, and where each arose.

use stepwell_base::Failure;
use stepwell_runner::events::{ScenarioResult, Status, StepResult};

use super::{Diagnostic, Severity};
use crate::{label, text};

/// The most steps shown between a failure and the scenario.
const CALLERS: usize = 8;

pub struct Incident<'a> {
    pub failure: &'a Failure,
    pub severity: Severity,
    origin: &'a StepResult,
    /// The steps within which it ran, outermost first.
    callers: Vec<&'a StepResult>,
}

/// In the order in which they happened.
pub fn incidents<'a>(steps: impl IntoIterator<Item = &'a StepResult>) -> Vec<Incident<'a>> {
    let mut found = Vec::new();
    for step in steps {
        collect(step, &mut Vec::new(), &mut found);
    }
    found
}

fn collect<'a>(step: &'a StepResult, callers: &mut Vec<&'a StepResult>, found: &mut Vec<Incident<'a>>) {
    callers.push(step);
    for (index, child) in step.children.iter().enumerate() {
        // A step that recovered, or tried again, has dealt with the failure inside it.
        let is_retried = step.children.get(index + 1).is_some_and(|next| next.step == child.step);
        let is_handled = child.status.is_failure() && (step.failure.is_none() || is_retried);
        if !is_handled || step.failure_chain().nth(1).is_some_and(|cause| std::ptr::eq(cause, child)) {
            collect(child, callers, found);
        }
    }
    let counts = callers.iter().all(|step| step.status.is_failure());
    callers.pop();
    if let Some(failure) = &step.failure {
        let severity = if counts { Severity::Error } else { Severity::Warning };
        let is_told = |cause: &StepResult| !counts || cause.status.is_failure();
        if !step.failure_chain().nth(1).is_some_and(is_told) {
            found.push(Incident { failure, severity, origin: step, callers: callers.clone() });
        }
    }
}

impl Incident<'_> {
    /// The step where it arose, then those around it.
    fn outwards(&self) -> impl Iterator<Item = &StepResult> {
        std::iter::once(self.origin).chain(self.callers.iter().rev().copied())
    }

    pub fn diagnostic(&self, scenario: Option<&ScenarioResult>) -> Diagnostic {
        let location = self.outwards().find_map(StepResult::location);
        let written = location.as_ref().and_then(|location| location.source.line(location.position.line));
        let ran = self.origin.resolved.as_ref().unwrap_or(&self.origin.step.text);

        let mut readings = Vec::new();
        if !written.is_some_and(|line| line.contains(ran)) && !ran.is_empty() {
            readings.push(format!("step: {}", label::step(self.origin)));
        }
        if let Some(scenario) = scenario.filter(|scenario| !scenario.example.is_empty()) {
            let line = scenario.row.map(|row| format!(" on line {}", row.line)).unwrap_or_default();
            readings.push(format!("example{line}: {}", label::example(scenario)));
        }
        let callers = self.caller_lines();
        Diagnostic { readings, callers, ..Diagnostic::new(self.severity, self.whole_failure(), location) }
    }

    /// With what the steps around it added as it rose through them.
    fn whole_failure(&self) -> Failure {
        let mut whole = self.failure.clone();
        let outer = self.outwards().skip(1).map_while(|step| step.failure.as_ref());
        for failure in outer.filter(|failure| failure.message == self.failure.message) {
            if failure.notes.starts_with(&whole.notes) {
                whole.notes.clone_from(&failure.notes);
            }
            whole.help = failure.help.clone().or(whole.help.take());
        }
        if self.outwards().any(|step| step.status == Status::Passed && step.failure.is_some()) {
            whole.notes.push("this failure was tolerated".to_owned());
        }
        whole
    }

    fn caller_lines(&self) -> Vec<String> {
        let mut inner = self.outwards().find_map(StepResult::location).as_ref().map(label::place);
        let mut lines = Vec::new();
        for caller in self.callers.iter().rev() {
            match caller.location().as_ref().map(label::place) {
                // A wrapper shares its line with the step inside it.
                Some(place) if inner.as_ref() == Some(&place) => {}
                Some(place) => {
                    lines.push(format!("within {place}: {}", label::step(caller)));
                    inner = Some(place);
                }
                None => lines.push(format!("within: {}", label::step(caller))),
            }
        }
        if lines.len() > CALLERS + 1 {
            let hidden = format!("… within {}", text::count(lines.len() - CALLERS, "more step"));
            lines.splice(CALLERS - 1..lines.len() - 1, [hidden]);
        }
        lines
    }
}
