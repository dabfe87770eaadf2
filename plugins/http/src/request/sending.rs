//! Steps that send a request.

use stepwell_sdk::prelude::*;

use super::draft::Draft;
use super::outgoing;
use super::payload::{Payload, TEXT, XML};
use super::{bodies, cache};
use crate::placeholders::fill;
use crate::response;
use crate::settings::{CACHE, Settings};

steps![plain, with_query, with_json, with_form, with_xml, with_text, with_graphql];

/// Sends a request with any method, and all that was prepared for it. An error status does not fail the step.
#[action("I send a(n) {word} request to {string}", example = r#"I send a GET request to "http://localhost:8080/user""#)]
fn plain(method: &str, url: &str) -> Outcome {
    send(method, url, |_| Ok(()))
}

/// Sends a request with query parameters, named by the table's first row and given in its second.
#[action(
    "I send a(n) {word} request to {string} with:",
    example = "I send a GET request to \"/orders\" with:\n| item | page |\n| tea | 2 |"
)]
fn with_query(method: &str, url: &str, table: Table) -> Outcome {
    send(method, url, |draft| {
        let values = table.records().next().ok_or_else(|| {
            Failure::error("the table has no row of values").help("write the names in one row, and the values below")
        })?;
        if table.rows().len() > 2 {
            log::warning("only the first row of values becomes the query; for more, use `I add query parameters:`");
        }
        for (name, value) in values.iter() {
            draft.query.push((fill(name)?, fill(value)?));
        }
        Ok(())
    })
}

/// Sends a request with a JSON body. Numbers are sent as written.
#[action(
    "I send a(n) {word} request to {string} with JSON:",
    example = "I send a POST request to \"/orders\" with JSON:\n\"\"\"\n{\"item\": \"tea\"}\n\"\"\""
)]
fn with_json(method: &str, url: &str, json: DocString) -> Outcome {
    send_body(method, url, Payload::json(&json.content))
}

/// Sends a request with a form, from rows of name and value. A value `file://path` uploads that file.
#[action(
    "I send a(n) {word} request to {string} with form:",
    example = "I send a POST request to \"/orders\" with form:\n| item | tea |"
)]
fn with_form(method: &str, url: &str, table: Table) -> Outcome {
    send_body(method, url, bodies::form_payload(&table))
}

/// Sends a request with an XML body.
#[action(
    "I send a(n) {word} request to {string} with XML:",
    example = "I send a POST request to \"/orders\" with XML:\n\"\"\"\n<order/>\n\"\"\""
)]
fn with_xml(method: &str, url: &str, xml: DocString) -> Outcome {
    send_body(method, url, Ok(Payload::text(xml.content, XML)))
}

/// Sends a request with a text body.
#[action(
    "I send a(n) {word} request to {string} with text:",
    example = "I send a POST request to \"/notes\" with text:\n\"\"\"\ntwo teas\n\"\"\""
)]
fn with_text(method: &str, url: &str, text: DocString) -> Outcome {
    send_body(method, url, Ok(Payload::text(text.content, TEXT)))
}

/// Sends a request with a GraphQL query as its body.
#[action(
    "I send a(n) {word} request to {string} with GraphQL:",
    example = "I send a POST request to \"/graphql\" with GraphQL:\n\"\"\"\n{ orders { item } }\n\"\"\""
)]
fn with_graphql(method: &str, url: &str, query: DocString) -> Outcome {
    send_body(method, url, Payload::graphql(&query.content, None, None))
}

fn send_body(method: &str, url: &str, payload: Result<Payload>) -> Outcome {
    send(method, url, |draft| payload.map(|payload| draft.payload = payload))
}

fn send(method: &str, url: &str, amend: impl FnOnce(&mut Draft) -> Outcome) -> Outcome {
    let sent = Settings::load().and_then(|settings| {
        let request = outgoing::prepare(method, url, &settings, amend)?.request(&settings)?;
        let cached = request.method == "GET" && settings.is_on(CACHE)?;
        let response = if cached { cache::fetch(&request)? } else { request.send()?.into() };
        outgoing::received(&response, &settings)
    });
    sent.or_else(|failure| response::forget().and(Err(failure)))
}
