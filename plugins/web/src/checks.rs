//! Steps that check the state of an element, and what the browser shows around the page.

use stepwell_language::{Comparison, Literal, Operator, Should, name, operator, should};
use stepwell_page::{State, popup, session, settings as shared};
use stepwell_sdk::browser;
use stepwell_sdk::prelude::*;

use crate::elements::element;

steps![popup_is_displayed, is_in_state, compares];

/// Read it as [`State`].
macro_rules! element_state {
    () => {
        "(displayed|hidden|checked|ticked|unchecked|unticked|enabled|disabled)"
    };
}

/// A text in quotes or in a doc string, or else a name. The words left out belong to other steps.
macro_rules! comparison {
    () => {
        concat!(should!(), operator!(), r#"(?: "(.*)"| (?!defined$|absent$|.*% similar to )([^"]+))?"#)
    };
}

pub(crate) use element_state;

/// Checks whether an alert, confirmation or prompt is open.
#[assertion(
    regex = concat!("the (?:alert|confirmation) popup", should!(), "be displayed"),
    example = "the alert popup should be displayed"
)]
fn popup_is_displayed(step: &Invocation, should: Should) -> Outcome {
    popup::expect(should.0, step.patience(shared::timeout()?))
}

/// Checks the state of an element. One that is missing counts as hidden.
#[assertion(
    regex = concat!(name!(), should!(), "be ", element_state!()),
    example = "the order button should be enabled",
    fallback
)]
fn is_in_state(step: &Invocation, name: &str, should: Should, state: State) -> Outcome {
    element(step, name)?.expect(state.when(should.0))
}

/// Compares the title, the URL or the message of a popup, as it is now, with a text or the value of a name.
#[assertion(regex = concat!("the page title", comparison!()), example = r#"the page title should be "Menu""#, fallback)]
#[assertion(
    regex = concat!("the current URL", comparison!()),
    example = r#"the current URL should end with "/menu""#,
    fallback
)]
#[assertion(
    regex = concat!("the (?:alert|confirmation) popup message", comparison!()),
    example = r#"the alert popup message should contain "sold out""#,
    fallback
)]
fn compares(step: &Invocation, should: Should, operator: Operator, text: Option<Text>, other: Option<&str>) -> Outcome {
    let subject = step.text.split(" should ").next().unwrap_or_default();
    variables::eventually(step, || {
        let expected = match (&text, other) {
            (Some(text), None) => text.0.clone(),
            (None, Some(word @ ("blank" | "empty" | "true" | "false"))) => word.parse::<Literal>()?.0,
            (None, Some(name)) => variables::text(name)?,
            _ => {
                return Err(Failure::error("the step needs one thing to compare with: a text, a doc string or a name"));
            }
        };
        // With no browser, the subject is a name like any other.
        let actual = if browser::current().is_none() && variables::is_set(subject)? {
            variables::text(subject)
        } else {
            read(subject)
        };
        Comparison::new(step, should, operator, expected).check(subject, &actual?)
    })
}

fn read(subject: &str) -> Result<String> {
    variables::mark_live(shared::timeout()?);
    match subject {
        "the page title" => session::title(),
        "the current URL" => session::url(),
        _ => popup::message(),
    }
}

/// The names that any step can read while a browser is open.
pub fn resolve(name: &str) -> Result<Option<Value>> {
    match name {
        _ if browser::current().is_none() => Ok(None),
        "the page title" | "the current URL" => Ok(Some(read(name)?.into())),
        "web.session-id" => Ok(Some(browser::session_id()?.into())),
        _ => Ok(None),
    }
}
