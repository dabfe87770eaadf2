//! Checks of headers and cookies: names that may be missing or repeated.

use stepwell_exchange::fields::Field;
use stepwell_sdk::prelude::*;

use super::phrases::Quoted;
use super::text::TextTest;
use crate::response::check;

steps![value, exists, has, has_all];

/// Checks the value of a header or cookie. If it is repeated, any one value may fit.
#[assertion(
    regex = phrase!("the (response header|response cookie|stored cookie) " QUOTED SHOULD VERB " " QUOTED),
    example = r#"the response header "Content-Type" should contain "json""#
)]
fn value(field: Field, name: Quoted, not: Option<&str>, verb: &str, text: Quoted) -> Outcome {
    check(|response| field.test(response, &name, &TextTest::new(not, verb, &text)?))
}

/// Checks that a header or cookie is there, or is not.
#[assertion(
    regex = phrase!("the (response header|response cookie|stored cookie) " QUOTED SHOULD "exist"),
    example = r#"the response cookie "session" should exist"#
)]
fn exists(field: Field, name: Quoted, not: Option<&str>) -> Outcome {
    check(|response| {
        if not.is_none() {
            return field.require(response, &name).map(drop);
        }
        field.expect_absent(response, &name)
    })
}

/// Checks that the response has a header or sets a cookie, or does not.
#[assertion(
    regex = phrase!("the response" SHOULD "have (?:a |the )?(header|cookie) " QUOTED),
    example = r#"the response should not have header "X-Powered-By""#
)]
fn has(not: Option<&str>, field: Field, name: Quoted) -> Outcome {
    exists(field, name, not)
}

/// Checks the headers in a table of names and values. The response may have others.
#[assertion(
    "the response should have headers:",
    example = "the response should have headers:\n| Content-Type | application/json |"
)]
fn has_all(table: Table) -> Outcome {
    check(|response| {
        let test =
            |(name, value): &(String, String)| Field::Header.test(response, name, &TextTest::new(None, "be", value)?);
        table.pairs()?.iter().try_for_each(test)
    })
}
