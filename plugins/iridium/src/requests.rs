//! Steps for which Iridium needs a proxy: they block, change, check and save the browser's requests.

use serde::{Deserialize, Serialize};
use stepwell_page::network::{self, ANY_URL};
use stepwell_page::session;
use stepwell_sdk::browser::{self, Effect, Exchange, RequestRule};
use stepwell_sdk::prelude::*;

use crate::aliases::Given;
use crate::{debugging, pace};

steps![
    block,
    enable_whitelist,
    allow,
    remove_cookie,
    set_header,
    remove_header,
    had_errors,
    report_errors,
    enable_har,
    dump_har
];

/// Kept here, since they outlast a browser.
#[derive(Default, Serialize, Deserialize)]
struct Rules {
    /// The status for what is not allowed, once the whitelist is on.
    unlisted: Option<u16>,
    allowed: Vec<RequestRule>,
    /// The latest first, since the earliest block wins.
    blocked: Vec<RequestRule>,
    changes: Vec<RequestRule>,
}

impl Rules {
    /// The weakest first.
    fn all(&self) -> Vec<RequestRule> {
        let unlisted = self.unlisted.map(|status| network::rule(ANY_URL, None, refusal(status)));
        unlisted.iter().chain(&self.allowed).chain(&self.blocked).chain(&self.changes).cloned().collect()
    }
}

fn refusal(status: u16) -> Effect {
    network::stub(status, "text/plain", Vec::new())
}

/// Opens a browser with the rules so far, unless one is open.
pub fn ensure_browser() -> Outcome {
    if browser::current().is_some() {
        return Ok(());
    }
    session::ensure()?;
    let rules = state::load::<Rules>(Scope::Scenario)?.all();
    if rules.is_empty() { Ok(()) } else { browser::intercept(&rules, true) }
}

/// A rule that the browser refuses is not kept.
fn amend(change: impl FnOnce(&mut Rules)) -> Outcome {
    let mut rules = state::load::<Rules>(Scope::Scenario)?;
    change(&mut rules);
    session::ensure()?;
    browser::intercept(&rules.all(), true)?;
    state::store(Scope::Scenario, &rules)
}

/// Answers with a status the requests whose whole URL a regular expression matches.
#[action(
    regex = r#"I block access to the URL regex "(.*?)"(?: of the type "(.*?)")? with response "(\d+)""#,
    example = r#"I block access to the URL regex ".*/analytics/.*" with response "404""#
)]
fn block(url: &str, method: Option<&str>, status: u16) -> Outcome {
    amend(|rules| rules.blocked.insert(0, network::rule(url, method, refusal(status))))
}

/// Starts an empty whitelist, and answers with a status every request that it does not allow.
#[action(
    regex = r#"I enable the whitelist with responding with "(\d+)" for unmatched requests"#,
    example = r#"I enable the whitelist with responding with "404" for unmatched requests"#
)]
fn enable_whitelist(status: u16) -> Outcome {
    amend(|rules| (rules.unlisted, rules.allowed) = (Some(status), Vec::new()))
}

/// Adds to the whitelist.
#[action(
    regex = r#"I allow access to the URL regex "(.*)""#,
    example = r#"I allow access to the URL regex "http://localhost.*""#
)]
fn allow(url: &str) -> Outcome {
    if state::load::<Rules>(Scope::Scenario)?.unlisted.is_none() {
        return Err(Failure::error("the whitelist is not enabled")
            .help(r#"write `I enable the whitelist with responding with "404" for unmatched requests` first"#));
    }
    amend(|rules| rules.allowed.push(network::rule(url, None, Effect::Pass)))
}

/// Keeps the cookie `AWSELB` that has the path `/` out of some requests.
#[action(
    regex = r#"I (?:remove|delete) root AWSELB cookie from the request to the URL regex "(.*)""#,
    example = r#"I remove root AWSELB cookie from the request to the URL regex ".*/shop/.*""#
)]
fn remove_cookie(url: &str) -> Outcome {
    amend(|rules| rules.changes.push(network::rule(url, None, Effect::RemoveCookie(("AWSELB".into(), "/".into())))))
}

/// Gives every request a header.
#[action(
    regex = r#"I set header "([^"]*)" with value "([^"]*)""#,
    example = r#"I set header "X-Shop" with value "north""#
)]
fn set_header(name: &str, value: &str) -> Outcome {
    amend(|rules| rules.changes.push(network::rule(ANY_URL, None, Effect::SetHeader((name.into(), value.into())))))
}

/// Takes a header out of every request.
#[action(regex = r#"I remove header "([^"]*)""#, example = r#"I remove header "X-Shop""#)]
fn remove_header(name: &str) -> Outcome {
    amend(|rules| rules.changes.push(network::rule(ANY_URL, None, Effect::RemoveHeader(name.into()))))
}

fn errors() -> Result<Vec<Exchange>> {
    Ok(network::settled(pace::element_wait()?)?.into_iter().filter(network::has_failed).collect())
}

/// Checks whether any request of this browser got a status of 400 or more, or could not reach its server.
#[assertion(
    regex = concat!(verify!(), "there were (no|some) HTTP errors", rest!()),
    example = "I verify that there were no HTTP errors"
)]
fn had_errors(expected: &str) -> Outcome {
    match (expected, errors()?) {
        ("no", errors) if !errors.is_empty() => {
            Err(network::with_latest(Failure::assertion("there were HTTP errors"), &errors))
        }
        ("some", errors) if errors.is_empty() => fail!("no request has failed"),
        _ => Ok(()),
    }
}

/// Shows the requests that have failed as warnings.
#[action(regex = concat!("I report any HTTP errors", rest!()), example = "I report any HTTP errors")]
fn report_errors() -> Outcome {
    errors()?.iter().for_each(|exchange| log::warning(&format!("HTTP error: {}", network::describe(exchange))));
    Ok(())
}

/// The time before which the HAR file leaves requests out.
const HAR_START: &str = "the start of the HAR file";

/// Starts a HAR file anew. Without this step it starts with the browser.
#[action("I enable HAR logging", example = "I enable HAR logging")]
fn enable_har() -> Outcome {
    ensure_browser()?;
    browser::exchanges()?;
    state::set(Scope::Scenario, HAR_START, &clock::now().as_millis())
}

/// Writes the browser's requests to a HAR file in the reports' folder.
#[action(regex = concat!("I dump the HAR file(?: to", given!(with quotes), ")?"), example = r#"I dump the HAR file to "shop.har""#)]
fn dump_har(name: Option<Given>) -> Outcome {
    let start: u128 = state::get(Scope::Scenario, HAR_START)?.unwrap_or(0);
    let mut exchanges = network::settled(pace::element_wait()?)?;
    exchanges.retain(|exchange| u128::from(exchange.started) >= start);
    network::save_har(&debugging::output(name.as_ref().map_or("browsermob.har", |name| &name.0))?, &exchanges)
}
