//! Running other steps from within a step. A wrapper runs its own through [`InnerStep`](crate::InnerStep).

use crate::bindings::stepwell::pack::steps as host;
use crate::{DocString, Failure, Outcome, Scope, Table};

/// Runs a step, given without a keyword. It may do only what this pack may do.
pub fn run(text: &str) -> Outcome {
    run_with(text, None, None)
}

/// Runs a step with a doc string or a table.
pub fn run_with(text: &str, doc_string: Option<&DocString>, table: Option<&Table>) -> Outcome {
    host::run(text, doc_string, table.map(Table::rows)).map_err(Failure::from_host)
}

/// Adds steps that are known only as the run goes on, through two of the pack's `functions`. Until the scope ends,
/// `lister` is called before each step is matched, and gives a JSON object of regular expressions by id. `runner`
/// gets the JSON `{"id": ..., "arguments": [...]}`.
pub fn offer(scope: Scope, lister: &str, runner: &str) -> Outcome {
    host::offer(scope, lister, runner).map_err(Failure::from_host)
}

/// Whether the step that has just failed did so on a soft or sustained assertion. A loop then runs its remaining
/// passes, and ends by returning the last failure.
pub fn may_go_on() -> bool {
    host::may_go_on()
}

/// Drops from the reports the steps run so far within this one, and its log. A step that polls calls it before each
/// new attempt.
pub fn forget_attempts() {
    host::forget_attempts();
}
