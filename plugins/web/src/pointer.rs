//! Steps that point at elements. Each can name an element `of` another, which the pointer moves to first.

use stepwell_language::name;
use stepwell_page::{Click, Element, keys};
use stepwell_sdk::prelude::*;

use crate::elements::{self, element, is_element};
use crate::events::perform;

steps![drag, set_checked, hover, submit, highlight, click];

/// Clicks an element, with keys such as `CONTROL+SHIFT` held down if the step names them.
#[action(
    regex = concat!(r"I (?:([\w+]+) )??(right |double )?click ", name!()),
    example = "I click the order button",
    fallback
)]
fn click(step: &Invocation, held: Option<&str>, manner: Option<&str>, words: &str) -> Outcome {
    let held = held.map_or(Ok(Vec::new()), |names| keys::parse(names, '+'))?;
    let (click, event) = match manner {
        Some("right ") => (Click::Right, "right clicked"),
        Some(_) => (Click::Double, "double clicked"),
        None => (Click::Left, "clicked"),
    };
    point(step, words, event, |element| element.click(click, &held))
}

/// Checks or unchecks a box, unless it is so already.
#[action(regex = concat!("I (un)?check ", name!()), example = "I check the milk box", fallback)]
#[action(regex = concat!("I (un)?tick ", name!()), example = "I untick the milk box", fallback)]
fn set_checked(step: &Invocation, un: Option<&str>, words: &str) -> Outcome {
    point(step, words, if un.is_none() { "checked" } else { "unchecked" }, |element| element.set_checked(un.is_none()))
}

/// Moves the pointer onto an element.
#[action(regex = concat!("I move to ", name!()), example = "I move to the menu", fallback)]
fn hover(step: &Invocation, words: &str) -> Outcome {
    point(step, words, "moved to", Element::hover)
}

/// Submits the form that an element belongs to.
#[action(regex = concat!("I submit ", name!()), example = "I submit the search field", fallback)]
fn submit(step: &Invocation, name: &str) -> Outcome {
    perform(step, name, "submitted", Element::submit)
}

/// Waits for an element, and outlines it for a moment.
#[action(regex = concat!("I highlight ", name!()), example = "I highlight the menu", fallback)]
#[action(regex = concat!("I locate ", name!()), example = "I locate the menu", fallback)]
fn highlight(step: &Invocation, name: &str) -> Outcome {
    element(step, name)?.highlight()
}

/// Drags one element onto another.
#[action(regex = "I drag and drop (.+ to .+)", example = "I drag and drop the tea to the basket")]
fn drag(step: &Invocation, words: &str) -> Outcome {
    let (source, target) = elements::split_required(words, " to ")?;
    element(step, source)?.drag_to(&element(step, target)?)
}

fn point(step: &Invocation, words: &str, event: &str, action: impl FnOnce(&Element) -> Outcome) -> Outcome {
    let mut name = words;
    if !is_element(words)?
        && let Some((subject, context)) = elements::split(words, " of ")?
    {
        element(step, context)?.hover()?;
        name = subject;
    }
    perform(step, name, event, action)
}
