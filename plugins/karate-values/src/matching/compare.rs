//! Compares two values under an operator, according to their types.

use serde_json::Number;
use stepwell_sdk::query::{self, Comparison};
use stepwell_sdk::{Failure, Result, Source};

use super::marker::Marker;
use super::operator::{Operator, Relation};
use super::report::{Differences, Place, mismatch, typed, wanted};
use crate::{Evaluate, Json, NOT_PRESENT, bytes, kind, xml};

/// Data nests less than this, so a deeper match has a marker that leads back to itself.
const MAX_NESTING: usize = 400;

pub(super) struct Matcher<'a> {
    pub(super) evaluate: Evaluate<'a>,
    /// What markers call `$`.
    pub(super) root: &'a Json,
    /// What markers call `_$`: the current item of the innermost `each`.
    pub(super) item: Option<Json>,
    /// The values of expressions that mention none of `_`, `$` and `_$`.
    pub(super) constants: Vec<(String, std::rc::Rc<Json>)>,
    pub(super) differences: Differences,
    each_empty_allowed: bool,
    nesting: usize,
}

impl<'a> Matcher<'a> {
    pub(super) fn new<'e: 'a>(root: &'a Json, each_empty_allowed: bool, evaluate: Evaluate<'e>) -> Self {
        let differences = Differences::default();
        Self { evaluate, root, item: None, constants: Vec::new(), differences, each_empty_allowed, nesting: 0 }
    }

    pub(super) fn each(
        &mut self,
        place: &Place<'_>,
        actual: &Json,
        operator: Operator,
        expected: &Json,
    ) -> Result<bool> {
        let Json::Array(items) = actual else {
            return Ok(self.differences.add(place, || format!("expected an array, got {}", typed(actual))));
        };
        if items.is_empty() && !self.each_empty_allowed {
            let advice = "`configure matchEachEmptyAllowed = true` lets this pass";
            return Ok(self
                .differences
                .add(place, || format!("the array is empty, so nothing was checked ({advice})")));
        }
        let (outer, mut holds) = (self.item.take(), true);
        for (index, item) in items.iter().enumerate() {
            self.item = Some(item.clone());
            holds &= self.compare(&Place::Item(place, index), item, operator, expected)?;
        }
        self.item = outer;
        Ok(holds)
    }

    /// Whether the values match. If not, at least one difference is added.
    pub(super) fn compare(
        &mut self,
        place: &Place<'_>,
        actual: &Json,
        operator: Operator,
        expected: &Json,
    ) -> Result<bool> {
        if self.nesting == MAX_NESTING {
            return Err(Failure::error(format!("{} refers to itself without end", wanted(expected))));
        }
        let marker = expected.as_str().and_then(Marker::parse);
        if actual == NOT_PRESENT && marker.is_none() {
            return Ok(self.differences.add(place, || "the path does not exist".to_owned()));
        }
        self.nesting += 1;
        let holds = match (operator.negated, marker) {
            (true, marker) => self.refute(place, actual, operator.opposite(), expected, marker.is_some()),
            (false, Some(marker)) => self.marker(place, actual, operator, &marker, expected),
            (false, None) => self.values(place, actual, operator, expected),
        };
        self.nesting -= 1;
        holds
    }

    /// How many differences a comparison finds. None of them is reported.
    pub(super) fn distance(&mut self, actual: &Json, operator: Operator, expected: &Json) -> Result<usize> {
        self.quietly(|matcher, place| matcher.compare(place, actual, operator, expected))
    }

