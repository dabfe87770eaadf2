//! Variables, and the steps that set them. Their values are the host's, and their Java types are kept here.

use serde::{Deserialize, Serialize};
use serde_json::Value as Json;
use stepwell_exchange::fields::Field;
use stepwell_exchange::response;
use stepwell_sdk::chance;
use stepwell_sdk::prelude::*;

use crate::code::Code;
use crate::interpolation::Quoted;
use crate::typed::{Typed, Types, to_json};
use crate::{faker, results};

steps![from_code, from_faker, from_uuid, from_number, from_text, from_cookie, from_body, from_path];

macro_rules! var {
    ($($rest:expr),+) => {
        concat!(r#"var: ([^\s'"=<]+)"#, $($rest),+)
    };
}

/// What is known of a variable beside its value.
#[derive(Default, Serialize, Deserialize)]
struct Traits {
    types: Types,
    /// The feature's author wrote it, so a `${name}` in it is filled when it is inserted. A server's text never is.
    is_template: bool,
}

fn key(name: &str) -> String {
    format!("variable {name}")
}

fn traits(name: &str) -> Result<Traits> {
    Ok(state::get(Scope::Scenario, &key(name))?.unwrap_or_default())
}

fn store(name: &str, Typed { json, types }: Typed, is_template: bool) -> Outcome {
    let value = match json {
        Json::String(text) => Value::Text(text),
        other => Value::Json(other.to_string()),
    };
    variables::set(name, value)?;
    state::set(Scope::Scenario, &key(name), &Traits { types, is_template })
}

pub fn is_template(name: &str) -> Result<bool> {
    Ok(traits(name)?.is_template)
}

/// A variable, which the property `variables.<name>` gives its first value.
pub fn get(name: &str) -> Result<Option<Typed>> {
    let own = state::get::<Traits>(Scope::Scenario, &key(name))?;
    if let (None, Some(initial)) = (&own, settings::get::<String>(&format!("variables.{name}"))?) {
        return Ok(Some(Typed::plain(initial)));
    }
    let types = own.unwrap_or_default().types;
    variables::get(name)?.map(|value| Ok(Typed { json: to_json(value)?, types })).transpose()
}

/// A variable, or a part of one such as `order.items[0]`. `None` if there is no such variable.
pub fn follow(reference: &str) -> Result<Option<Typed>> {
    if let Some(whole) = get(reference)? {
        return Ok(Some(whole));
    }
    let (name, path) = reference.split_at(reference.find(['.', '[']).unwrap_or(reference.len()));
    let Some(whole) = get(name)? else { return Ok(None) };
    let missing = || Failure::assertion(format!("${{{reference}}} is missing")).note(format!("{name} is {whole}"));
    Typed::select(&whole.source(), &whole.types, &format!("${path}"))?.ok_or_else(missing).map(Some)
}

/// Sets a variable to the last value of a script.
#[context(regex = var!("=", code!()), example = "var: total=code: 2 * 3")]
fn from_code(name: &str, file_word: Option<&str>, given: Option<&str>, doc_string: Option<DocString>) -> Outcome {
    store(name, Code::of(file_word, given, doc_string)?.evaluate()?, false)
}

/// Sets a variable to a text in which each `#{Category.method}` is fake data.
#[context(regex = var!("=faker: (.+)"), example = "var: customer=faker: #{Name.fullName}")]
fn from_faker(name: &str, text: &str) -> Outcome {
    store(name, Typed::plain(faker::fill(text)?), false)
}

/// Sets a variable to a random UUID.
#[context(regex = var!("=random uuid"), example = "var: id=random uuid")]
fn from_uuid(name: &str) -> Outcome {
    store(name, Typed::plain(chance::uuid()?), false)
}

/// Sets a variable to an integer, or with a point, to a double.
#[context(regex = var!(r"=(-?\d+(?:\.\d+)?)"), example = "var: count=2")]
fn from_number(name: &str, number: &str) -> Outcome {
    store(name, Typed::number(None, number)?, false)
}

/// Sets a variable to a text.
#[context(regex = var!("=", quoted!()), example = "var: item='tea'")]
fn from_text(name: &str, text: Quoted) -> Outcome {
    store(name, Typed::plain(text.text), text.is_literal)
}

/// Sets a variable to a cookie that the response sets.
#[context(regex = var!("<-cookie: ?'(.+)'"), example = "var: session<-cookie:'SessionId'")]
fn from_cookie(name: &str, cookie: &str) -> Outcome {
    let value = response::check(|response| Field::Cookie.require(response, cookie))?.pop();
    store(name, Typed::plain(value), false)
}

/// Sets a variable to the text of the response.
#[context(regex = var!("<-response body"), example = "var: page<-response body")]
fn from_body(name: &str) -> Outcome {
    store(name, Typed::plain(response::check(|_| variables::text(response::BODY))?), false)
}

/// Sets a variable to what a path finds in the current result.
#[context(regex = var!("<-'(.+)'"), example = "var: id<-'$.id'")]
fn from_path(name: &str, path: &str) -> Outcome {
    store(name, results::read(path).map_err(results::explain)?, false)
}
