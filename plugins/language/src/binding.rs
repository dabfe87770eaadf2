//! Keeps a step that binds a value from passing where a check is meant.

use stepwell_sdk::prelude::*;

pub const AFTER_THEN: Setting =
    Setting::new("core.bind-after-then", "Whether a step that binds a value may follow the keyword `Then`.")
        .default("false");

/// While a wrapper runs its check, a variable with the place that the two share.
const AWAITED: &str = "the awaited check";

/// Runs the step that follows a wrapper's `until`.
pub fn run_as_check(wrapper: &Invocation, check: &InnerStep) -> Outcome {
    check.run_with(&[(AWAITED, &place(wrapper))])
}

/// Unlike a step's text, it is the same before and after placeholders are replaced.
fn place(step: &Invocation) -> String {
    format!("{}:{}", step.file, step.line)
}

/// Whether a wrapper waits for this very step to pass.
pub fn is_awaited(step: &Invocation) -> bool {
    matches!(variables::peek(AWAITED), Some(Value::Text(awaited)) if awaited == place(step))
}

/// Whether the step stands where a reader takes it for a check.
pub fn reads_as_check(step: &Invocation) -> Result<bool> {
    Ok(is_awaited(step) || step.keyword_kind == KeywordKind::Outcome && AFTER_THEN.get()? != Some(true))
}
