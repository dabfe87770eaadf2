//! What a step adds to the reports.

use crate::bindings::stepwell::pack::log::{self as host, Level};
use crate::{Failure, Outcome, Source};

/// Shown with the step when it fails, and in reports.
pub fn info(message: &str) {
    host::write(Level::Info, message);
}

/// Shown once a run, even when everything passes.
pub fn warning(message: &str) {
    host::write(Level::Warning, message);
}

pub fn attach(name: &str, media_type: &str, content: impl Into<Source>) -> Outcome {
    host::attach(name, media_type, &content.into()).map_err(Failure::from_host)
}
