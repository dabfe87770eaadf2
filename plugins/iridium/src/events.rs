//! Steps that act on a page through scripts: events, focus, attributes, and the user's own JavaScript.

use stepwell_page::{Element, Kind, Selector, script};
use stepwell_sdk::prelude::*;

use crate::aliases::{self, Given};
use crate::target::{Target, forgive, is_error};
use crate::{pace, requests};

steps![raise_within, dispatch, focus, set_attribute, select_postcode, run_script];

const RAISE: &str = include_str!("scripts/raise.js");

/// `place` is in percent of the element's width and height.
pub fn raise(element: &Element, event: &str, place: Option<(f64, f64)>) -> Outcome {
    let (across, down) = place.unwrap_or((50.0, 50.0));
    element.call(&format!("raise {event} at"), RAISE, &[event.into(), across.into(), down.into()]).map(drop)
}

/// Raises a mouse event at a place within an element.
#[action(
    regex = concat!(
        r#"I "(click|mousedown|mouseup|mouseover|mouseout|mousemove|dblclick)" "(\d+(?:\.\d+)?)%" horizontally and "#,
        r#""(\d+(?:\.\d+)?)%" vertically within the area of "#, target!(), times!(), if_exists!()
    ),
    example = r#"I "mousedown" "75%" horizontally and "50%" vertically within the area of the "Strength" slider"#
)]
fn raise_within(
    event: &str,
    across: f64,
    down: f64,
    target: Target,
    times: Option<Given>,
    if_exists: Option<&str>,
) -> Outcome {
    target.repeat(times.as_ref(), if_exists, |element| raise(element, event, Some((across, down))))
}

/// Raises an event at an element.
#[action(
    regex = concat!(r#"I(?: dispatch a)? "([^"]*)"(?: event)? on "#, target!(), "(?:.*?( if it exists))?", rest!()),
    example = r#"I dispatch a "change" event on the hidden element found by "size""#
)]
fn dispatch(event: &str, target: Target, if_exists: Option<&str>) -> Outcome {
    target.act(if_exists, |element| raise(element, event, None))
}

/// Gives an element the focus.
#[action(regex = concat!("I focus(?: on)? ", target!(), if_exists!()), example = r#"I focus on the "Name" field"#)]
fn focus(target: Target, if_exists: Option<&str>) -> Outcome {
    let Some(element) = target.ready("present", if_exists)? else { return Ok(()) };
    if !element.set_focus(true).map_err(Failure::into_error)? {
        log::info(&format!("{} does not take the focus", element.name()));
    }
    pace::pause_after(Ok(()))
}

/// Gives an attribute of an element a value.
#[action(
    regex = concat!(
        r#"I modify the((?: element found by)?(?: alias)? ".*?")(?: [^" ]+)*? by setting the attribute"#,
        given!(with quotes), " to", given!(with quotes), if_exists!()
    ),
    example = r#"I modify the element found by "cups" by setting the attribute "max" to "99""#
)]
fn set_attribute(locator: Given, name: Given, value: Given, if_exists: Option<&str>) -> Outcome {
    let script = "arguments[0].setAttribute(arguments[1], arguments[2])";
    Target::found_by(&locator.0).script(if_exists, "modify", script, &[name.0.into(), value.0.into()])
}

/// Calls `autoSelectSuburb` of the element that has the class `adr-postCode`.
#[action(regex = concat!("I autoselect the post code of", given!(), rest!()), example = r#"I autoselect the post code of "4000""#)]
fn select_postcode(code: Given) -> Outcome {
    let field = Target::new("the post code", Selector::new(Kind::Class, "adr-postCode"), false);
    field.script(None, "fill", "arguments[0].autoSelectSuburb(arguments[1])", &[code.0.into()])
}

/// Runs the body of a function in the page. `arguments[0]` lists each alias's name and then its value.
#[action(
    regex = concat!(r#"I run the following JavaScript(?: and save the result to alias "(.*)")?"#, ignoring_errors!()),
    example = "I run the following JavaScript and save the result to alias \"Title\"\n\"\"\"\nreturn document.title;\n\"\"\""
)]
fn run_script(name: Option<&str>, ignoring: Option<&str>, source: DocString) -> Outcome {
    requests::ensure_browser()?;
    let listed = aliases::all()?.into_iter().flat_map(<[String; 2]>::from).collect();
    let result = forgive(ignoring, script::call(&source.content, &[listed]), is_error).map_err(Failure::into_error)?;
    pace::pause_after(name.zip(result).map_or(Ok(()), |(name, result)| variables::set(name, result)))
}
