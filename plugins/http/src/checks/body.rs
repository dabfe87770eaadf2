//! Checks of the body as text or bytes.

use stepwell_sdk::prelude::*;

use super::phrases::{Quoted, brief};
use super::text::TextTest;
use crate::response::{BODY, check};

steps![text, long_text, empty, equals_file];

const SUBJECT: &str = "the response body";

pub fn source() -> Source {
    Source::variable(BODY)
}

/// A note on how the body starts.
pub fn start() -> Result<String> {
    Ok(match find(r"(?s)\A.{1,301}")? {
        Some(start) => format!("the body is: {}", brief(&start).split_whitespace().collect::<Vec<_>>().join(" ")),
        None => "the body is empty".to_owned(),
    })
}

fn find(pattern: &str) -> Result<Option<String>> {
    Ok(query::regex_find(source(), pattern, 1)?.into_iter().flatten().next().flatten())
}

fn bytes() -> Result<Vec<u8>> {
    Ok(match variables::require(BODY)? {
        Value::Text(text) | Value::Json(text) => text.into_bytes(),
        Value::Bytes(bytes) => bytes,
    })
}

/// Only a test of the whole text copies the body out of the host.
fn test(test: &TextTest) -> Outcome {
    let literal = || format!(r"\Q{}\E", test.operand.replace(r"\E", r"\E\\E\Q"));
    let pattern = match test.verb {
        "be" => return test.check(SUBJECT, &String::from_utf8_lossy(&bytes()?)),
        "contain" => literal(),
        "start with" => format!(r"\A{}", literal()),
        "end with" => format!(r"{}\z", literal()),
        _ => test.operand.clone(),
    };
    if find(&pattern)?.is_some() == test.negated { Err(test.unmet(SUBJECT).note(start()?)) } else { Ok(()) }
}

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
