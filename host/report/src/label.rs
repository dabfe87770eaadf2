//! What every report calls a scenario, a step and a status. All of it is safe to show.

use stepwell_base::FailureKind;
use stepwell_runner::events::{HookResult, ScenarioResult, Status, StepResult};
use stepwell_syntax::{Document, Location};

use crate::text;

pub fn status(status: Status) -> &'static str {
    match status {
        Status::Passed => "passed",
        Status::Skipped => "skipped",
        Status::Pending => "pending",
        Status::Undefined => "undefined",
        Status::Ambiguous => "ambiguous",
        Status::Failed => "failed",
    }
}

pub fn status_named(name: &str) -> Option<Status> {
    use Status::*;
    [Passed, Skipped, Pending, Undefined, Ambiguous, Failed]
        .into_iter()
        .find(|own| status(*own).eq_ignore_ascii_case(name))
}

pub fn kind_named(name: &str) -> FailureKind {
    use FailureKind::*;
    let kinds = [Assertion, Denied, Pending, Undefined, Ambiguous, Trapped, TimedOut, Interrupted];
    kinds.into_iter().find(|own| kind(*own) == name).unwrap_or(Error)
}

/// `None` for a scenario that ran once.
pub fn attempts(scenario: &ScenarioResult) -> Option<String> {
    match scenario.earlier.len() + 1 {
        1 => None,
        count if scenario.is_flaky() => Some(format!("flaky: passed on attempt {count}")),
        count => Some(format!("{count} attempts")),
    }
}

pub fn kind(kind: FailureKind) -> &'static str {
    match kind {
        FailureKind::Assertion => "assertion",
        FailureKind::Error => "error",
        FailureKind::Denied => "denied",
        FailureKind::Pending => "pending",
        FailureKind::Undefined => "undefined",
        FailureKind::Ambiguous => "ambiguous",
        FailureKind::Trapped => "trapped",
        FailureKind::TimedOut => "timeout",
        FailureKind::Interrupted => "interrupted",
    }
}

/// The feature's name, or the path if it has none.
pub fn document(document: &Document) -> String {
    let name = document.feature.as_ref().map(|feature| &feature.heading.name).filter(|name| !name.is_empty());
    text::line(&name.cloned().unwrap_or_else(|| document.source.uri())).into_owned()
}

/// Its name, and those values of its example row that the name does not show.
pub fn scenario(scenario: &ScenarioResult) -> String {
    let name = if scenario.name.is_empty() { "(unnamed)".into() } else { text::line(&scenario.name) };
    let unshown = pairs(scenario.example.iter().filter(|(_, value)| !scenario.name.contains(value)));
    if unshown.is_empty() { name.into_owned() } else { format!("{name} [{}]", text::window(&unshown, 0, 60)) }
}

/// `item = tea, count = 2`
pub fn example(scenario: &ScenarioResult) -> String {
    pairs(scenario.example.iter())
}

fn pairs<'a>(fields: impl Iterator<Item = &'a (String, String)>) -> String {
    let pair = |(name, value): &(String, String)| format!("{} = {}", text::clip(name, 40), text::clip(value, 60));
    fields.map(pair).collect::<Vec<_>>().join(", ")
}

/// The place that selects this scenario, or this row of an outline, and no other.
pub fn scenario_location(scenario: &ScenarioResult) -> Location {
    Location { source: scenario.document.source.clone(), position: scenario.row.unwrap_or(scenario.position) }
}

pub fn hook(hook: &HookResult) -> String {
    let phase = if hook.is_teardown { "after" } else { "before" };
    let scope = if hook.document_id.is_some() { "feature" } else { "run" };
    format!("{} (hook {phase} the {scope})", text::line(&hook.result.step.text))
}

/// The step as it ran.
pub fn step(result: &StepResult) -> String {
    let words = result.resolved.as_ref().unwrap_or(&result.step.text);
    format!("{}{}", text::line(&result.step.keyword), text::line(words))
}

/// `path:line`
pub fn place(location: &Location) -> String {
    text::neutral(&location.to_string()).into_owned()
}
