//! Steps that block, stub, change and check the requests of the browser's pages.

use stepwell_language::text;
use stepwell_page::{network, settings as shared};
use stepwell_sdk::browser::{self, Effect};
use stepwell_sdk::prelude::*;

steps![block, stub_status, stub_file, stub, set_header, watch, requested, save];

/// A method that may be left out, and a URL.
macro_rules! requests {
    () => {
        r#"(?: ([A-Z]+))? requests to "([^"]*)""#
    };
}

/// Makes the browser's requests to a URL fail as if the network were down, or lets them through again.
#[action(regex = concat!("I (block|allow)", requests!()), example = r#"I block requests to "*/analytics/*""#)]
fn block(verb: &str, method: Option<&str>, url: &str) -> Outcome {
    add(method, url, if verb == "block" { Effect::Fail } else { Effect::Pass })
}

/// Answers the browser's requests to a URL with a status and no body.
#[action(
    regex = concat!("I stub", requests!(), r" with status (\d+)"),
    example = r#"I stub POST requests to "*/orders" with status 503"#
)]
fn stub_status(method: Option<&str>, url: &str, status: u16) -> Outcome {
    add(method, url, network::stub(status, "text/plain", Vec::new()))
}

/// Answers the browser's requests to a URL with the content of a file.
#[action(
    regex = concat!("I stub", requests!(), r#" with(?: status (\d+) and)? file "(.*)""#),
    example = r#"I stub requests to "*/teas" with file "data/teas.json""#
)]
fn stub_file(method: Option<&str>, url: &str, status: Option<u16>, path: &str) -> Outcome {
    let media_type = match path.rsplit('.').next() {
        Some("js" | "mjs") => "text/javascript",
        Some("css") => "text/css",
        _ => files::media_type(path),
    };
    add(method, url, network::stub(status.unwrap_or(200), media_type, files::read_bytes(path)?))
}

/// Answers the browser's requests to a URL with a body.
#[action(
    regex = concat!("I stub", requests!(), r" with(?: status (\d+) and)? (JSON|HTML|text):?", text!()),
    example = r#"I stub GET requests to "*/teas" with JSON "[]""#
)]
fn stub(method: Option<&str>, url: &str, status: Option<u16>, format: &str, body: Text) -> Outcome {
    let media_type = match format {
        "JSON" => "application/json",
        "HTML" => "text/html; charset=utf-8",
        _ => "text/plain; charset=utf-8",
    };
    add(method, url, network::stub(status.unwrap_or(200), media_type, body.0.into_bytes()))
}

/// Gives the browser's requests to a URL a header.
#[action(
    regex = concat!(r#"I add the header "([^"]*)" with value "(.*)" to"#, requests!()),
    example = r#"I add the header "X-Shop" with value "north" to requests to "http://localhost:8080/*""#
)]
fn set_header(name: &str, value: &str, method: Option<&str>, url: &str) -> Outcome {
    add(method, url, Effect::SetHeader((name.into(), value.into())))
}

/// Opens a browser whose requests later steps can block, stub and check.
#[context("I watch the browser's requests", example = "I watch the browser's requests")]
fn watch() -> Outcome {
    network::ensure()?;
    browser::intercept(&[], false)
}

/// Checks whether the browser has made a request, be it blocked, stubbed or sent.
#[assertion(
    regex = concat!("the browser should (not )?have made", requests!()),
    example = r#"the browser should have made POST requests to "*/orders""#
)]
fn requested(step: &Invocation, not: Option<&str>, method: Option<&str>, url: &str) -> Outcome {
    let pattern = network::url_pattern(url)?;
    let what = format!("{} to \"{url}\"", method.map_or("request".into(), |method| format!("{method} request")));
    let look = || {
        let (all, mut fitting) = (browser::exchanges()?, Vec::new());
        for exchange in all.iter().filter(|exchange| method.is_none_or(|method| method == exchange.method)) {
            fitting.extend(query::regex_whole(&exchange.url, &pattern)?.map(|_| exchange.clone()));
        }
        match (not.is_some(), fitting.is_empty()) {
            (true, false) => {
                Err(network::with_latest(Failure::assertion(format!("the browser has made a {what}")), &fitting))
            }
            (false, true) => {
                Err(network::with_latest(Failure::assertion(format!("the browser has made no {what}")), &all))
            }
            _ => Ok(()),
        }
    };
    // A request that was made stays made.
    if not.is_some() { look() } else { clock::keep_trying(step.patience(shared::timeout()?), look) }
}

/// Writes the browser's requests and the headers of their responses to a HAR file.
#[action(
    "I save the browser's requests to {string}",
    example = r#"I save the browser's requests to "reports/shop.har""#
)]
fn save(step: &Invocation, path: &str) -> Outcome {
    network::save_har(path, &network::settled(step.patience(shared::timeout()?))?)
}

fn add(method: Option<&str>, url: &str, effect: Effect) -> Outcome {
    let rule = network::rule(&network::url_pattern(url)?, method, effect);
    network::ensure()?;
    browser::intercept(&[rule], false)
}
