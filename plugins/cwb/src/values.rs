//! What steps are given, with its expressions evaluated, and how values compare.

use std::ops::Deref;
use std::str::FromStr;

use serde_json::Value as Json;
use stepwell_exchange::text::brief;
use stepwell_sdk::prelude::*;
use stepwell_sdk::query::Comparison;

use crate::expression::expand;

/// A step's parameter, without its quotes and with each `#{...}` evaluated.
pub struct Given(pub String);

impl FromStr for Given {
    type Err = Failure;

    fn from_str(written: &str) -> Result<Self> {
        expand(&unquoted(written).unwrap_or_else(|| written.into())).map(Self)
    }
}

impl Deref for Given {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

pub fn unquoted(written: &str) -> Option<String> {
    Some(written.strip_prefix('"')?.strip_suffix('"')?.replace("\\\"", "\""))
}

/// Whether a step's verb is a form such as `should not` or `does not`.
pub fn is_negative(verb: &str) -> bool {
    verb.split(' ').any(|word| word == "not")
}

/// The table with the expressions in its cells evaluated.
pub fn expanded(table: &Table) -> Result<Table> {
    let rows = table.rows().iter().map(|row| row.iter().map(|cell| expand(cell)).collect());
    rows.collect::<Result<Vec<_>>>().map(Table::from)
}

/// A name, and perhaps the value that it should have.
pub type Entry = (String, Option<String>);

/// The rows of a table of one or two columns, without a header.
pub fn entries(table: &Table) -> Result<Vec<Entry>> {
    let table = expanded(table)?;
    Ok(match table.header().len() {
        1 => table.list()?.into_iter().map(|name| (name, None)).collect(),
        _ => table.pairs()?.into_iter().map(|(name, value)| (name, Some(value))).collect(),
    })
}

pub fn entry(name: Given, value: Option<Given>) -> Vec<Entry> {
    vec![(name.0, value.map(|value| value.0))]
}

/// A string without its quotes, and anything else as JSON.
pub fn text(value: &Json) -> String {
    value.as_str().map_or_else(|| value.to_string(), Into::into)
}

/// For a message.
pub fn shown(value: &Json) -> String {
    brief(&value.to_string())
}

/// How many members, items or characters it has.
pub fn size(value: &Json) -> Option<usize> {
    match value {
        Json::Object(members) => Some(members.len()),
        Json::Array(items) => Some(items.len()),
        other => other.as_str().map(|text| text.encode_utf16().count()),
    }
}

/// Of one type and one value, however their numbers are written.
pub fn are_equal(left: &Json, right: &Json) -> Result<bool> {
    if left == right || left.is_string() || right.is_string() {
        return Ok(left == right);
    }
    Ok(query::json_compare(Source::json(left.to_string()), "$", &right.to_string(), Comparison::EXACT)?.total == 0)
}

/// Whether a text, which has no type, spells a value.
pub fn spells(written: &str, value: &Json) -> Result<bool> {
    match value {
        Json::String(text) => Ok(text == written),
        other => written.parse().map_or(Ok(false), |parsed| are_equal(other, &parsed)),
    }
}
