//! Steps that write to the step's log.

use serde_json::Value as Json;
use stepwell_exchange::response::{self, last_response};
use stepwell_sdk::prelude::*;

use crate::requests::{Headers, exchange_text};
use crate::session::Session;
use crate::substitution::{Filled, scenario_value};

steps![text, pretty, placeholders, headers, status, body];

/// Logs a text.
#[action("Print {string}", example = r#"Print "the order is ${order}""#)]
fn text(text: Filled) {
    log::info(&text);
}

/// Logs JSON with indentation.
#[action("Pretty print {string}", example = r#"Pretty print "[1, 2]""#)]
fn pretty(json: Filled) -> Outcome {
    let json: Json = json.parse().map_err(|why| Failure::error(format!("this is not JSON: {why}")))?;
    log::info(&format!("{json:#}"));
    Ok(())
}

/// Logs the properties, and the values of the session and the scenario.
#[action("Print placeholders", example = "Print placeholders")]
fn placeholders() -> Outcome {
    let mut all = settings::with_prefix("")?;
    all.extend(variables::names().into_iter().filter_map(|key| Some((key.clone(), scenario_value(&key).ok()??))));
    all.extend(Session::current()?.values);
    all.retain(|(key, _)| key.chars().all(|c| c.is_ascii_alphanumeric() || c == '_'));
    all.sort();
    all.dedup();
    log::info(&Vec::from_iter(all.iter().map(|(key, value)| format!("{key} = {value}"))).join("\n"));
    Ok(())
}

/// Logs the headers of the last request and its response.
#[action("Print headers", example = "Print headers")]
fn headers(headers: &Headers) -> Outcome {
    let last = last_response()?;
    log::info(&exchange_text('>', format!("{} {}", last.method, last.url), &headers.sent, None));
    log::info(&exchange_text('<', last.status.to_string(), &last.headers, None));
    Ok(())
}

/// Logs the status of the response.
#[action("Print status", example = "Print status")]
fn status() {
    log::info(&last_response().map_or("there is no status".into(), |last| format!("the status is {}", last.status)));
}

/// Logs the body of the response, with indentation if it is JSON.
#[action("Print body", example = "Print body")]
fn body() -> Outcome {
    let text = if variables::is_set(response::BODY)? { response::shown_body() } else { "there is no body".into() };
    log::info(&text.parse::<Json>().map_or(text, |json| format!("{json:#}")));
    Ok(())
}
