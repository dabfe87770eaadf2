//! Steps that prepare and send a request, and that check its status and headers.

use std::fmt::Display;

use serde::{Deserialize, Serialize};
use serde_json::{Value as Json, json};
use stepwell_exchange::fields::Field;
use stepwell_exchange::headers::set_header;
use stepwell_exchange::outgoing::Outgoing;
use stepwell_exchange::payload::{FORM, Payload};
use stepwell_exchange::text::TextTest;
use stepwell_exchange::{Pairs, body, response};
use stepwell_sdk::prelude::*;

use crate::session::{self, Session};
use crate::substitution::arithmetic::{self, Scalar};
use crate::substitution::{Filled, scenario_value, substitute};
use crate::{is_on, python};

steps![with_header, with_body, request, simulate, response_csrf, request_csrf, status, header];

const BODY: &str = "_body";
const REQUEST_CSRF_HEADER: &str = "_request_csrf_header";
const RESPONSE_CSRF_HEADER: &str = "_response_csrf_header";
const CSRF_VALUE: &str = "_csrf_value";

#[derive(Default, Serialize, Deserialize)]
pub struct Headers {
    next: Pairs,
    pub sent: Pairs,
}

/// Sets a header of the next request.
#[context("With header {string}: {string}", example = r#"With header "Accept": "application/json""#)]
fn with_header(headers: &mut Headers, name: Filled, value: Filled) {
    set_header(&mut headers.next, &name, value.0);
}

/// Sets the body of the next request.
#[context("With body {string}", example = r#"With body "item=tea""#)]
#[context("With body", example = "With body\n\"\"\"\n{\"item\": \"tea\"}\n\"\"\"")]
fn with_body(text: Text) -> Outcome {
    variables::set(BODY, substitute(&text)?)
}

/// Sends a request with the headers and the body that were set for it.
#[action("Request {string} {string}", example = r#"Request "GET" "http://localhost:8080/orders""#)]
fn request(headers: &mut Headers, method: Filled, url: Filled) -> Outcome {
    let (session, body) = (Session::current()?, scenario_value(BODY)?);
    variables::unset(BODY)?;
    headers.sent = std::mem::take(&mut headers.next);
    if let Some((name, token)) = scenario_value(REQUEST_CSRF_HEADER)?.zip(session.get(CSRF_VALUE)) {
        set_header(&mut headers.sent, &name, token);
    }
    if is_on(settings::property("report_request")?) {
        log::info(&exchange_text('>', format!("{} {}", &*method, &*url), &headers.sent, body.as_deref()));
    }
    let follows = is_on(
        scenario_value("follow_redirects")?
            .or(session.get("follow_redirects").map(str::to_owned))
            .or(settings::property("follow_redirects")?),
    );
    let payload = body.map_or(Payload::Empty, |body| Payload::text(body, FORM));
    let outgoing =
        Outgoing { method: method.0, url: url.0, headers: headers.sent.clone(), payload, ..Outgoing::default() };
    let response = outgoing.send(&[("follow-redirects", follows)])?;
    if is_on(settings::property("report_response")?) {
        log::info(&exchange_text('<', response.status.to_string(), &response.headers, Some(&response::shown_body())));
    }
    let token = session.get(RESPONSE_CSRF_HEADER).and_then(|name| response.header_values(name).next());
    token.map_or(Ok(()), |token| session::store(CSRF_VALUE, token))
}

/// Replaces the body of the response, and sends nothing.
#[action("Simulate response body: {string}", example = r#"Simulate response body: "[1, 2]""#)]
#[action("Simulate response body:", example = "Simulate response body:\n\"\"\"\n[1, 2]\n\"\"\"")]
fn simulate(text: Text) -> Outcome {
    variables::set(response::BODY, substitute(&text)?)
}

/// From now on, keeps this header of any response in the session as the CSRF token.
#[context("Response CSRF header {string}", example = r#"Response CSRF header "X-CSRF-Token""#)]
fn response_csrf(name: Filled) -> Outcome {
    session::store(RESPONSE_CSRF_HEADER, &name)
}

/// Sends the CSRF token in this header for the rest of the scenario.
#[context("Request CSRF header {string}", example = r#"Request CSRF header "X-CSRF-Token""#)]
fn request_csrf(name: Filled) -> Outcome {
    variables::set(REQUEST_CSRF_HEADER, name.0)
}

/// Checks the status code.
#[assertion("Assert status {string}", example = r#"Assert status "200""#)]
fn status(code: Filled) -> Outcome {
    response::expect_status(false, code.trim())
}

/// Checks that a header has a value, as a whole or between its commas.
#[assertion("Assert header {string}: {string}", example = r#"Assert header "Allow": "GET""#)]
fn header(name: Filled, wanted: Filled) -> Outcome {
    response::check(|response| {
        if response.header_values(&name).flat_map(|value| value.split(',')).any(|part| part.trim() == &*wanted) {
            return Ok(());
        }
        Field::Header.test(response, &name, &TextTest::literal(false, "be", wanted.0))
    })
}

/// The placeholders that show the pack's own state.
pub fn internal(key: &str) -> Result<Option<String>> {
    let value = match key {
        "_headers" => {
            Some(state::load::<Headers>(Scope::Scenario)?.next).filter(|next| !next.is_empty()).map(Json::from_iter)
        }
        "_response" => response::last_response()
            .ok()
            .map(|last| json!({ "body": response::shown_body(), "headers": last.headers, "status": last.status })),
        _ => None,
    };
    Ok(value.as_ref().map(python::text))
}

/// The one match that most steps need.
pub fn only<T>(subject: &dyn Display, mut matches: Vec<T>) -> Result<T> {
    let fault = match (matches.pop(), matches.len()) {
        (Some(only), 0) => return Ok(only),
        (Some(_), others) => format!("{subject} should have one match, but has {}", others + 1),
        (None, _) => format!("{subject} is missing"),
    };
    Err(Failure::assertion(fault).note(body::start()?))
}

/// `condition` is what follows the count in an expression, such as `>=2`.
pub fn expect_count(subject: &dyn Display, count: usize, condition: &str) -> Outcome {
    match arithmetic::evaluate(&format!("{count}{condition}")) {
        Ok(Scalar::Truth(true)) => Ok(()),
        Ok(Scalar::Truth(false)) => fail!("the number of matches of {subject} should be {condition}, but is {count}"),
        _ => Err(Failure::error(format!("\"{condition}\" is not a condition")).help("write one such as ==2 or >=1")),
    }
}

/// A request or a response, with a mark before each line.
pub fn exchange_text(mark: char, first: String, headers: &Pairs, body: Option<&str>) -> String {
    let headers = headers.iter().map(|(name, value)| format!("{name}: {value}"));
    let lines = [first].into_iter().chain(headers).chain(body.map(|body| format!("\n{body}")));
    Vec::from_iter(lines.map(|line| format!("{mark} {line}"))).join("\n")
}
