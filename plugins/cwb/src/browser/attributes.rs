//! Checks of an element's attributes and classes.

use serde_json::Value as Json;
use stepwell_exchange::text::{brief, should};
use stepwell_page::Element;
use stepwell_sdk::prelude::*;

use super::descriptor::{ANY, Descriptor};
use crate::values::{self, Entry, Given, is_negative};

steps![attribute, attributes, class];

/// Gives whether an attribute or DOM property is there, and the values that it counts as having.
/// For what a user can change, the markup tells only how the element began.
const READ: &str = "(element, name) => {
    const property = element[name], isLive = ['value', 'checked', 'selected'].includes(name) && name in element;
    const attribute = element.getAttribute(name);
    const isPlain = ['string', 'number', 'boolean'].includes(typeof property);
    const isSet = property === true || (typeof property === 'string' && property !== '');
    const values = [isLive && property !== true ? null : attribute, isPlain ? String(property) : null];
    return [isSet || (attribute !== null && !(isLive && property === false)), values.filter((it) => it !== null)];
}";

macro_rules! have {
    ($($rest:tt)+) => { phrase!(ELEMENT " (has|does not have|should have|should not have) " $($rest)+) };
}

/// Checks that an element has or lacks an attribute or DOM property, perhaps with a value.
#[assertion(
    regex = have!("attribute " TEXT "(?: with value " TEXT ")?"),
    example = r#"link "Menu" should have attribute "href" with value "/menu""#
)]
fn attribute(step: &Invocation, target: Descriptor, verb: &str, name: Given, value: Option<Given>) -> Outcome {
    expect(step, &target, is_negative(verb), &values::entry(name, value))
}

/// Checks that an element has the attribute in every row, or in none.
#[assertion(
    regex = have!("the following attributes:"),
    example = "link \"Menu\" has the following attributes:\n| href | /menu |"
)]
fn attributes(step: &Invocation, target: Descriptor, verb: &str, table: Table) -> Outcome {
    expect(step, &target, is_negative(verb), &values::entries(&table)?)
}

fn expect(step: &Invocation, target: &Descriptor, is_negated: bool, entries: &[Entry]) -> Outcome {
    target.check(step, ANY, |element| entries.iter().try_for_each(|entry| expect_one(element, is_negated, entry)))
}

fn expect_one(element: &Element, is_negated: bool, (name, value): &Entry) -> Outcome {
    let found = element.evaluate(&format!("({READ})(element, {})", Json::from(name.as_str())))?;
    let (is_there, actual): (bool, Vec<String>) = serde_json::from_str(&found)?;
    let value = value.as_ref().filter(|value| !value.is_empty());
    if value.map_or(is_there, |value| actual.contains(value)) != is_negated {
        return Ok(());
    }
    let with = value.map(|value| format!(" with value \"{value}\"")).unwrap_or_default();
    let message = format!("{} {} have the attribute \"{name}\"{with}", element.name(), should(is_negated));
    let fact =
        actual.first().filter(|_| is_there).map_or("it has none".into(), |it| format!("it is \"{}\"", brief(it)));
    Err(Failure::assertion(message).note(fact))
}

/// Checks that an element has all of these classes, or that it lacks at least one.
#[assertion(regex = have!("class " TEXT), example = r#"div "receipt" should have class "paid large""#)]
fn class(step: &Invocation, target: Descriptor, verb: &str, names: Given) -> Outcome {
    if names.trim().is_empty() {
        return Err(Failure::error("the step names no class"));
    }
    target.check(step, ANY, |element| {
        let actual = element.evaluate("element.getAttribute('class')")?;
        let has_all = names.split_whitespace().all(|name| actual.split_whitespace().any(|own| own == name));
        if has_all != is_negative(verb) {
            return Ok(());
        }
        let message = format!("{} {} have the class \"{}\"", element.name(), should(has_all), names.0);
        Err(Failure::assertion(message).note(format!("its classes are \"{actual}\"")))
    })
}
