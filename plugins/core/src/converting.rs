//! Steps that write a value in another form: base64, or a pattern for dates or numbers.

use base64::Engine;
use base64::engine::general_purpose::{STANDARD, STANDARD_NO_PAD};
use stepwell_language::name;
use stepwell_sdk::prelude::*;

steps![decode, encode, format];

/// Decodes base64, in place or into another name.
#[action(
    regex = concat!("I base64 decode ", name!(), "(?: as ", name!(), ")?"),
    example = "I base64 decode the token as the claims"
)]
fn decode(source: &str, name: Option<&str>) -> Outcome {
    let value =
        String::from_utf8(decoded(source)?).map_or_else(|binary| Value::Bytes(binary.into_bytes()), Value::Text);
    variables::set(name.unwrap_or(source), value)
}

/// Encodes as base64, in place or into another name.
#[action(
    regex = concat!("I base64 encode ", name!(), "(?: as ", name!(), ")?"),
    example = "I base64 encode the claims as the token"
)]
fn encode(source: &str, name: Option<&str>) -> Outcome {
    let bytes = match variables::require(source)? {
        Value::Bytes(bytes) => bytes,
        text => text.into_text()?.into_bytes(),
    };
    variables::set(name.unwrap_or(source), STANDARD.encode(bytes))
}

/// Takes either alphabet, with or without padding and line breaks.
pub fn decoded(name: &str) -> Result<Vec<u8>> {
    let text: String = variables::text(name)?.split_whitespace().collect();
    let standard = text.trim_end_matches('=').replace('-', "+").replace('_', "/");
    let invalid = |error| Failure::error(format!("\"{name}\" is not base64")).note(format!("{error}"));
    STANDARD_NO_PAD.decode(standard).map_err(invalid)
}

/// Rewrites a date or a number from one pattern into another. `@DateTime` or `@Number` says which it is.
#[action(
    regex = concat!("I format ", name!(), r#" from "(.+?)" to "(.+?)" as "#, name!()),
    example = r#"I format the day from "yyyy-MM-dd" to "d MMMM yyyy" as the date"#
)]
fn format(step: &Invocation, source: &str, from: &str, to: &str, name: &str) -> Outcome {
    let convert = match (step.annotation("DateTime"), step.annotation("Number")) {
        (Some(_), None) => patterns::convert_time,
        (None, Some(_)) => patterns::convert_number,
        _ => {
            return Err(Failure::error("the step must say whether it formats a date or a number")
                .help("put either @DateTime or @Number before `I format`"));
        }
    };
    variables::set(name, convert(&variables::text(source)?, from, to).map_err(Failure::into_error)?)
}
