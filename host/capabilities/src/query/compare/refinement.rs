//! What a comparison may add to values alone: wildcards, and a difference between 1 and 1.0.

use serde_json::Number;
use stepwell_base::{Failure, Json};

use crate::query::{JsonType, Shape, text};

#[derive(Debug)]
pub struct Refinement {
    /// A number with a fraction or an exponent equals no number without.
    pub tells_fractions: bool,
    pub wildcards: Vec<Wildcard>,
}

/// An expected string that stands for many values.
#[derive(Debug)]
pub struct Wildcard {
    pub text: String,
    pub json_type: Option<JsonType>,
    /// What the whole of a string must match.
    pub regex: Option<String>,
}

impl Refinement {
    pub(super) const NONE: &Self = &Self { tells_fractions: false, wildcards: Vec::new() };

    pub(super) fn tells_apart(&self, actual: &Number, expected: &Number) -> bool {
        let has_fraction = |number: &Number| number.as_str().contains(['.', 'e', 'E']);
        self.tells_fractions && has_fraction(actual) != has_fraction(expected)
    }

    pub(super) fn wildcard(&self, expected: &Json) -> Option<&Wildcard> {
        self.wildcards.iter().find(|wildcard| *expected == wildcard.text)
    }
}

impl Wildcard {
    pub(super) fn admits(&self, actual: &Json) -> Result<bool, Failure> {
        let is_of_type = self.json_type.is_none_or(|wanted| Shape::of(actual).json_type == wanted);
        Ok(match (&self.regex, actual) {
            (None, _) => is_of_type,
            (Some(regex), Json::String(actual)) => text::compiled(regex, true)?.groups_at(actual, 0)?.is_some(),
            (Some(_), _) => false,
        })
    }
}
