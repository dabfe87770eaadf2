//! Checks and waits for elements to exist, be visible or be checked.

use std::time::Duration;

use stepwell_page::{Element, State};
use stepwell_sdk::prelude::*;

use super::descriptor::{self, ANY, Descriptor};
use crate::values::is_negative;

steps![wait_until, see, is, are, is_checked];

/// The state that words such as `should not be visible` or `exists` stand for.
fn state(words: &str) -> Result<State> {
    let quality = if words.contains("exist") { "present" } else { "displayed" };
    Ok(quality.parse::<State>()?.when(!is_negative(words)))
}

/// Waits until an element is visible or exists, or the opposite, and fails if the time runs out.
#[assertion(
    regex = phrase!(I r"wait (?:for (\d+) ms (?:or )?)?until " ELEMENT " (is (?:not )?visible|exists|does not exist)"),
    example = r#"i wait for 5000 ms until div "receipt" is visible"#
)]
fn wait_until(step: &Invocation, milliseconds: Option<u64>, target: Descriptor, words: &str) -> Outcome {
    let element = target.element(step, ANY)?;
    Element { patience: milliseconds.map_or(element.patience, Duration::from_millis), ..element }.expect(state(words)?)
}

/// Checks that an element is visible, or is not.
#[assertion(regex = phrase!(I "((?:should not |should |do not )?see) " KINDED), example = r#"i should see div "receipt""#)]
fn see(step: &Invocation, words: &str, target: Descriptor) -> Outcome {
    is(step, target, words)
}

/// Checks that an element is visible or exists, or the opposite.
#[assertion(
    regex = phrase!(ELEMENT " ((?:is(?: not)?|should(?: not)? be) visible|exists|(?:does not|should(?: not)?) exist)"),
    example = r#"link "Sign out" should not exist"#
)]
fn is(step: &Invocation, target: Descriptor, words: &str) -> Outcome {
    target.element(step, ANY)?.expect(state(words)?)
}

/// Checks that the element in each row is visible or exists, or the opposite.
#[assertion(
    regex = phrase!("the following (?:elements|fields)(?: in " ELEMENT ")? "
        "((?:are(?: not)?|should(?: not)? be) visible|(?:do not |should not |should )?exist):"),
    example = "the following elements are visible:\n| locator | type |\n| item | textbox |"
)]
fn are(step: &Invocation, parent: Option<Descriptor>, words: &str, table: Table) -> Outcome {
    descriptor::rows(&table, parent.as_ref())?.into_iter().try_for_each(|(target, _)| is(step, target, words))
}

/// Checks that a radio button is chosen, or that a checkbox is checked or unchecked.
#[assertion(
    regex = phrase!(ELEMENT " should be (chosen|checked|unchecked)(?: in " ELEMENT ")?"),
    example = r#""gift" should be checked"#
)]
fn is_checked(step: &Invocation, target: Descriptor, word: &str, parent: Option<Descriptor>) -> Outcome {
    let element = target.within(parent.as_ref()).element(step, if word == "chosen" { "radio" } else { "checkbox" })?;
    element.expect("checked".parse::<State>()?.when(word != "unchecked"))
}
