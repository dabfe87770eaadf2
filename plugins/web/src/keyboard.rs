//! Steps that type, and press keys.

use stepwell_language::name;
use stepwell_page::{Click, Element, keys};
use stepwell_sdk::prelude::*;

use crate::elements::{self, element};
use crate::events::{is_arranged, perform};

steps![type_text, type_value, append_text, append_value, new_line, clear, press, send_to, send];

pub const CLEAR_FIRST: Setting =
    Setting::new("web.clear-first", "Whether a field is cleared before text is typed in it.").default("false");
pub const CLICK_FIRST: Setting =
    Setting::new("web.click-first", "Whether a field is clicked before text is typed in it.").default("false");

/// Types a text in a field, and with `enter` then presses that key. A file field takes a path.
#[action(regex = concat!(r#"I type "(.*?)" in "#, name!()), example = r#"I type "Assam" in the search field"#, fallback)]
#[action(regex = concat!(r#"I enter "(.*?)" in "#, name!()), example = r#"I enter "Assam" in the search field"#, fallback)]
fn type_text(step: &Invocation, text: &str, name: &str) -> Outcome {
    let typing = |field: &Element, then: &[char]| {
        if CLICK_FIRST.require()? {
            field.click(Click::Left, &[])?;
        }
        if CLEAR_FIRST.require()? {
            field.clear()?;
        }
        field.type_text(text, then)
    };
    if !step.text.starts_with("I enter") {
        return perform(step, name, "typed", |field| typing(field, &[]));
    }
    if !is_arranged(name, "typed")? && !is_arranged(name, "entered")? {
        return typing(&element(step, name)?, &[keys::ENTER]);
    }
    perform(step, name, "typed", |field| typing(field, &[]))?;
    press(step, "enter", name)
}

/// Types the value of a name in a field, and with `enter` then presses that key.
#[action(regex = r#"I type ([^"].* in .+)"#, example = "I type the tea in the search field", fallback)]
#[action(regex = r#"I enter ([^"].* in .+)"#, example = "I enter the tea in the search field", fallback)]
fn type_value(step: &Invocation, words: &str) -> Outcome {
    let (source, name) = elements::split_required(words, " in ")?;
    type_text(step, &variables::text(source)?, name)
}

/// Types a text after what a field holds.
#[action(regex = concat!(r#"I append "(.*?)" to "#, name!()), example = r#"I append " tea" to the search field"#, fallback)]
fn append_text(step: &Invocation, text: &str, name: &str) -> Outcome {
    perform(step, name, "typed", |field| field.append(text))
}

/// Types the value of a name after what a field holds.
#[action(regex = r#"I append ([^"].* to .+)"#, example = "I append the tea to the search field", fallback)]
fn append_value(step: &Invocation, words: &str) -> Outcome {
    let (source, name) = elements::split_required(words, " to ")?;
    append_text(step, &variables::text(source)?, name)
}

/// Starts a new line in a field, with shift and enter.
#[action(regex = concat!("I insert a new line in ", name!()), example = "I insert a new line in the note field")]
fn new_line(step: &Invocation, name: &str) -> Outcome {
    element(step, name)?.press(&[keys::SHIFT, keys::ENTER])
}

/// Empties a field.
#[action(regex = concat!("I clear ", name!()), example = "I clear the search field", fallback)]
fn clear(step: &Invocation, name: &str) -> Outcome {
    perform(step, name, "cleared", Element::clear)
}

/// Presses enter or tab in an element.
#[action(regex = concat!("I press (enter|tab) in ", name!()), example = "I press tab in the search field")]
fn press(step: &Invocation, key: &str, name: &str) -> Outcome {
    let (key, event) = if key == "tab" { (keys::TAB, "tabbed") } else { (keys::ENTER, "entered") };
    perform(step, name, event, |field| field.press(&[key]))
}

/// Presses keys in an element. Commas separate them, and shift, control, alt and meta stay down.
#[action(regex = concat!(r#"I send "([^"]+)" to "#, name!()), example = r#"I send "CONTROL,A" to the search field"#, fallback)]
fn send_to(step: &Invocation, names: &str, name: &str) -> Outcome {
    element(step, name)?.press(&keys::parse(names, ',')?)
}

/// Presses keys wherever the focus is.
#[action(regex = r#"I send "([^"]+)""#, example = r#"I send "ESCAPE""#, fallback)]
fn send(names: &str) -> Outcome {
    keys::send(&keys::parse(names, ',')?)
}
