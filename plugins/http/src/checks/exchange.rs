//! Checks of the exchange as a whole: its status, time, protocol and final URL.

use stepwell_sdk::prelude::*;

use super::phrases::{Bound, Quoted};
use super::text::TextTest;
use crate::response::{check, expect_status};

steps![status, time, version, url];

/// Checks the status: a code, a class such as `2xx`, or several joined by `or`.
#[assertion(
    regex = phrase!("the response status" SHOULD r#"be ("?(?:\d+|[1-5]xx)"?(?: or "?(?:\d+|[1-5]xx)"?)*)"#),
    example = "the response status should be 200"
)]
fn status(not: Option<&str>, wanted: &str) -> Outcome {
    expect_status(not.is_some(), &wanted.replace('"', ""))
}

/// Checks the time from sending the request until the last byte of the body.
#[assertion(
    regex = phrase!("the response time should be " BOUND " " NUMBER " ?(ms|milliseconds?|s|seconds?)"),
    example = "the response time should be less than 500 ms"
)]
fn time(bound: Bound, limit: &str, unit: &str) -> Outcome {
    check(|response| {
        let (digits, per_unit) = if unit.starts_with('m') { (3, 1000) } else { (6, 1_000_000) };
        let taken = format!("{}.{:0digits$}", response.microseconds / per_unit, response.microseconds % per_unit);
        let words = bound.words;
        ensure!(
            bound.admits(&taken, limit)?,
            "the response time should be {words} {limit} {unit}, but is {taken} {unit}"
        );
        Ok(())
    })
}

/// Checks the version of HTTP that the server answered in.
#[assertion(
    regex = r#"the response (?:HTTP )?version should be "?(?:HTTP/)?(\d(?:\.\d)?)"?"#,
    example = "the response HTTP version should be 1.1"
)]
fn version(wanted: &str) -> Outcome {
    check(|response| {
        let (actual, wanted) = (&response.version, format!("HTTP/{wanted}"));
        let is_same = actual.trim_end_matches(".0") == wanted.trim_end_matches(".0");
        ensure!(is_same, "the response version should be {wanted}, but is {actual}");
        Ok(())
    })
}

/// Checks the address that answered, after any redirects.
#[assertion(regex = phrase!("the response URL" SHOULD VERB " " QUOTED), example = r#"the response URL should end with "/orders/7""#)]
fn url(not: Option<&str>, verb: &str, text: Quoted) -> Outcome {
    check(|response| TextTest::new(not, verb, &text)?.check("the response URL", &response.url))
}
