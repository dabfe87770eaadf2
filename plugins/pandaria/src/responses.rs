//! Checks of the last HTTP response.

use stepwell_exchange::fields::Field;
use stepwell_exchange::text::TextTest;
use stepwell_exchange::{body, response};
use stepwell_sdk::prelude::*;

use crate::interpolation::Quoted;
use crate::replay::check;
use crate::setup::content;

steps![status, whole_body, header];

/// Checks the status code.
#[assertion(regex = r"status: (\d+)", example = "status: 200")]
fn status(code: &str) -> Outcome {
    check(|| response::expect_status(false, code))
}

/// Checks the exact text of the body.
#[assertion(regex = concat!("response body", content!()), example = "response body: responses/order.json")]
fn whole_body(file: Option<&str>, doc_string: Option<DocString>) -> Outcome {
    let test = TextTest::literal(false, "be", content(file, doc_string)?);
    check(|| response::check(|_| body::test(&test)))
}

/// Checks a header, whose values are joined by commas if it is repeated.
#[assertion(regex = concat!("response header: '(.+?)'=", quoted!()), example = "response header: 'Content-Type'='text/plain'")]
fn header(name: &str, expected: Quoted) -> Outcome {
    let what = format!("the response header \"{name}\"");
    check(|| response::check(|last| expect_eq(&what, Field::Header.require(last, name)?.join(","), &*expected.text)))
}
