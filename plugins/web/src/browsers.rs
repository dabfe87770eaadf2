//! Steps that open, close and switch between browsers, each of which has cookies and storage of its own.

use stepwell_language::name;
use stepwell_page::session;
use stepwell_sdk::browser;
use stepwell_sdk::prelude::*;

steps![restart, start, have, count_is, close_current, close, switch_to];

/// Replaces the current browser with a clean one.
#[action("I start a new browser", example = "I start a new browser")]
fn restart() -> Outcome {
    session::start(browser::current().as_deref().unwrap_or(session::UNNAMED))
}

/// Opens a clean browser under a name, and makes it the current one.
#[action(regex = concat!("I start a browser for ", name!()), example = "I start a browser for the clerk")]
fn start(name: &str) -> Outcome {
    session::start(name)
}

/// Opens a browser unless one is open, or closes them all.
#[context(regex = "I have (no|an) open browser", example = "I have an open browser")]
fn have(article: &str) -> Outcome {
    if article == "an" { session::ensure() } else { browser::names().iter().try_for_each(|name| close(name)) }
}

/// Checks how many browsers are open.
#[assertion("I should have {int} open browser(s)", example = "I should have 2 open browsers")]
fn count_is(expected: usize) -> Outcome {
    expect_eq("the number of open browsers", browser::names().len(), expected)
}

/// Closes the current browser, if there is one.
#[action(regex = "I close the (?:current )?browser", example = "I close the browser")]
fn close_current() -> Outcome {
    session::close_current()
}

/// Closes a named browser, if it is open.
#[action(regex = concat!("I close the browser for ", name!()), example = "I close the browser for the clerk")]
fn close(name: &str) -> Outcome {
    browser::close(name).map(drop)
}

/// Makes a named browser the current one, and opens it if need be.
#[action(regex = concat!("I switch to ", name!()), example = "I switch to the clerk", fallback)]
fn switch_to(name: &str) -> Outcome {
    session::switch_to(name)
}
