//! Gives all attempts of a scenario the same steps, since they share one test case.

use std::borrow::Cow;
use std::time::Duration;

use stepwell_runner::events::{ScenarioResult, Status, StepResult};

/// Oldest first. A hook that left no result in some attempt gets an empty one there.
pub fn aligned(scenario: &ScenarioResult) -> Vec<Cow<'_, ScenarioResult>> {
    if scenario.earlier.is_empty() {
        return vec![Cow::Borrowed(scenario)];
    }
    let before = union(scenario.attempts().map(|attempt| &*attempt.before));
    let steps = union(scenario.attempts().map(|attempt| &*attempt.steps));
    let after = union(scenario.attempts().map(|attempt| &*attempt.after));
    let align = |attempt: &ScenarioResult| {
        let fill = |slots, own| fill(slots, own, attempt);
        let (before, steps, after) =
            (fill(&before, &attempt.before), fill(&steps, &attempt.steps), fill(&after, &attempt.after));
        Cow::Owned(ScenarioResult { before, steps, after, earlier: Vec::new(), ..attempt.clone() })
    };
    scenario.attempts().map(align).collect()
}

fn is_same(one: &StepResult, other: &StepResult) -> bool {
    one.step.position == other.step.position && one.step.text == other.step.text
}

fn union<'a>(lists: impl Iterator<Item = &'a [StepResult]>) -> Vec<&'a StepResult> {
    let mut slots: Vec<&StepResult> = Vec::new();
    for list in lists {
        let mut next = 0;
        for result in list {
            match slots[next..].iter().position(|slot| is_same(slot, result)) {
                Some(offset) => next += offset,
                None => slots.insert(next, result),
            }
            // A step that was skipped has no definition.
            if result.definition.is_some() {
                slots[next] = result;
            }
            next += 1;
        }
    }
    slots
}

fn fill(slots: &[&StepResult], own: &[StepResult], attempt: &ScenarioResult) -> Vec<StepResult> {
    let mut own = own.iter().peekable();
    let results = slots.iter().map(|slot| match own.next_if(|result| is_same(slot, result)) {
        Some(result) => StepResult { definition: slot.definition.clone(), ..result.clone() },
        None => StepResult {
            source: slot.source.clone(),
            step: slot.step.clone(),
            resolved: None,
            status: attempt.status.min(Status::Skipped),
            failure: None,
            definition: slot.definition.clone(),
            log: Vec::new(),
            attachments: Vec::new(),
            children: Vec::new(),
            started: attempt.started,
            duration: Duration::ZERO,
        },
    });
    results.collect()
}
