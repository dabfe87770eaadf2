//! The place in the JSON response that a step names.

pub use stepwell_exchange::json::*;
use stepwell_sdk::prelude::*;

use super::phrases::Quoted;
use crate::response::check_briefly;

/// Runs a check of the place that a step names, or else of the whole response.
pub fn check_at(path: Option<Quoted>, test: impl FnOnce(Place) -> Outcome) -> Outcome {
    check_briefly(|_| test(Place { path: path.as_deref().unwrap_or("$") }))
}
