//! Steps on the response as JSON.

use serde_json::Value as Json;
use stepwell_exchange::json::{Place, expect_none, type_name, type_of};
use stepwell_exchange::text::TextTest;
use stepwell_exchange::{body, response};
use stepwell_sdk::prelude::*;
use stepwell_sdk::query::Comparison;

use crate::requests::{expect_count, only};
use crate::substitution::Filled;
use crate::{is_on, json_path, python, session};

steps![exists, count, contains, lacks, equals, has_type, save];

const TYPES: [&str; 7] = ["boolean", "number", "integer", "string", "null", "object", "array"];

fn with_one(path: &str, work: impl FnOnce(Place, Json) -> Outcome) -> Outcome {
    response::check_body(|| work(Place { path }, only(&Place { path }, json_path::select(&body::json()?, path)?)?))
}

/// Checks that a JSON path has exactly one match.
#[assertion("Assert jsonpath {string} exists", example = r#"Assert jsonpath "$.id" exists"#)]
fn exists(path: Filled) -> Outcome {
    with_one(&path, |_, _| Ok(()))
}

/// Checks how many matches a JSON path has.
#[assertion("Assert jsonpath {string} exists {string}", example = r#"Assert jsonpath "$.items[*]" exists ">=2""#)]
fn count(path: Filled, condition: Filled) -> Outcome {
    let matches = || json_path::select(&body::json()?, &path);
    response::check_body(|| expect_count(&Place { path: &path }, matches()?.len(), &condition))
}

/// Checks that the one match of a JSON path, written as Python would, holds a text.
#[assertion("Assert jsonpath {string} contains {string}", example = r#"Assert jsonpath "$.item" contains "tea""#)]
fn contains(path: Filled, text: Filled) -> Outcome {
    search(&path, TextTest::literal(false, "contain", text.0))
}

/// Checks that the one match of a JSON path, written as Python would, lacks a text.
#[assertion(
    "Assert jsonpath {string} does not contain {string}",
    example = r#"Assert jsonpath "$.item" does not contain "jam""#
)]
fn lacks(path: Filled, text: Filled) -> Outcome {
    search(&path, TextTest::literal(true, "contain", text.0))
}

fn search(path: &str, test: TextTest) -> Outcome {
    with_one(path, |place, found| test.check(&place.to_string(), &python::text(&found)))
}

/// Checks that the one match of a JSON path equals a JSON value.
#[assertion("Assert jsonpath {string} = {string}", example = r#"Assert jsonpath "$.count" = "2""#)]
fn equals(path: Filled, expected: Filled) -> Outcome {
    with_one(&path, |place, found| {
        let expected = expected_json(&expected)?.to_string();
        let mut differences = query::json_compare(Source::json(found.to_string()), "$", &expected, Comparison::EXACT)?;
        differences.first.iter_mut().for_each(|found| found.path = found.path.replacen('$', &path, 1));
        expect_none(differences, format_args!("{place} differs"))
    })
}

fn expected_json(written: &str) -> Result<Json> {
    let bare = written.trim();
    let is_json = bare.starts_with(['[', '{', '"']) || bare.parse::<f64>().is_ok() || bare.parse::<Json>().is_ok();
    if !is_json && is_on(settings::property("lenient_json_str_comparison")?) {
        return Ok(format!("\"{written}\"").parse().unwrap_or_else(|_| written.into()));
    }
    written.parse().map_err(|why| {
        Failure::error(format!("the expected value is not JSON: {why}"))
            .help(r#"give a string its own quotes, as in "\"tea\"", or set lenient_json_str_comparison = true"#)
    })
}

/// Checks the type of the one match of a JSON path. A number that is written without a fraction is an integer only.
#[assertion("Assert jsonpath {string} type {string}", example = r#"Assert jsonpath "$.count" type "integer""#)]
fn has_type(path: Filled, wanted: Filled) -> Outcome {
    let wanted = wanted.to_lowercase();
    if !TYPES.contains(&wanted.as_str()) {
        return Err(Failure::error(format!("there is no type \"{wanted}\"")).help(format!("use {}", TYPES.join(", "))));
    }
    with_one(&path, |place, found| {
        let text = found.to_string();
        let actual =
            if found.as_number().is_some_and(python::is_integer) { "integer" } else { type_name(type_of(&text)) };
        let unmet =
            || place.unmet(&format!("should have the type {wanted}"), &text).note(format!("its type is {actual}"));
        if actual == wanted { Ok(()) } else { Err(unmet()) }
    })
}

/// Keeps the one match of a JSON path in the session: a string as it is, and anything else as JSON.
#[action("Save jsonpath {string} as {string}", example = r#"Save jsonpath "$.id" as "order""#)]
fn save(path: Filled, key: Filled) -> Outcome {
    with_one(&path, |_, found| {
        session::store(&key, &found.as_str().map_or_else(|| python::json(&found), str::to_owned))
    })
}
