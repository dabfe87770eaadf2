//! Steps that save what a page holds to an alias.

use serde_json::Value as Json;
use stepwell_page::Element;
use stepwell_sdk::prelude::*;

use crate::target::Target;

steps![save_option, save_value, save_attribute, save_text];

/// As in Selenium, a property comes before the attribute of that name, so that a field gives what was typed.
const ATTRIBUTE: &str = "const [e, name] = arguments, own = e[name];
    if (typeof own === 'boolean' && !['draggable', 'spellcheck'].includes(name)) return own ? 'true' : '';
    return ['string', 'number', 'boolean'].includes(typeof own) ? String(own) : e.getAttribute(name) ?? '';";
const OPTION: &str =
    "const option = arguments[0].selectedOptions?.[0]; return arguments[1] ? option?.value : option?.text";

macro_rules! to_alias {
    () => {
        concat!(r#" to the alias "([^"]*)""#, if_exists!(), rest!())
    };
}

/// Saves the text or the value of the option that a list has selected.
#[action(
    regex = concat!("I save the (content|value) of the first selected option from ", target!(), to_alias!()),
    example = r#"I save the content of the first selected option from the "size" list to the alias "Size""#
)]
fn save_option(part: &str, target: Target, name: &str, if_exists: Option<&str>) -> Outcome {
    save(&target, "present", name, if_exists, |list| match list.call("read", OPTION, &[(part == "value").into()])? {
        Json::String(text) => Ok(text),
        _ => Err(Failure::error(format!("{} has no selected option", list.name()))),
    })
}

/// Saves what a field holds.
#[action(
    regex = concat!("I save the value of ", target!(), to_alias!()),
    example = r#"I save the value of the "Cups" field to the alias "Cups ordered""#
)]
fn save_value(target: Target, name: &str, if_exists: Option<&str>) -> Outcome {
    save_attribute("value", target, name, if_exists)
}

/// Saves an attribute of an element, or nothing if it lacks that.
#[action(
    regex = concat!(r#"I save the attribute content of "([^"]*)" from "#, target!(), to_alias!()),
    example = r#"I save the attribute content of "href" from the "Menu" link to the alias "Address""#
)]
fn save_attribute(attribute: &str, target: Target, name: &str, if_exists: Option<&str>) -> Outcome {
    save(&target, "present", name, if_exists, |element| read(element, ATTRIBUTE, &[attribute.into()]))
}

/// Saves the text that an element shows, or all the text of a hidden one.
#[action(
    regex = concat!("I save the text content of ", target!(), to_alias!()),
    example = r#"I save the text content of the element found by "total" to the alias "Total""#
)]
fn save_text(target: Target, name: &str, if_exists: Option<&str>) -> Outcome {
    save(&target, "displayed", name, if_exists, |element| {
        if target.is_hidden {
            read(element, "return arguments[0].textContent.trim()", &[])
        } else {
            element.shown_text()
        }
    })
}

fn read(element: &Element, script: &str, further: &[Json]) -> Result<String> {
    Ok(element.call("read", script, further)?.as_str().unwrap_or_default().into())
}

fn save(
    target: &Target,
    state: &str,
    name: &str,
    if_exists: Option<&str>,
    read: impl FnOnce(&Element) -> Result<String>,
) -> Outcome {
    target.ready(state, if_exists)?.map_or(Ok(()), |element| variables::set(name, read(&element)?))
}
