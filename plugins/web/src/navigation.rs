//! Steps that load pages, and move within them.

use stepwell_language::{binding, name, text};
use stepwell_page::{popup, session, settings as shared};
use stepwell_sdk::prelude::*;

use crate::elements::{element, recall};

steps![
    navigate,
    refresh,
    scroll_page,
    scroll_to,
    answer_popup,
    enter_page,
    set_url,
    set_url_by_setting,
    navigate_to_page
];

const CURRENT_PAGE: &str = "the current page";

/// Loads a page, and opens a browser if none is open.
#[action(regex = concat!("I navigate to", text!()), example = r#"I navigate to "http://localhost:8080/menu""#)]
fn navigate(url: Text) -> Outcome {
    session::navigate(&url)
}

/// Loads the page again.
#[action("I refresh the current page", example = "I refresh the current page")]
fn refresh() -> Outcome {
    session::refresh()
}

/// Scrolls to one end of the page.
#[action(regex = "I scroll to the (top|bottom) of the page", example = "I scroll to the bottom of the page")]
fn scroll_page(end: &str) -> Outcome {
    session::scroll_to(end == "top")
}

/// Scrolls an element's top to the top of the window, or its bottom to the bottom.
#[action(regex = concat!("I scroll to the (top|bottom) of ", name!()), example = "I scroll to the top of the menu")]
fn scroll_to(step: &Invocation, end: &str, name: &str) -> Outcome {
    element(step, name)?.scroll_to(end == "top")
}

/// Waits for an alert, confirmation or prompt, and presses its OK or its Cancel.
#[action(regex = "I (accept|dismiss) the (?:alert|confirmation) popup", example = "I accept the confirmation popup")]
fn answer_popup(step: &Invocation, verb: &str) -> Outcome {
    popup::answer(verb == "accept", step.patience(shared::timeout()?))
}

/// Says which page the next `the url will be` is about. It checks nothing.
#[context(regex = concat!("I am on the ", name!()), example = "I am on the menu page", fallback)]
fn enter_page(step: &Invocation, page: &str) -> Outcome {
    if binding::reads_as_check(step)? {
        return Err(Failure::error(format!("this step would name the {page}, not check that the browser shows it"))
            .help("check the page title or the current URL, or write `Given` to name the page"));
    }
    state::set(Scope::Scenario, CURRENT_PAGE, &page)
}

/// Gives the current page its URL.
#[context(regex = r#"the url will be "(.*)""#, example = r#"the url will be "http://localhost:8080/menu""#, fallback)]
fn set_url(step: &Invocation, url: &str) -> Outcome {
    if binding::reads_as_check(step)? {
        return Err(Failure::error("this step would give the page a URL, not check that the browser shows it")
            .help("write `the current URL should be` to check it, or `Given` to give it"));
    }
    recall::<String>(CURRENT_PAGE)?.map_or(Ok(()), |page| state::set(Scope::Scenario, &url_key(&page), &url))?;
    variables::set("the url", url)
}

/// Gives the current page the URL that a setting holds.
#[context(
    regex = concat!("the url will be defined by (?:property|setting)", text!()),
    example = r#"the url will be defined by setting "shop.menu-url""#,
    fallback
)]
fn set_url_by_setting(step: &Invocation, setting: Text) -> Outcome {
    let unset = || Failure::error(format!("the setting {setting} is not set"));
    set_url(step, &settings::get::<String>(&setting)?.ok_or_else(unset)?)
}

/// Loads a page that has been given a URL.
#[action(regex = concat!("I navigate to the ", name!()), example = "I navigate to the menu page", fallback)]
fn navigate_to_page(page: &str) -> Outcome {
    let url: String = recall(&url_key(page))?.ok_or_else(|| {
        Failure::error(format!("the {page} has no URL"))
            .help(format!("write `Given I am on the {page}`, and then `And the url will be \"...\"`"))
    })?;
    state::set(Scope::Scenario, CURRENT_PAGE, &page)?;
    session::navigate(&url)
}

fn url_key(page: &str) -> String {
    format!("the url of {page}")
}
