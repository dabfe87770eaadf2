//! The values that steps hold, and the variables that they keep. `None` is JavaScript's `undefined`.

use serde::{Deserialize, Serialize};
use serde_json::Value as Json;
use stepwell_exchange::text::brief;
use stepwell_sdk::prelude::*;

use crate::{LINE_SEPARATOR, coffee};

/// What JSON cannot hold would drop out of an expected value, and so never be checked. Gives the value, or its place.
const WHOLE: &str = "(value => {
  let lost = null;
  JSON.stringify(value, (key, part) => {
    if (typeof part === 'function' || part === undefined && key !== '') lost ??= [key, typeof part];
    return part;
  });
  return lost ? { lost } : { value };
})";
const TIMELESS: &str = "(value => value instanceof Date ? value.getTime() : value)";

/// The names that were kept without a value. An expression may read them, unlike a name that was never kept.
#[derive(Default, Serialize, Deserialize)]
struct Undefined(Vec<String>);

/// The rest of a step's line, and the block below it.
pub fn source(rest: &str, block: Option<DocString>) -> String {
    let inline = rest.replace(LINE_SEPARATOR, "\n");
    let inline = inline.trim_start_matches([' ', '\t']);
    block.map_or_else(|| inline.into(), |block| format!("{inline}\n{}", block.content))
}

pub fn evaluate(cson: &str) -> Result<Option<Json>> {
    evaluate_through("", cson)
}

/// With a date as its number of milliseconds.
pub fn magnitude(cson: &str) -> Result<Option<Json>> {
    evaluate_through(TIMELESS, cson)
}

fn evaluate_through(function: &str, cson: &str) -> Result<Option<Json>> {
    let Some(code) = coffee::translate(cson)? else { return Ok(None) };
    // Plain data needs no JavaScript engine.
    serde_json::from_str(&code).map(Some).or_else(|_| run(function, &code, cson))
}

/// A value to compare with.
pub fn expected(cson: &str) -> Result<Option<Json>> {
    let missing = || Failure::error("the step gives no value to compare with").help("write it below, between dashes");
    let code = coffee::translate(cson)?.ok_or_else(missing)?;
    if let Ok(plain) = serde_json::from_str(&code) {
        return Ok(Some(plain));
    }
    let mut outcome = run(WHOLE, &code, cson)?.unwrap_or_default();
    match outcome.get("lost") {
        Some(lost) if lost[1] == "function" => Err(Failure::error("the expected value holds a function")
            .help("check its result instead: expect the stored `result.body.count > 2` equal true")),
        Some(lost) => Err(Failure::error(format!("{} is undefined in the expected value", lost[0]))
            .help("to check that a member is absent, write: expect the stored `result.body` not include key 'name'")),
        None => Ok(outcome.get_mut("value").map(Json::take)),
    }
}

fn run(function: &str, code: &str, cson: &str) -> Result<Option<Json>> {
    let Undefined(mut names) = state::load(Scope::Scenario)?;
    let is_identifier = |name: &str| name.chars().all(|letter| letter.is_alphanumeric() || "_$".contains(letter));
    names.retain(|name| is_identifier(name) && !name.starts_with(char::is_numeric) && code.contains(name.as_str()));
    let value = script::evaluate(&format!("(({}) => {function}({code}))()", names.join(",")));
    let written = || brief(&cson.split_whitespace().collect::<Vec<_>>().join(" "));
    value.map_err(|failure| failure.note(format!("while evaluating {}", written())))?.map(json).transpose()
}

/// The text between a step's quotes, and whether those are backticks.
fn inside(quoted: &str) -> (&str, bool) {
    let mut letters = quoted.chars();
    let is_code = letters.next() == Some('`');
    letters.next_back();
    (letters.as_str(), is_code)
}

/// A text as it stands, or the value of an expression in backticks.
pub fn quoted(quoted: &str, evaluate: fn(&str) -> Result<Option<Json>>) -> Result<Option<Json>> {
    match inside(quoted) {
        (code, true) => evaluate(code),
        (text, false) => Ok(Some(text.into())),
    }
}

/// For a path, an id or a name.
pub fn text(written: &str) -> Result<String> {
    let value = quoted(written, evaluate)?;
    let unfit =
        || Failure::error(format!("{written} should give a text or a number, but is {}", shown(value.as_ref())));
    value.as_ref().and_then(scalar).ok_or_else(unfit)
}

pub fn scalar(value: &Json) -> Option<String> {
    match value {
        Json::String(text) => Some(text.clone()),
        Json::Number(_) | Json::Bool(_) => Some(value.to_string()),
        _ => None,
    }
}

pub fn shown(value: Option<&Json>) -> String {
    value.map_or_else(|| "undefined".into(), |value| brief(&value.to_string()))
}

fn json(value: Value) -> Result<Json> {
    Ok(match value {
        Value::Text(text) => text.into(),
        Value::Json(text) => serde_json::from_str(&text)?,
        Value::Bytes(bytes) => bytes.into(),
    })
}

pub fn kept(name: &str) -> Result<Option<Json>> {
    variables::get(name)?.map(json).transpose()
}

pub fn keep(name: &str, value: Option<Json>) -> Outcome {
    let Undefined(mut names) = state::load(Scope::Scenario)?;
    names.retain(|other| other != name);
    names.extend(value.is_none().then(|| name.to_owned()));
    state::store(Scope::Scenario, &Undefined(names))?;
    match value {
        Some(Json::String(text)) => variables::set(name, text),
        Some(other) => variables::set(name, Source::json(other.to_string())),
        None => variables::unset(name),
    }
}
