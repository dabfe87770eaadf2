//! Steps that fill in fields and press keys.

use stepwell_page::{Element, keys, script};
use stepwell_sdk::prelude::*;

use crate::aliases::Given;
use crate::target::{Target, interact};
use crate::{arithmetic, pace};

steps![clear, populate_and_submit, populate_at_random, populate, select_all, press_shortcut, press];

const SET_VALUE: &str = "arguments[0].value = arguments[1]";
const SELECT_ALL: &str =
    "const e = document.activeElement; e.select ? e.select() : getSelection().selectAllChildren(e)";

/// Empties a field. A hidden one is emptied by a script.
#[action(regex = concat!("I clear ", target!(), rest!()), example = r#"I clear the "Name" field"#)]
fn clear(target: Target) -> Outcome {
    target.act(None, |field| if target.is_hidden { set_value(field, "") } else { field.clear() })
}

/// Types in a field, and submits its form.
#[action(
    regex = concat!("I populate ", target!(), " with", given!(), " and submit", if_exists!()),
    example = r#"I populate the "Search" field with "sencha" and submit"#
)]
fn populate_and_submit(target: Target, text: Given, if_exists: Option<&str>) -> Outcome {
    target.act(if_exists, |field| fill(&target, field, &text.0, None).and_then(|()| field.submit()))
}

/// Types a number that is drawn at random.
#[action(
    regex = concat!("I populate ", target!(), " with a random number between", given!(), " and", given!(), if_exists!()),
    example = r#"I populate the "Cups" field with a random number between "1" and "9""#
)]
fn populate_at_random(target: Target, from: Given, to: Given, if_exists: Option<&str>) -> Outcome {
    let number = arithmetic::random_between(&from, &to)?;
    log::info(&format!("the number is {number}"));
    populate(target, Given(number), if_exists, None, None)
}

/// Types after what a field holds. A hidden one is given the value by a script.
#[action(
    regex = concat!(
        "I populate ", target!(), " with", given!(), if_exists!(),
        r#"( if it is empty)?(?: with a keystroke delay of "(\d+)" milliseconds)?"#
    ),
    example = r#"I populate the element found by "Name" with "Sencha""#
)]
fn populate(
    target: Target,
    text: Given,
    if_exists: Option<&str>,
    if_empty: Option<&str>,
    delay: Option<u64>,
) -> Outcome {
    // Underscores are the mask of a field in which nothing is typed yet.
    let is_filled = |value: String| value.contains(|sign: char| sign != '_' && !sign.is_whitespace());
    target.act(if_exists, |field| {
        if if_empty.is_some() && is_filled(field.value()?) { Ok(()) } else { fill(&target, field, &text.0, delay) }
    })
}

fn fill(target: &Target, field: &Element, text: &str, delay: Option<u64>) -> Outcome {
    if target.is_hidden {
        return set_value(field, text);
    }
    let delay = pace::keystroke_delay(delay)?;
    // A file field takes a whole path.
    if delay.is_zero() || field.call("inspect", "return arguments[0].type", &[])? == "file" {
        return field.type_text(text, &[]);
    }
    text.chars().try_for_each(|key| clock::sleep(delay).and_then(|()| field.type_text(&key.to_string(), &[])))
}

fn set_value(field: &Element, value: &str) -> Outcome {
    field.call("fill", SET_VALUE, &[value.into()]).map(drop)
}

/// Selects the text of the element that has the focus.
#[action(
    regex = concat!("I select all the text in the active element", ignoring_errors!()),
    example = "I select all the text in the active element"
)]
fn select_all(ignoring: Option<&str>) -> Outcome {
    interact(ignoring, || script::call(SELECT_ALL, &[]).map(drop))
}

/// Presses A with the control or the command key.
#[action(
    regex = concat!("I press (CTRL-A|CMD-A) on the active element", ignoring_errors!()),
    example = "I press CTRL-A on the active element"
)]
fn press_shortcut(shortcut: &str, ignoring: Option<&str>) -> Outcome {
    interact(ignoring, || keys::send(&keys::parse(shortcut, '-')?))
}

/// Presses a key wherever the focus is.
#[action(
    regex = concat!(
        "I press(?: the)? (Delete|tab|down arrow|up arrow|left arrow|right arrow|backspace|enter)(?: key)?",
        r#" on the active element(?: "(\d+)" times)?"#, ignoring_errors!()
    ),
    example = r#"I press the backspace key on the active element "3" times"#
)]
fn press(name: &str, times: Option<u16>, ignoring: Option<&str>) -> Outcome {
    let key = keys::named(name.trim_end_matches(" arrow"))?;
    interact(ignoring, || keys::send(&vec![key; times.unwrap_or(1).into()]))
}
