//! Checks of the body as text or bytes.

use stepwell_exchange::body::{SUBJECT, find, test};
pub use stepwell_exchange::body::{source, start};
use stepwell_sdk::prelude::*;

use super::phrases::Quoted;
use super::text::TextTest;
use crate::response::check;

steps![text, long_text, empty, equals_file];

/// Checks the text of the body.
#[assertion(regex = phrase!("the response body" SHOULD VERB " " QUOTED), example = r#"the response body should contain "tea""#)]
fn text(not: Option<&str>, verb: &str, text: Quoted) -> Outcome {
    check(|_| test(&TextTest::new(not, verb, &text)?))
}

/// Checks the text of the body against a doc string.
#[assertion(regex = phrase!("the response body" SHOULD VERB ":"), example = "the response body should contain:\n\"\"\"\ntea\n\"\"\"")]
fn long_text(not: Option<&str>, verb: &str, text: DocString) -> Outcome {
    check(|_| test(&TextTest::new(not, verb, &text.content)?))
}

/// Checks that the body has no content, or has some.
#[assertion(regex = phrase!("the response body" SHOULD "be empty"), example = "the response body should be empty")]
fn empty(not: Option<&str>) -> Outcome {
    check(|_| match (find("(?s).")?, not) {
        (Some(_), None) => Err(Failure::assertion("the response body should be empty").note(start()?)),
        (None, Some(_)) => fail!("the response body should not be empty"),
        _ => Ok(()),
    })
}

/// Checks that the body has exactly the bytes of a file.
#[assertion(regex = phrase!("the response body should (?:be|equal) the file " QUOTED), example = r#"the response body should be the file "logo.png""#)]
fn equals_file(path: Quoted) -> Outcome {
    check(|_| match files::first_difference(&path, source())? {
        Some(offset) => fail!("{SUBJECT} differs from the file \"{}\" at byte {}", &*path, offset + 1),
        None => Ok(()),
    })
}
