//! The body of the last response, which stays in the host where it can.

use stepwell_sdk::prelude::*;

use crate::response::BODY;
use crate::text::{TextTest, brief};

pub const SUBJECT: &str = "the response body";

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

pub fn find(pattern: &str) -> Result<Option<String>> {
    Ok(query::regex_find(source(), pattern, 1)?.into_iter().flatten().next().flatten())
}

fn bytes() -> Result<Vec<u8>> {
    Ok(match variables::require(BODY)? {
        Value::Text(text) | Value::Json(text) => text.into_bytes(),
        Value::Bytes(bytes) => bytes,
    })
}

/// Only a test of the whole text copies the body out of the host.
pub fn test(test: &TextTest) -> Outcome {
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

/// For a pack whose paths the host cannot follow.
pub fn json() -> Result<serde_json::Value> {
    let bytes = bytes()?;
    let parsed = serde_json::from_slice(bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&bytes));
    parsed.or_else(|why| Err(Failure::assertion(format!("{SUBJECT} is not JSON: {why}")).note(start()?)))
}
