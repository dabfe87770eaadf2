//! Checks of whether JSON values exist, and of their type and size.

use stepwell_sdk::prelude::*;
use stepwell_sdk::query::{Comparison, JsonType, Outline};

use super::json::{Place, check_at, expect_none, type_name};
use super::phrases::{Bound, Quoted, should};

steps![valid, exists, is_type, is_integer, size, empty];

/// Checks that the body is JSON.
#[assertion(regex = "the response(?: body)? should be (?:valid )?JSON", example = "the response should be valid JSON")]
fn valid() -> Outcome {
    check_at(None, |place| place.outline().map(drop))
}

/// Checks that a path finds something, even null, or finds nothing.
#[assertion(regex = phrase!("the JSON response at " QUOTED SHOULD "exist"), example = r#"the JSON response at "$.password" should not exist"#)]
pub fn exists(path: Quoted, not: Option<&str>) -> Outcome {
    check_at(Some(path), |place| match not {
        None => place.shapes().map(drop),
        Some(_) if place.outline()?.matches.is_empty() => Ok(()),
        Some(_) => place.unmet_by("should not exist", 0),
    })
}

/// Checks the type of a value.
#[assertion(
    regex = phrase!(JSON_AT SHOULD "be (?:an?|of type) (string|number|boolean|array|object|null)"),
    example = r#"the JSON response at "$.id" should be a number"#
)]
pub fn is_type(path: Option<Quoted>, not: Option<&str>, wanted: &str) -> Outcome {
    check_at(path, |place| {
        let wrong =
            place.shapes()?.matches.iter().position(|shape| (type_name(shape.json_type) == wanted) == not.is_some());
        wrong.map_or(Ok(()), |index| place.unmet_by(&format!("{} be of type {wanted}", should(not.is_some())), index))
    })
}

/// Checks that a value is a number without a fraction.
#[assertion(regex = phrase!(JSON_AT " should be (?:an|of type) integer"), example = r#"the JSON response at "$.id" should be an integer"#)]
fn is_integer(path: Option<Quoted>) -> Outcome {
    const INTEGER: &str = r#"{"$schema": "https://json-schema.org/draft/2020-12/schema", "type": "integer"}"#;
    check_at(path, |place| {
        expect_none(
            place.examine(|value| query::json_schema(value, INTEGER, None))?,
            format_args!("{place} should be an integer"),
        )
    })
}

/// Counts the items of an array, the members of an object, the characters of a string, or the matches of a wildcard.
#[assertion(
    regex = phrase!(JSON_AT " should have (?:" BOUND r" )?(\d+) (item|member|character)s?"),
    example = r#"the JSON response at "$.items" should have at least 2 items"#
)]
#[assertion(regex = phrase!(JSON_AT " should have (?:size|length) (?:" BOUND r" )?(\d+)"), example = r#"the JSON response at "$.items" should have size 2"#)]
fn size(path: Option<Quoted>, bound: Option<Bound>, limit: u64, unit: Option<&str>) -> Outcome {
    check_at(path, |place| {
        let (count, unit) = measure(place, unit)?;
        bound.unwrap_or(Bound::EXACTLY).expect_count(&place.to_string(), count, limit, unit)
    })
}

/// Checks that an array, object or string is empty, or is not.
#[assertion(regex = phrase!(JSON_AT SHOULD "be empty"), example = r#"the JSON response at "$.errors" should be empty"#)]
fn empty(path: Option<Quoted>, not: Option<&str>) -> Outcome {
    check_at(path, |place| match (measure(place, None)?, not) {
        ((0, _), Some(_)) => fail!("{place} should not be empty"),
        ((1.., _), None) => place.unmet_by("should be empty", 0),
        _ => Ok(()),
    })
}

/// The size and its unit, which must be the `wanted` one if that is given.
fn measure(place: Place, wanted: Option<&str>) -> Result<(u64, &'static str)> {
    let Outline { matches, definite, absence } = place.outline()?;
    // A wildcard or filter may have no matches, if the path reaches it.
    if absence.is_some() && place.compare("[]", Comparison::EXACT)?.total > 0 {
        place.require(absence.as_deref())?;
    }
    let shape = matches.first().filter(|_| definite).map(|shape| (shape.json_type, shape.size));
    let measured = match shape.unwrap_or((JsonType::Array, matches.len() as u64)) {
        (JsonType::Array, size) => Some((size, "item")),
        (JsonType::Object, size) => Some((size, "member")),
        (JsonType::String, size) => Some((size, "character")),
        _ => None,
    };
    match (measured, wanted) {
        (Some(measured), _) if wanted.is_none_or(|wanted| wanted == measured.1) => Ok(measured),
        (_, Some(wanted)) if !definite => fail!("{place} is a list of matches, which has items and not {wanted}s"),
        (_, Some(wanted)) => Err(place.unmet(&format!("should have {wanted}s"), &place.first()?)),
        (_, None) => Err(place.unmet("should be an array, an object or a string", &place.first()?)),
    }
}
