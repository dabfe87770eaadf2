//! Steps that load pages and act on their elements.

use stepwell_page::{Choice, Click, Element, keys, popup, session, settings as web};
use stepwell_sdk::prelude::*;

use super::descriptor::{self, ANY, Descriptor, required};
use crate::properties;
use crate::values::Given;

steps![go_to, travel, fill_in, fill_in_rows, point, select, tick, attach, press, focus, highlight, answer];

/// Loads a page, in a new browser if none is open.
#[action(regex = phrase!(I "go to " TEXT), example = r#"i go to "http://localhost:8080/""#)]
fn go_to(url: Given) -> Outcome {
    session::navigate(&url)
}

/// Goes back or forward, or loads the page again.
#[action(regex = phrase!(I "(go back|go forward|refresh the page)"), example = "i go back")]
fn travel(words: &str) -> Outcome {
    match words {
        "go back" => session::back(),
        "go forward" => session::forward(),
        _ => session::refresh(),
    }
}

/// Replaces what a field holds.
#[action(regex = phrase!(I "fill in " ELEMENT " with " TEXT), example = r#"i fill in textbox "item" with "tea""#)]
fn fill_in(step: &Invocation, field: Descriptor, text: Given) -> Outcome {
    fill(&field.element(step, "field")?, &text)
}

/// Fills in the field in each row.
#[action(
    regex = phrase!(I "fill in the following(?: fields| elements)?(?: in " ELEMENT ")?:"),
    example = "i fill in the following fields:\n| locator | type | value |\n| item | textbox | tea |"
)]
fn fill_in_rows(step: &Invocation, parent: Option<Descriptor>, table: Table) -> Outcome {
    let rows = descriptor::rows(&table, parent.as_ref())?;
    rows.into_iter().try_for_each(|(field, value)| fill(&field.element(step, "field")?, &required(value)?))
}

fn fill(field: &Element, text: &str) -> Outcome {
    match field.evaluate("element.type").map_err(Failure::into_error)?.as_str() {
        "select-one" | "select-multiple" => field.choose(Choice::Text(text), true),
        "checkbox" | "radio" => field.set_checked(
            text.parse()
                .map_err(|_| Failure::error(format!("{} can be filled in only with true or false", field.name())))?,
        ),
        "file" => field.type_text(&properties::locate(text)?, &[]),
        _ => field.clear().and_then(|()| if text.is_empty() { Ok(()) } else { field.type_text(text, &[]) }),
    }
}

/// Clicks, points at, empties or submits an element, once it is ready for that.
#[action(
    regex = phrase!(I "(click|double click|right click|hover|clear|submit)(?: on| over)? " ELEMENT),
    example = r#"i click on button "Order""#
)]
fn point(step: &Invocation, verb: &str, target: Descriptor) -> Outcome {
    let element = target.element(step, ANY)?;
    match verb {
        "click" => element.click(Click::Left, &[]),
        "double click" => element.click(Click::Double, &[]),
        "right click" => element.click(Click::Right, &[]),
        "hover" => element.hover(),
        "clear" => element.clear(),
        _ => element.submit(),
    }
}

/// Selects an option by its text.
#[action(regex = phrase!(I "select " TEXT " (?:in|from) " ELEMENT), example = r#"i select "Large" in "size""#)]
fn select(step: &Invocation, text: Given, list: Descriptor) -> Outcome {
    list.element(step, "select")?.choose(Choice::Text(&text), true)
}

/// Checks or unchecks a checkbox, or chooses a radio button.
#[action(regex = phrase!(I "(check|uncheck|choose) " ELEMENT), example = r#"i check "gift""#)]
fn tick(step: &Invocation, verb: &str, target: Descriptor) -> Outcome {
    target.element(step, if verb == "choose" { "radio" } else { "checkbox" })?.set_checked(verb != "uncheck")
}

/// Gives a file field a file from the classpath.
#[action(regex = phrase!(I "attach " TEXT " to " ELEMENT), example = r#"i attach "/files/note.txt" to "note""#)]
fn attach(step: &Invocation, resource: Given, field: Descriptor) -> Outcome {
    field.element(step, "file")?.type_text(&properties::locate(&resource)?, &[])
}

/// Presses a key, or several joined by `+`.
#[action(regex = phrase!(I "press " TEXT " in " ELEMENT), example = r#"i press "Enter" in textbox "item""#)]
fn press(step: &Invocation, names: Given, target: Descriptor) -> Outcome {
    target.element(step, ANY)?.press(&keys::parse(&names, '+')?)
}

/// Gives an element the focus, or takes it away.
#[action(
    regex = phrase!(I "(focus on|put the focus on|remove focus from) " ELEMENT),
    example = r#"i focus on textbox "item""#
)]
fn focus(step: &Invocation, words: &str, target: Descriptor) -> Outcome {
    let attempt = |element: &Element| {
        ensure!(element.set_focus(words.ends_with(" on"))?, "{} does not take the focus", element.name());
        Ok(())
    };
    target.check(step, ANY, attempt).map_err(Failure::into_error)
}

/// Outlines an element for a moment, and then pauses if the run is on a terminal.
#[action(regex = phrase!(I "highlight " ELEMENT), example = r#"i highlight button "Order""#)]
fn highlight(step: &Invocation, target: Descriptor) -> Outcome {
    target.element(step, ANY)?.highlight()?;
    scenarios::pause("paused after highlighting")
}

/// Answers an alert, a confirmation or a prompt.
#[action(regex = phrase!(I "(accept|dismiss) the dialog"), example = "i accept the dialog")]
fn answer(step: &Invocation, verb: &str) -> Outcome {
    popup::answer(verb == "accept", step.patience(web::timeout()?))
}
