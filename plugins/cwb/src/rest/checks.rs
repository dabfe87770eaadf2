//! Checks of the last response: its status, headers and entities.

use serde_json::Value as Json;
use stepwell_exchange::fields::Field;
use stepwell_exchange::response::{self, LastResponse};
use stepwell_exchange::scanner::relates;
use stepwell_exchange::text::TextTest;
use stepwell_sdk::prelude::*;

use super::answer;
use crate::entity::Entity;
use crate::path::Path;
use crate::values::{self, Entry, Given, is_negative, shown, size};

steps![status, location, header, headers, key, keys, count];

/// Checks the status code.
#[assertion(regex = r"the response status (?:should be|is) (\d+)", example = "the response status should be 200")]
fn status(expected: u16) -> Outcome {
    response::expect_status(false, &expected.to_string())
}

/// Checks the Location header.
#[assertion(
    regex = phrase!("the response location (?:should be|is) " TEXT),
    example = r#"the response location should be "/orders/7""#
)]
fn location(expected: Given) -> Outcome {
    expect_headers(vec![("Location".into(), Some(expected.0))])
}

/// Checks that a header is there, perhaps with a value.
#[assertion(
    regex = phrase!("(?:the )?response headers (?:should )?contain " TEXT "(?: with value " TEXT ")?"),
    example = r#"the response headers should contain "Content-Type" with value "text/csv""#
)]
fn header(name: Given, value: Option<Given>) -> Outcome {
    expect_headers(values::entry(name, value))
}

/// Checks the header in each row.
#[assertion(
    regex = "(?:the )?response headers (?:should )?contain:",
    example = "the response headers should contain:\n| Content-Type | text/csv |"
)]
fn headers(table: Table) -> Outcome {
    expect_headers(values::entries(&table)?)
}

fn expect_headers(entries: Vec<Entry>) -> Outcome {
    response::check(|response| entries.into_iter().try_for_each(|entry| expect_header(response, entry)))
}

fn expect_header(response: &LastResponse, (key, value): Entry) -> Outcome {
    let path: Option<Path> = key.contains('[').then(|| key.parse()).transpose()?;
    let name = path.as_ref().and_then(Path::first_name).unwrap_or(&key);
    let all = Field::Header.require(response, name)?;
    // A path may go on into the list of the header's values.
    if path.as_ref().is_some_and(|path| path.names().is_none_or(|names| names.len() > 1)) {
        let headers = Json::from_iter([(name, all)]);
        let entity = Entity { subject: "the response headers".into(), candidates: vec![&headers] };
        return entity.expect(false, vec![(key.clone(), value)]);
    }
    value.map_or(Ok(()), |value| Field::Header.test(response, name, &TextTest::literal(false, "be", value)))
}

/// Checks that the response, or an entity in it, has or lacks a key, perhaps with a value.
#[assertion(
    regex = phrase!(ENTITY " (should (?:not )?contain|contains|does not contain) " TEXT "(?: with value " TEXT ")?"),
    example = r#"the response entity "orders[]" should contain "item" with value "tea""#
)]
fn key(which: Option<&str>, verb: &str, key: Given, value: Option<Given>) -> Outcome {
    examine(which, |entity| entity.expect(is_negative(verb), values::entry(key, value)))
}

/// Checks that the response, or an entity in it, has all of these keys and values, or none of them.
#[assertion(
    regex = phrase!(ENTITY " (should (?:not )?contain|contains|does not contain):"),
    example = "response entity 1 should contain:\n| item | tea |"
)]
fn keys(which: Option<&str>, verb: &str, table: Table) -> Outcome {
    let entries = values::entries(&table)?;
    examine(which, |entity| entity.expect(is_negative(verb), entries))
}

/// Counts the items or members of the response, or of an entity in it.
#[assertion(
    regex = phrase!(ENTITY r" (?:should contain|contains) (at least |at most |more than |less than )?(\d+) entit(?:y|ies)"),
    example = r#"response entity "orders" should contain at least 2 entities"#
)]
fn count(which: Option<&str>, words: Option<&str>, expected: usize) -> Outcome {
    let words = words.unwrap_or_default();
    let relations = [("at least ", ">="), ("at most ", "<="), ("more than ", ">"), ("less than ", "<")];
    let relation = relations.iter().find(|(own, _)| *own == words).map_or("==", |(_, relation)| relation);
    let fault = |value: &Json| match size(value).filter(|_| !value.is_string()) {
        Some(size) if relates(relation, Some(size.cmp(&expected))) => None,
        Some(size) => Some(format!("it contains {size}")),
        None => Some(format!("it is {}, not a list or an object", shown(value))),
    };
    examine(which, |entity| {
        let noun = if expected == 1 { "entity" } else { "entities" };
        let message = format!("{} should contain {words}{expected} {noun}", entity.subject);
        entity.expect_one(message, |value| Ok(Vec::from_iter(fault(value))))
    })
}

/// `which` is a path in quotes or a number from 1, and without it the entity is the whole response.
pub fn examine(which: Option<&str>, check: impl FnOnce(Entity) -> Outcome) -> Outcome {
    response::check(|response| {
        let document = answer::document(response)?;
        let Some(which) = which else {
            return check(Entity { subject: "the response".into(), candidates: vec![&document] });
        };
        let found = match which.starts_with('"') {
            true => which.parse::<Given>()?.parse::<Path>()?.select(&document),
            false => numbered(&document, which).map(|value| vec![std::borrow::Cow::Borrowed(value)]),
        };
        let subject = format!("the response entity {which}");
        let missing = |why: &str| Failure::assertion(format!("{subject} is missing")).note(why);
        let found = found.map_err(|why| missing(&why))?;
        if !found.is_empty() && found.iter().all(|value| value.is_null()) {
            return Err(missing("it is null"));
        }
        check(Entity { subject, candidates: found.iter().map(|value| &**value).collect() })
    })
}

fn numbered<'a>(document: &'a Json, number: &str) -> Result<&'a Json, String> {
    let index = number.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
    let (found, count) = match document {
        Json::Array(items) => (index.and_then(|index| items.get(index)), items.len()),
        Json::Object(members) => (index.and_then(|index| members.values().nth(index)), members.len()),
        _ => (None, 0),
    };
    found.ok_or_else(|| format!("the response has {count}, and the first is number 1"))
}
