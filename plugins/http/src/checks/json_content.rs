//! Checks of what JSON values are, or hold.

use stepwell_sdk::prelude::*;
use stepwell_sdk::query::{Comparison, Differences, JsonType};

use super::json::{Place, as_text, check_at, expect_none, gather, type_of};
use super::phrases::{Bound, Quoted, brief};
use super::text::TextTest;
use crate::placeholders::fill_known;
use crate::response::check;

steps![is, is_long, is_file, contains, contains_long, has_all, text, number];

/// Checks that a value equals JSON. Numbers compare exactly, and members in any order.
#[assertion(regex = phrase!(JSON_AT SHOULD "be " JSON "( in any order)?"), example = r#"the JSON response at "$.id" should be 7"#)]
fn is(path: Option<Quoted>, not: Option<&str>, expected: &str, any_order: Option<&str>) -> Outcome {
    check_at(path, |place| equal(place, not.is_some(), &fill_known(expected)?, any_order.is_some()))
}

/// Checks that a value equals the JSON in a doc string.
#[assertion(regex = phrase!(JSON_AT SHOULD "be(,? in any order)?:"), example = "the JSON response should be:\n\"\"\"\n{\"id\": 7}\n\"\"\"")]
fn is_long(path: Option<Quoted>, not: Option<&str>, any_order: Option<&str>, expected: DocString) -> Outcome {
    is(path, not, &expected.content, any_order)
}

/// Checks that a value equals the content of a JSON or YAML file.
#[assertion(
    regex = phrase!(JSON_AT " should (?:be|equal) the file " QUOTED "( in any order)?"),
    example = r#"the JSON response should be the file "order.json""#
)]
fn is_file(path: Option<Quoted>, file: Quoted, any_order: Option<&str>) -> Outcome {
    check_at(path, |place| equal(place, false, &files::read_data(&file)?, any_order.is_some()))
}

/// Checks that an object has some members, an array some items, or a string some text.
#[assertion(regex = phrase!(JSON_AT SHOULD "contain " JSON), example = r#"the JSON response at "$.items" should contain {"item": "tea"}"#)]
fn contains(path: Option<Quoted>, not: Option<&str>, part: &str) -> Outcome {
    check_at(path, |place| contain(place, not.is_some(), &fill_known(part)?))
}

/// Checks that a value holds the JSON in a doc string, and perhaps more.
#[assertion(regex = phrase!(JSON_AT SHOULD "contain:"), example = "the JSON response should contain:\n\"\"\"\n{\"id\": 7}\n\"\"\"")]
fn contains_long(path: Option<Quoted>, not: Option<&str>, part: DocString) -> Outcome {
    contains(path, not, &part.content)
}

/// Checks a table of paths and values. A value that is not JSON is a string.
#[assertion(
    "the JSON response should have:",
    example = "the JSON response should have:\n| $.id | 7 |\n| $.item | tea |"
)]
fn has_all(table: Table) -> Outcome {
    check(|_| {
        let mut all = Differences { first: Vec::new(), total: 0 };
        for (path, cell) in table.pairs()? {
            let cell = fill_known(&cell)?;
            let is_json = serde_json::from_str::<serde::de::IgnoredAny>(&cell).is_ok();
            let expected = if is_json { cell } else { serde_json::to_string(&cell)? };
            gather(&mut all, differences(Place { path: &path }, &expected, Comparison::EXACT)?);
        }
        expect_none(all, "the JSON response differs")
    })
}

/// Checks how a string starts or ends, or searches it with a regular expression.
#[assertion(
    regex = phrase!(JSON_AT SHOULD "(match|start with|end with) " QUOTED),
    example = r#"the JSON response at "$.code" should match "^[A-Z]{3}$""#
)]
fn text(path: Option<Quoted>, not: Option<&str>, verb: &str, text: Quoted) -> Outcome {
    check_at(path, |place| each_string(place, &TextTest::new(not, verb, &text)?))
}

