//! Compares two values.

use std::cmp::Ordering;

use serde_json::Value as Json;
use stepwell_exchange::json::expect_none;
use stepwell_exchange::scanner::order;
use stepwell_exchange::text::should;
use stepwell_sdk::prelude::*;
use stepwell_sdk::query::Comparison;

use crate::values::{self, shown};

steps![compare];

/// Compares a value with another: by equality or order, as a subset, or by its keys.
#[assertion(
    regex = phrase!(
        r"expect\s+(?:the\s+)?(?:stored|kept|saved)\s+" S r"\s+(?:(?:is|be|are|to)\s+)?(not\s+)?"
        r"(above|below|most|least|equals|equa?l?|(?:include|contain)s?|[><!]=|[<=>])" O
    ),
    example = "expect the stored `id` least 1"
)]
#[assertion(
    regex = phrase!(KEEP r"的\s*" S r"\s*(不)?([大小]于(?:等于)?|至[少多]|等于|是|包[含括]|[><!]=|[<=>])" O),
    example = "保存的`id`大于等于1"
)]
fn compare(written: &str, not: Option<&str>, operator: &str, rest: &str, block: Option<DocString>) -> Outcome {
    let check = Check { written, is_negated: not.is_some() != (operator == "!=") };
    let source = |rest: &str| values::source(rest.strip_prefix([':', '：']).unwrap_or(rest), block);
    let keys = rest.trim_start().strip_prefix("key").filter(|after| !after.starts_with(char::is_alphanumeric));
    let is_inclusion = ["inc", "con", "包"].iter().any(|start| operator.starts_with(start));
    let outcome = match (operator, keys) {
        ("above" | ">" | "大于", _) => check.order(&source(rest), "be above", Ordering::is_gt),
        ("below" | "<" | "小于", _) => check.order(&source(rest), "be below", Ordering::is_lt),
        ("least" | ">=" | "大于等于" | "至少", _) => check.order(&source(rest), "be at least", Ordering::is_ge),
        ("most" | "<=" | "小于等于" | "至多", _) => check.order(&source(rest), "be at most", Ordering::is_le),
        (_, Some(keys)) if is_inclusion => check.keys(&source(keys)),
        _ if is_inclusion => check.likeness(&source(rest), "include", Comparison::SUBSET),
        _ => check.likeness(&source(rest), "equal", Comparison::EXACT),
    };
    outcome.map_err(|failure| match written.starts_with('`') {
        true => failure,
        false => failure.help("what stands in quotes is a text; put the name of a variable in backticks"),
    })
}

struct Check<'a> {
    /// The first value, with its quotes.
    written: &'a str,
    is_negated: bool,
}

impl Check<'_> {
    fn verdict(&self, holds: bool, verb: &str, expected: Option<&Json>, actual: Option<&Json>) -> Outcome {
        let (written, should) = (self.written, should(self.is_negated));
        ensure!(holds != self.is_negated, "{written} {should} {verb} {}, but is {}", shown(expected), shown(actual));
        Ok(())
    }

    fn order(&self, cson: &str, verb: &str, holds: fn(Ordering) -> bool) -> Outcome {
        let (actual, expected) = (values::quoted(self.written, values::magnitude)?, values::magnitude(cson)?);
        let (actual, expected) = (actual.as_ref(), expected.as_ref());
        let numbers = actual.zip(expected).filter(|(actual, expected)| actual.is_number() && expected.is_number());
        let Some(order) = numbers.and_then(|(actual, expected)| order(actual, expected)) else {
            fail!("only numbers and dates have an order, but these are {} and {}", shown(actual), shown(expected));
        };
        self.verdict(holds(order), verb, expected, actual)
    }

    fn likeness(&self, cson: &str, verb: &str, how: Comparison) -> Outcome {
        let (actual, expected) = (values::quoted(self.written, values::evaluate)?, values::expected(cson)?);
        let (Some(actual), Some(expected)) = (&actual, &expected) else {
            return self.verdict(actual == expected, verb, expected.as_ref(), actual.as_ref());
        };
        let found = query::json_compare(Source::json(actual.to_string()), "$", &expected.to_string(), how)?;
        if !self.is_negated && (expected.is_object() || expected.is_array()) {
            return expect_none(found, format_args!("{} does not {verb} the value", self.written));
        }
        // These are no subsets, but to deny them would be to pass on the very thing that the step rules out.
        let is_part = match (actual, expected) {
            (Json::String(text), Json::String(part)) => text.contains(part.as_str()),
            (Json::Array(items), _) => items.contains(expected),
            _ => false,
        };
        let holds = found.total == 0 || is_part && how.extra_items && self.is_negated;
        self.verdict(holds, verb, Some(expected), Some(actual)).map_err(|failure| match is_part && !holds {
            true => failure.note("a value includes only a subset of its own kind: a list a list, and a text itself"),
            false => failure,
        })
    }

    fn keys(&self, cson: &str) -> Outcome {
        let (actual, expected) = (values::quoted(self.written, values::evaluate)?, values::expected(cson)?);
        let wanted: Option<Vec<String>> = match &expected {
            Some(Json::Array(items)) => items.iter().map(values::scalar).collect(),
            Some(Json::Object(members)) => Some(members.keys().cloned().collect()),
            one => one.as_ref().and_then(values::scalar).map(|key| vec![key]),
        };
        let unfit = || Failure::error(format!("{} is neither a key nor a list of keys", shown(expected.as_ref())));
        let wanted = wanted.filter(|keys| !keys.is_empty()).ok_or_else(unfit)?;
        let present: Vec<String> = match &actual {
            Some(Json::Object(members)) => members.keys().cloned().collect(),
            Some(Json::Array(items)) => (0..items.len()).map(|index| index.to_string()).collect(),
            other => fail!("{} has no keys: it is {}", self.written, shown(other.as_ref())),
        };
        let (written, should) = (self.written, should(self.is_negated));
        ensure!(
            wanted.iter().all(|key| present.contains(key)) != self.is_negated,
            "{written} {should} have the keys {wanted:?}, and has {present:?}"
        );
        Ok(())
    }
}
