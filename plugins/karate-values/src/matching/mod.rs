//! The `match` keyword: every operator, over JSON, XML, text and bytes, with fuzzy markers.

mod collections;
mod compare;
mod marker;
mod operator;
mod report;

use compare::Matcher;
pub use operator::Operator;
use report::Place;
use stepwell_sdk::Outcome;

use crate::{Evaluate, Json, kind};

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// Every item of the actual list must match.
    pub each: bool,
    /// `each` and `#[] …` pass on an empty list.
    pub each_empty_allowed: bool,
}

/// Fails with a note for each difference. An actual value that is missing is [`crate::NOT_PRESENT`].
pub fn check(actual: &Json, operator: Operator, expected: &Json, options: Options, evaluate: Evaluate<'_>) -> Outcome {
    let mut matcher = Matcher::new(actual, options.each_empty_allowed, evaluate);
    let root = Place::Root { xml: kind(actual) == "xml" };
    let holds = match options.each {
        true => matcher.each(&root, actual, operator, expected)?,
        false => matcher.compare(&root, actual, operator, expected)?,
    };
    if holds { Ok(()) } else { Err(matcher.differences.into_failure(options.each, operator)) }
}

/// Whether `check` could evaluate some of a text, or of one that is cut from its start, as JavaScript.
pub fn may_run_code(text: &str) -> bool {
    let body = text.trim_start_matches('#');
    let name = body.split_once('?').map(|(name, _)| name.trim());
    text.starts_with('#')
        && (body.starts_with(['(', '[']) || name.is_some_and(|name| name.is_empty() || marker::TYPES.contains(&name)))
}
