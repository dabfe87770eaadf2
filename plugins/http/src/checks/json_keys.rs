//! The checks that speak of keys, in the words of cucumber-api. They look at a path's first match.

use stepwell_sdk::prelude::*;
use stepwell_sdk::query::JsonType;

use super::json::{as_text, check_at, type_name, type_of};
use super::json_shape;
use super::phrases::{Bound, Quoted};
use super::text::TextTest;
use crate::placeholders;

steps![root, has_typed_key, has_key, has_value];

/// Checks that the response is an object, or an array.
#[assertion(
    regex = "the JSON response root should be (object|array)",
    example = "the JSON response root should be object"
)]
fn root(wanted: &str) -> Outcome {
    json_shape::is_type(None, None, wanted)
}

/// Checks that a path finds something, even null, or finds nothing.
#[assertion(regex = phrase!("the JSON response" SHOULD r#"have key ("(?:[^"\\]|\\.)*"|'[^']*')"#), example = r#"the JSON response should have key "id""#)]
fn has_key(not: Option<&str>, path: Quoted) -> Outcome {
    json_shape::exists(path, not)
}

/// Checks the type of a path's first match. An optional key may be missing.
#[assertion(
    regex = phrase!(
        "the JSON response should have (required|optional) key " QUOTED
        " of type (numeric|string|boolean|numeric_string|object|array|any)( or null)?"
    ),
    example = r#"the JSON response should have required key "id" of type numeric"#
)]
fn has_typed_key(need: &str, path: Quoted, wanted: &str, or_null: Option<&str>) -> Outcome {
    check_at(Some(path), |place| {
        let outline = if need == "optional" { place.outline()? } else { place.shapes()? };
        match outline.matches.first().map(|shape| shape.json_type) {
            Some(JsonType::Null) if or_null.is_some() => Ok(()),
            Some(found) if !is_of_type(found, wanted) => {
                place.unmet_by(&format!("should be of type {wanted}{}", or_null.unwrap_or_default()), 0)
            }
            _ => Ok(()),
        }
    })
}

/// Checks the type of a path's first match, and its value as text.
#[assertion(
    regex = phrase!("the JSON response should have " QUOTED " of type (numeric|string|boolean|numeric_string) and value " QUOTED),
    example = r#"the JSON response should have "id" of type numeric and value "7""#
)]
fn has_value(path: Quoted, wanted: &str, expected: Quoted) -> Outcome {
    check_at(Some(path), |place| {
        let (value, expected) = (place.first()?, placeholders::fill(&expected)?);
        if !is_of_type(type_of(&value), wanted) {
            return Err(place.unmet(&format!("should be of type {wanted}"), &value));
        }
        // Suites written for a tool that prints floats expect "7.5" of 7.50.
        let is_fraction = |text: &str| text.contains('.') && text.parse::<serde_json::Number>().is_ok();
        if is_fraction(&value) && is_fraction(&expected) && Bound::EXACTLY.admits(&value, &expected)? {
            return Ok(());
        }
        TextTest { negated: false, verb: "be", operand: expected }.check(&place.to_string(), &as_text(&value)?)
    })
}

fn is_of_type(found: JsonType, wanted: &str) -> bool {
    match wanted {
        "any" => true,
        "numeric" => found == JsonType::Number,
        "numeric_string" => matches!(found, JsonType::Number | JsonType::String),
        _ => type_name(found) == wanted,
    }
}
