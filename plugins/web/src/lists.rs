//! Steps that choose from a `<select>` list.

use stepwell_language::name;
use stepwell_page::Choice;
use stepwell_sdk::prelude::*;

use crate::elements;
use crate::events::perform;

steps![by_position, by_text, by_name];

/// Selects or deselects an option by its place, counted from 1.
#[action(
    regex = concat!(r"I (de)?select the (\d+)(?:st|nd|rd|th) option in ", name!()),
    example = "I select the 2nd option in the tea list"
)]
fn by_position(step: &Invocation, de: Option<&str>, position: u32, name: &str) -> Outcome {
    choose(step, name, Choice::Position(position), de.is_none())
}

/// Selects or deselects an option by its text, or by its value.
#[action(
    regex = concat!(r#"I (de)?select "(.*?)" in "#, name!(), "( by value)?"),
    example = r#"I select "Assam" in the tea list"#,
    fallback
)]
fn by_text(step: &Invocation, de: Option<&str>, text: &str, name: &str, by_value: Option<&str>) -> Outcome {
    choose(step, name, if by_value.is_some() { Choice::Value(text) } else { Choice::Text(text) }, de.is_none())
}

/// Selects or deselects the option whose text, or value, a name holds.
#[action(
    regex = r#"I (de)?select ([^"].*? in .+?)( by value)?"#,
    example = "I select the tea in the tea list by value",
    fallback
)]
fn by_name(step: &Invocation, de: Option<&str>, words: &str, by_value: Option<&str>) -> Outcome {
    let (source, name) = elements::split_required(words, " in ")?;
    by_text(step, de, &variables::text(source)?, name, by_value)
}

fn choose(step: &Invocation, name: &str, choice: Choice<'_>, select: bool) -> Outcome {
    perform(step, name, if select { "selected" } else { "deselected" }, |list| list.choose(choice, select))
}
