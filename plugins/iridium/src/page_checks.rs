//! Steps that check a page and its elements, or wait for them.

use std::time::Duration;

use stepwell_exchange::text::TextTest;
use stepwell_page::{Element, State, popup, script, session};
use stepwell_sdk::prelude::*;

use crate::aliases::{Given, resolve};
use crate::pace::{self, Seconds};
use crate::target::{Target, forgive, is_timeout};

steps![has_title, contains, wait_for_text, wait_for_alert, wait_for_state, has_class, is_in_state];

const CLASSES: &str = "return [...arguments[0].classList].join(' ')";

/// Checks the title of the page.
#[assertion(
    regex = concat!(verify!(), r#"the browser title should be "([^"]*)""#),
    example = r#"I verify that the browser title should be "Menu""#
)]
fn has_title(title: &str) -> Outcome {
    clock::keep_trying(pace::element_wait()?, || expect_eq("the browser title", session::title()?, title))
}

/// Checks whether the page shows a text, or one that a regular expression matches.
#[assertion(
    regex = concat!(verify!(), "the page (?:contains|does( not) contain) the (text|regex)", given!(with quotes), rest!(unquoted)),
    example = r#"I verify that the page contains the text "Thank you""#
)]
fn contains(not: Option<&str>, kind: &str, wanted: Given) -> Outcome {
    // A text that goes away while it is waited for was there all the same.
    let patience = if not.is_some() { Duration::ZERO } else { pace::element_wait()? };
    expect_text(patience, not.is_some(), kind, wanted)
}

/// Waits until the page shows a text, or one that a regular expression matches.
#[assertion(
    regex = concat!(
        r#"I wait "(\d+)" seconds for the page to contain the (text|regex)"#, given!(with quotes), ignoring_timeouts!(),
        rest!(unquoted)
    ),
    example = r#"I wait "30" seconds for the page to contain the text "Thank you""#
)]
fn wait_for_text(time: Seconds, kind: &str, wanted: Given, ignoring: Option<&str>) -> Outcome {
    forgive(ignoring, expect_text(time.0, false, kind, wanted), is_timeout).map(drop)
}

fn expect_text(patience: Duration, is_negated: bool, kind: &str, wanted: Given) -> Outcome {
    let test = TextTest::literal(is_negated, if kind == "text" { "contain" } else { "match" }, wanted.0);
    clock::keep_trying(patience, || {
        test.check("the page's text", &script::call("return document.body?.innerText", &[])?)
    })
}

/// Waits until an alert, confirmation or prompt is open.
#[assertion(
    regex = concat!(r#"I wait "(\d+)" seconds for an alert to be displayed"#, ignoring_timeouts!()),
    example = r#"I wait "5" seconds for an alert to be displayed"#
)]
fn wait_for_alert(time: Seconds, ignoring: Option<&str>) -> Outcome {
    forgive(ignoring, popup::expect(true, time.0), is_timeout).map(drop)
}

/// Waits until an element is in a state, or is not.
#[assertion(
    regex = concat!(
        r#"I wait "(\d+)" seconds for "#, target!(), " to( not)? be (displayed|clickable|present)", ignoring_timeouts!(), rest!()
    ),
    example = r#"I wait "30" seconds for the element found by "receipt" to be displayed"#
)]
fn wait_for_state(time: Seconds, target: Target, not: Option<&str>, state: &str, ignoring: Option<&str>) -> Outcome {
    is_in_state(target, not, state, Some(time), ignoring)
}

/// Checks whether an element is in a state.
#[assertion(
    regex = concat!(
        verify!(), target!(), r#" is( not)? (displayed|clickable|present)(?: within "(\d+)" seconds?)?"#,
        ignoring_timeouts!(), rest!()
    ),
    example = r#"I verify that the "Order" button is clickable within "5" seconds"#
)]
fn is_in_state(
    target: Target,
    not: Option<&str>,
    state: &str,
    time: Option<Seconds>,
    ignoring: Option<&str>,
) -> Outcome {
    let element = target.element(state)?;
    let patience = match time {
        _ if not.is_some() && target.is_found_by_anything() => Duration::ZERO,
        Some(time) => time.0,
        None => element.patience,
    };
    let outcome = Element { patience, ..element }.expect(state.parse::<State>()?.when(not.is_none()));
    forgive(ignoring, outcome, is_timeout).map(drop)
}

/// Checks that an element has a class.
#[assertion(
    regex = concat!(verify!(), target!(), r#" (?:should have|has)? a class( alias)? of "([^"]*)""#, if_exists!()),
    example = r#"I verify that the "Order" button should have a class of "primary""#
)]
fn has_class(target: Target, alias: Option<&str>, class: &str, if_exists: Option<&str>) -> Outcome {
    let class = resolve(alias.unwrap_or_default(), class)?;
    let Some(element) = target.ready("present", if_exists)? else { return Ok(()) };
    clock::keep_trying(element.patience, || {
        let classes = element.call("inspect", CLASSES, &[])?;
        let classes = classes.as_str().unwrap_or_default();
        if classes.split_whitespace().any(|own| own == class) {
            return Ok(());
        }
        let failure = Failure::assertion(format!("{} should have the class \"{class}\"", element.name()));
        Err(failure.note(format!("its classes are \"{classes}\"")))
    })
}
