//! Steps that give a name a fixed value.

use stepwell_language::{Literal, binding, literal, name, text};
use stepwell_sdk::prelude::*;

steps![bind_text, bind_literal];

/// Binds a name to a text, given in quotes or as a doc string.
#[context(regex = concat!(name!(), " is", text!()), example = r#"the drink is "tea""#, fallback)]
#[context(regex = concat!(name!(), " will be", text!()), example = r#"the drink will be "tea""#, fallback)]
pub fn bind_text(step: &Invocation, name: &str, value: Text) -> Outcome {
    refuse_as_check(step, name)?;
    variables::set(name, value)
}

/// Binds a name to the empty text, `true` or `false`.
#[context(regex = concat!(name!(), " is ", literal!()), example = "the note is blank", fallback)]
fn bind_literal(step: &Invocation, name: &str, value: Literal) -> Outcome {
    bind_text(step, name, Text(value.0))
}

/// `Then the total is "5"` reads as a check, but would pass whatever the total was.
fn refuse_as_check(step: &Invocation, name: &str) -> Outcome {
    if !binding::reads_as_check(step)? {
        return Ok(());
    }
    let failure = Failure::error(format!("this step would bind \"{name}\", not check it"));
    if binding::is_awaited(step) {
        return Err(failure.help("what follows `until` here is a check: write `should be`"));
    }
    Err(failure
        .note(format!("the setting {} allows binding after `Then`", binding::AFTER_THEN.name))
        .help("write `should be` to check it, or `Given` to bind it"))
}
