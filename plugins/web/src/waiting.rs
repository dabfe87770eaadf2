//! Steps that wait for the page.

use std::time::Duration;

use stepwell_language::{Condition, Should, name, repeat};
use stepwell_page::{Element, popup, settings as shared};
use stepwell_sdk::prelude::*;

use crate::checks::element_state;
use crate::elements::{element, is_element};
use crate::flow::Claim;

steps![for_popup, for_state, for_element];

/// Waits until an alert, confirmation or prompt opens.
#[action(regex = "I wait for the (?:alert|confirmation) popup", example = "I wait for the alert popup")]
fn for_popup(step: &Invocation) -> Outcome {
    popup::expect(true, step.patience(shared::timeout()?)).map_err(Failure::into_error)
}

/// Waits until an element is in a state.
#[action(
    regex = concat!("I wait until (?!.* when )", name!(), " is ((?:not )?)", element_state!()),
    example = "I wait until the spinner is not displayed"
)]
fn for_state(step: &Invocation, name: &str, should: Should, state: &str) -> Outcome {
    let claim = Claim::new(name, should, state)?;
    claim.as_condition()?.map_or_else(|| claim.wait(step), |condition| until(step, &condition))
}

pub fn until(step: &Invocation, condition: &Condition) -> Outcome {
    repeat::wait(step, &format!("`{}`", condition.words()), || condition.holds(step))
}

/// Waits until an element is in the page, or with `text` after its name, until it has some.
#[action(
    regex = concat!("I wait for ", name!(), r"(?: for (\d+) seconds?)?"),
    example = "I wait for the receipt text",
    fallback
)]
fn for_element(step: &Invocation, words: &str, seconds: Option<u64>) -> Outcome {
    let limited =
        |element: Element| Element { patience: seconds.map_or(element.patience, Duration::from_secs), ..element };
    match words.strip_suffix(" text") {
        Some(name) if !is_element(words)? => limited(element(step, name)?).wait_for_text(),
        _ => limited(element(step, words)?).wait_until_present(),
    }
}
