//! Keeps a value of the last response in a variable, for later steps of any pack.

use stepwell_exchange::fields::Field;
use stepwell_sdk::prelude::*;
use stepwell_sdk::variables::Binding;

use super::json::Place;
use super::phrases::Quoted;
use super::xml;
use crate::response::check;

steps![json, json_by_path, field, xpath];

fn keep(name: &str, secret: Option<&str>, value: Value) -> Outcome {
    if name.is_empty() {
        return Err(Failure::error("the value needs a name").help("end the step with `as \"name\"`"));
    }
    Binding { secret: secret.is_some(), ..Binding::SCENARIO }.set(name, value)
}

/// Keeps the first match of a JSON path. A secret is masked in every report.
#[action(regex = phrase!("I grab " QUOTED " as ((?:the |a )?secret )?" QUOTED), example = r#"I grab "$.token" as the secret "token""#)]
fn json(path: Quoted, secret: Option<&str>, name: Quoted) -> Outcome {
    check(|_| keep(&name, secret, Value::Json(Place { path: &path }.first()?)))
}

/// Keeps the first match of a JSON path, under the letters, digits and underscores of that path.
#[action(regex = r#"I grab ("(?:[^"\\]|\\.)*")"#, example = r#"I grab "$.id""#)]
fn json_by_path(path: Quoted) -> Outcome {
    let name: String = path.chars().filter(|&c| c.is_ascii_alphanumeric() || c == '_').collect();
    check(|_| keep(&name, None, Value::Json(Place { path: &path }.first()?)))
}

/// Keeps the first value of a header or cookie.
#[action(
    regex = phrase!("I grab (?:the )?((?:response )?(?:header|cookie)|stored cookie) " QUOTED " as ((?:the |a )?secret )?" QUOTED),
    example = r#"I grab the header "Location" as "order""#
)]
fn field(field: Field, source: Quoted, secret: Option<&str>, name: Quoted) -> Outcome {
    check(|response| keep(&name, secret, field.require(response, &source)?.swap_remove(0).into()))
}

/// Keeps the text of the first node that an XPath selects, or the value that it computes.
#[action(regex = phrase!("I grab (?:the )?XPath " QUOTED " as ((?:the |a )?secret )?" QUOTED), example = r#"I grab the XPath "/order/@id" as "id""#)]
fn xpath(path: Quoted, secret: Option<&str>, name: Quoted) -> Outcome {
    check(|_| keep(&name, secret, xml::texts(&path)?.swap_remove(0).into()))
}
