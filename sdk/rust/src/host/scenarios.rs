//! Running other scenarios from a step, and steering the current one. Needs the `dialect` grant.

use crate::bindings::stepwell::pack::scenarios as host;
pub use crate::bindings::stepwell::pack::scenarios::{Examples, Feature, Scenario};
use crate::{Failure, Outcome, Result};

/// A feature file as the active dialects read it.
pub fn read(file: &str) -> Result<Feature> {
    host::read(file, true).map_err(Failure::from_host)
}

/// Like [`read`], with the tables of examples left empty, since they can be large.
pub fn headings(file: &str) -> Result<Feature> {
    host::read(file, false).map_err(Failure::from_host)
}

/// Runs the steps of the scenario at a line within the current step, with the placeholders of `example` filled in.
pub fn run(file: &str, line: u32, example: &[(String, String)], has_background: bool) -> Outcome {
    host::run(file, line, example, has_background).map_err(Failure::from_host)
}

/// Starts to note which variables are bound. If isolated, each is also replaced by a copy until [`leave`].
pub fn enter(is_isolated: bool) -> Outcome {
    host::enter(is_isolated).map_err(Failure::from_host)
}

/// The variables bound since the innermost [`enter`].
pub fn bound() -> Result<Vec<String>> {
    host::bound().map_err(Failure::from_host)
}

pub fn leave() -> Outcome {
    host::leave().map_err(Failure::from_host)
}

/// Skips the remaining steps of the innermost running scenario, without failing it.
pub fn skip_rest() -> Outcome {
    host::skip_rest().map_err(Failure::from_host)
}

/// Once the current step has passed, shows the message and waits for the Enter key, if there is a terminal.
pub fn pause(message: &str) -> Outcome {
    host::pause(message).map_err(Failure::from_host)
}

/// Changes the name under which the scenario is reported.
pub fn rename(name: &str) -> Outcome {
    host::rename(name).map_err(Failure::from_host)
}
