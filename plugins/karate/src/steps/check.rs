//! The keywords that check something.

use stepwell_sdk::prelude::*;

use super::{perform, with_doc_string};
use crate::http::Last;
use crate::{expression, matching, value};

steps![matches, asserts, status];

/// Compares two values, in which markers such as `#string` stand for any value of a kind.
#[assertion(regex = r"match\s+(.+)", example = "match { id: 7 } == { id: '#number' }")]
fn matches(text: &str, doc_string: Option<DocString>) -> Outcome {
    perform("match", || matching::check(&with_doc_string(Some(text), doc_string)))
}

/// Checks that JavaScript gives exactly `true`.
#[assertion(regex = r"assert\s+(.+)", example = "assert 1 + 1 == 2")]
fn asserts(code: &str) -> Outcome {
    perform("assert", || match expression::script(code)? {
        value::Json::Bool(true) => Ok(()),
        other => {
            Err(Failure::assertion(format!("this is not true: {code}")).expected(true).actual(value::untagged(&other)))
        }
    })
}

/// Checks the status code of the last response.
#[assertion(regex = r"status\s+(\d+)", example = "status 200")]
fn status(expected: u16) -> Outcome {
    perform("status", || {
        let none = || Failure::error("there is no response yet").help("send a request first, with `method`");
        expect_eq("the status", Last::load()?.ok_or_else(none)?.status, expected).map_err(Last::explain)
    })
}