    pub(super) fn quietly(&mut self, compare: impl FnOnce(&mut Self, &Place<'_>) -> Result<bool>) -> Result<usize> {
        let (muted, before) = (std::mem::replace(&mut self.differences.muted, true), self.differences.total);
        let outcome = compare(self, &Place::Root { xml: false });
        self.differences.muted = muted;
        let found = std::mem::replace(&mut self.differences.total, before) - before;
        outcome.map(|holds| if holds { 0 } else { found.max(1) })
    }

    /// Checks that `operator` does not hold.
    fn refute(
        &mut self,
        place: &Place<'_>,
        actual: &Json,
        operator: Operator,
        expected: &Json,
        fuzzy: bool,
    ) -> Result<bool> {
        // Values that could never contain each other would pass whatever they hold.
        let comparable = match (kind(actual), kind(expected)) {
            _ if fuzzy || operator.relation == Relation::Equals => true,
            (_, "list") if operator.relation == Relation::Within => true,
            ("map", "map")
                if expected.as_object().is_some_and(|members| members.is_empty()) && operator.seeks_parts() =>
            {
                return Ok(true);
            }
            ("null" | "list" | "bytes", _) | ("string" | "map", "xml") => operator.seeks_parts() || actual.is_null(),
            (left, right) => left == right && !matches!(left, "number" | "boolean"),
        };
        let opposite = operator.opposite();
        if !comparable {
            let message = || format!("\"{opposite}\" cannot compare {} with {}", typed(actual), typed(expected));
            return Ok(self.differences.add(place, message));
        }
        Ok(self.distance(actual, operator, expected)? > 0
            || self.differences.add(place, || match operator.relation {
                Relation::Equals => format!("expected anything but {}, got {}", wanted(expected), typed(actual)),
                Relation::Within => format!("{} is within {}", typed(actual), wanted(expected)),
                _ => format!("{} contains {}", typed(actual), wanted(expected)),
            }))
    }

    fn values(&mut self, place: &Place<'_>, actual: &Json, operator: Operator, expected: &Json) -> Result<bool> {
        use std::slice::from_ref;
        let equals = operator.relation == Relation::Equals;
        let holds = match (actual, expected) {
            (Json::Array(actual), Json::Array(expected)) => return self.lists(place, actual, operator, expected),
            (Json::Array(actual), _) if operator.seeks_parts() => {
                return self.lists(place, actual, operator, from_ref(expected));
            }
            (_, Json::Array(expected)) if operator.relation == Relation::Within => {
                return self.lists(place, from_ref(actual), operator, expected);
            }
            (Json::Object(_), _) | (_, Json::Object(_)) => return self.objects(place, actual, operator, expected),
            (Json::String(whole), Json::String(part)) if operator.seeks_parts() => whole.contains(part),
            (Json::String(part), Json::String(whole)) if !equals => whole.contains(part),
            (Json::Number(actual), Json::Number(expected)) => equals && same_number(actual, expected)?,
            _ => equals && actual == expected,
        };
        Ok(holds || self.differ(place, actual, operator, expected))
    }

    /// At least one of the values is a map, XML, bytes or a function.
    fn objects(&mut self, place: &Place<'_>, actual: &Json, operator: Operator, expected: &Json) -> Result<bool> {
        let equals = operator.relation == Relation::Equals;
        if let Some(markup) = xml::markup(expected) {
            let to_map = if equals || kind(actual) == "map" { xml::to_bare_map } else { xml::to_map };
            return match (kind(actual), xml::markup(actual)) {
                (_, Some(own)) => self.values(place, &to_map(own)?, operator, &to_map(markup)?),
                ("map", _) => self.values(place, actual, operator, &to_map(markup)?),
                ("string", _) if operator.seeks_parts() => self.values(place, actual, operator, &markup.into()),
                _ => Ok(self.differ(place, actual, operator, expected)),
            };
        }
        match (bytes::unwrap(actual), bytes::unwrap(expected), actual, expected) {
            (Some(actual), Some(expected), ..) => Ok(self.bytes(place, &actual, operator, &expected)),
            (Some(actual), None, _, Json::Array(_) | Json::Number(_)) => {
                self.values(place, &signed(&actual), operator, expected)
            }
            (None, Some(expected), Json::Array(_), _) => self.values(place, actual, operator, &signed(&expected)),
            (.., Json::Object(own), Json::Object(other)) if kind(actual) == "map" && kind(expected) == "map" => {
                self.maps(place, own, operator, other)
            }
            _ => Ok((equals && actual == expected) || self.differ(place, actual, operator, expected)),
        }
    }

    fn bytes(&mut self, place: &Place<'_>, actual: &[u8], operator: Operator, expected: &[u8]) -> bool {
        let holds_run = |whole: &[u8], run: &[u8]| run.is_empty() || whole.windows(run.len()).any(|part| part == run);
        let holds = match operator.relation {
            Relation::Equals | Relation::Only => actual == expected,
            Relation::Contains | Relation::Any => holds_run(actual, expected),
            Relation::Within => holds_run(expected, actual),
        };
        holds
            || self.differences.add(place, || {
                let same = actual.iter().zip(expected).take_while(|(left, right)| left == right).count();
                format!("expected {} bytes, got {}, and they part at offset {same}", expected.len(), actual.len())
            })
    }

    pub(super) fn differ(&mut self, place: &Place<'_>, actual: &Json, operator: Operator, expected: &Json) -> bool {
        self.differences.add(place, || match operator.relation {
            Relation::Equals => mismatch(expected, actual),
            Relation::Within => format!("{} is not within {}", typed(actual), wanted(expected)),
            _ => format!("{} does not contain {}", typed(actual), wanted(expected)),
        })
    }
}

/// Bytes as Java lists them.
pub(super) fn signed(bytes: &[u8]) -> Json {
    bytes.iter().map(|byte| byte.cast_signed()).collect()
}

/// Floats settle most cases. Where they cannot tell two spellings apart, the host compares exactly.
fn same_number(actual: &Number, expected: &Number) -> Result<bool> {
    if actual.as_str() == expected.as_str() || actual.as_f64() != expected.as_f64() {
        return Ok(actual.as_str() == expected.as_str());
    }
    Ok(query::json_compare(Source::json(actual.as_str()), "$", expected.as_str(), Comparison::EXACT)?.total == 0)
}
