//! Steps that prepare a request's headers, query, path and cookies.

use stepwell_sdk::prelude::*;

use super::draft::{CONTENT_TYPE, Draft, Session, set_header, set_headers, set_pairs};
use super::payload::JSON;
use super::{Pairs, auth};
use crate::placeholders::{fill, fill_values, path_segment};

steps![
    accept_json,
    add_headers,
    add_lasting_headers,
    set_one_header,
    set_lasting_header,
    stop_header,
    set_parameter,
    add_parameters,
    add_segment,
    set_cookie,
    set_lasting_cookie,
    clear_cookies,
];

/// Sets the next request's Content-Type, and accepts JSON. Used again, it starts that request's headers afresh.
#[context("I send and accept JSON", example = "I send and accept JSON")]
#[context("I send {string} and accept JSON", example = r#"I send "text/csv" and accept JSON"#)]
fn accept_json(draft: &mut Draft, content_type: Option<&str>) {
    if std::mem::replace(&mut draft.has_types, true) {
        draft.headers.clear();
    }
    set_header(&mut draft.headers, "Accept", JSON);
    set_header(&mut draft.headers, CONTENT_TYPE, content_type.unwrap_or(JSON));
}

/// Sets headers of the next request, from rows of name and value.
#[context("I add Headers:/headers:", example = "I add Headers:\n| Accept-Language | de |")]
fn add_headers(draft: &mut Draft, table: Table) -> Outcome {
    apply(&mut draft.headers, table.pairs()?)
}

/// Sets headers for the rest of the scenario, from rows of name and value.
#[context(
    "I add Headers/headers for every request:",
    example = "I add headers for every request:\n| X-Tenant | north |"
)]
fn add_lasting_headers(session: &mut Session, table: Table) -> Outcome {
    apply(&mut session.headers, table.pairs()?)
}

/// Sets a header of the next request.
#[context("I set the header {string} to {string}", example = r#"I set the header "Accept-Language" to "de""#)]
fn set_one_header(draft: &mut Draft, name: String, value: String) -> Outcome {
    apply(&mut draft.headers, vec![(name, value)])
}

/// Sets a header for the rest of the scenario.
#[context(
    "I set the header {string} to {string} for every request",
    example = r#"I set the header "X-Tenant" to "north" for every request"#
)]
fn set_lasting_header(session: &mut Session, name: String, value: String) -> Outcome {
    apply(&mut session.headers, vec![(name, value)])
}

/// Stops sending a header that was set for every request, by a step or a setting.
#[context("I stop sending the header {string}", example = r#"I stop sending the header "X-Tenant""#)]
fn stop_header(session: &mut Session, name: &str) {
    session.stop_header(name);
}

fn apply(headers: &mut Pairs, written: Pairs) -> Outcome {
    let new = fill_values(written)?;
    auth::mask_headers(&new)?;
    set_headers(headers, new);
    Ok(())
}

/// Sets a query parameter of the next request.
#[context(
    "I set the query parameter {string} to {string}",
    example = r#"I set the query parameter "q" to "green tea""#
)]
fn set_parameter(draft: &mut Draft, name: String, value: &str) -> Outcome {
    set_pairs(&mut draft.query, vec![(name, fill(value)?)]);
    Ok(())
}

/// Adds query parameters to the next request, from rows of name and value. A name may repeat.
#[context("I add query parameters:", example = "I add query parameters:\n| tag | green |\n| tag | loose |")]
fn add_parameters(draft: &mut Draft, table: Table) -> Outcome {
    draft.query.extend(fill_values(table.pairs()?)?);
    Ok(())
}

/// Appends one segment to the next request's path, escaping every special character, `/` included.
#[context("I add the path segment {string}", example = r#"I add the path segment "green tea""#)]
fn add_segment(draft: &mut Draft, segment: &str) -> Outcome {
    draft.segments.push(path_segment(&fill(segment)?)?);
    Ok(())
}

/// Sends a cookie with the next request.
#[context("I set the cookie {string} to {string}", example = r#"I set the cookie "theme" to "dark""#)]
fn set_cookie(draft: &mut Draft, name: String, value: &str) -> Outcome {
    set_pairs(&mut draft.cookies, vec![(name, fill(value)?)]);
    Ok(())
}

/// Sends a cookie for the rest of the scenario.
#[context(
    "I set the cookie {string} to {string} for every request",
    example = r#"I set the cookie "theme" to "dark" for every request"#
)]
fn set_lasting_cookie(session: &mut Session, name: String, value: &str) -> Outcome {
    set_pairs(&mut session.cookies, vec![(name, fill(value)?)]);
    Ok(())
}

/// Forgets all cookies, whether a server or a step set them.
#[action("I clear the cookies", example = "I clear the cookies")]
fn clear_cookies(draft: &mut Draft, session: &mut Session) {
    draft.cookies.clear();
    session.cookies.clear();
    http::clear_cookies();
}