/// Compares a number with a limit, exactly.
#[assertion(regex = phrase!(JSON_AT " should be " BOUND " " NUMBER), example = r#"the JSON response at "$.total" should be at least 7.5"#)]
fn number(path: Option<Quoted>, bound: Bound, limit: &str) -> Outcome {
    check_at(path, |place| {
        for value in place.values()?.matches {
            if type_of(&value) != JsonType::Number || !bound.admits(&value, limit)? {
                return Err(place.unmet(&format!("should be a number {} {limit}", bound.words), &value));
            }
        }
        Ok(())
    })
}

/// The matches of a wildcard or filter are compared together with an array, and one by one with anything else.
fn differences(place: Place, expected: &str, how: Comparison) -> Result<Differences> {
    let found = place.compare(expected, how)?;
    if found.total == 0 || type_of(expected) == JsonType::Array {
        return Ok(found);
    }
    let outline = place.outline()?;
    if outline.definite || outline.matches.is_empty() {
        return Ok(found);
    }
    place.examine(|value| query::json_compare(value, "$", expected, how))
}

fn equal(place: Place, negated: bool, expected: &str, any_order: bool) -> Outcome {
    let how = Comparison { any_order, ..Comparison::EXACT };
    if !negated {
        return expect_none(differences(place, expected, how)?, format_args!("{place} differs"));
    }
    let is_list = !place.shapes()?.definite;
    let is_equal = place.compare(expected, how)?.total == 0 || (is_list && has_item(place, expected, how)?);
    ensure!(!is_equal, "{place} should not be {}, but is", one_line(expected));
    Ok(())
}

fn has_item(place: Place, item: &str, how: Comparison) -> Result<bool> {
    let fits = |value: String| query::json_compare(Source::json(value), "$", item, how).map(|found| found.total == 0);
    place.values()?.matches.into_iter().map(fits).find(|fits| *fits != Ok(false)).unwrap_or(Ok(false))
}

fn contain(place: Place, negated: bool, part: &str) -> Outcome {
    // This also refuses a part that is not JSON, before its type is read from its text.
    let as_subset = place.compare(part, Comparison::SUBSET)?;
    let outline = place.shapes()?;
    let container = if outline.definite { outline.matches[0].json_type } else { JsonType::Array };
    let as_item = |item: &str| place.compare(&format!("[{item}]"), Comparison::SUBSET);
    let found = match (container, type_of(part)) {
        (JsonType::String, JsonType::String) => {
            return each_string(place, &TextTest { negated, verb: "contain", operand: as_text(part)? });
        }
        (JsonType::Object, JsonType::Object) => as_subset,
        (JsonType::Array, JsonType::Array) => {
            // A list of what must not be there forbids each of its items.
            let forbidden = if negated { query::json_path(Source::json(part), "$[*]")?.matches } else { Vec::new() };
            for item in forbidden {
                ensure!(as_item(&item)?.total > 0, "{place} should not contain {}, but does", one_line(&item));
            }
            Some(as_item(part)?).filter(|found| found.total == 0).unwrap_or(as_subset)
        }
        (JsonType::Array, _) => as_item(part)?,
        _ => return place.unmet_by(&format!("should be able to contain {}", one_line(part)), 0),
    };
    if !negated {
        return expect_none(found, format_args!("{place} does not contain what was expected"));
    }
    ensure!(found.total > 0, "{place} should not contain {}, but does", one_line(part));
    Ok(())
}

fn each_string(place: Place, test: &TextTest) -> Outcome {
    place.values()?.matches.iter().try_for_each(|value| match type_of(value) {
        JsonType::String => test.check(&place.to_string(), &as_text(value)?),
        _ => Err(place.unmet("should be a string", value)),
    })
}

fn one_line(json: &str) -> String {
    brief(&json.lines().map(str::trim).collect::<Vec<_>>().join(" "))
}
