//! The requests that the browser's pages make: rules for them, and their log.

use std::time::Duration;

use stepwell_sdk::browser::{self, Effect, Exchange, RequestRule, Stub};
use stepwell_sdk::prelude::*;

pub use crate::har::save as save_har;
use crate::{session, settings as shared};

pub const ANY_URL: &str = ".*";

/// Opens a browser whose requests can be intercepted, unless there is a current one.
pub fn ensure() -> Outcome {
    if browser::current().is_none() {
        settings::set(shared::INTERCEPT.name, "true")?;
    }
    session::ensure()
}

/// `url` and `method` are regular expressions for the whole of each.
pub fn rule(url: &str, method: Option<&str>, effect: Effect) -> RequestRule {
    RequestRule { url: url.into(), method: method.map(Into::into), effect }
}

/// A response that a page of any origin may read.
pub fn stub(status: u16, media_type: &str, body: Vec<u8>) -> Effect {
    let permits = ["Origin", "Headers", "Methods"].map(|what| (format!("Access-Control-Allow-{what}"), "*".into()));
    let headers = [("Content-Type".into(), media_type.into())].into_iter().chain(permits).collect();
    Effect::Respond(Stub { status, headers, body })
}

/// The regular expression for a URL in which `*` stands for any text. Unless it has a query, any query fits.
pub fn url_pattern(written: &str) -> Result<String> {
    let url = if written.starts_with('*') { written.into() } else { session::complete(written)? };
    let piece = |sign: char| match sign {
        '*' => ".*".into(),
        ' ' => "%20".into(),
        _ if r"\.+?()|[]{}^$".contains(sign) => format!(r"\{sign}"),
        _ if sign.is_ascii() => sign.into(),
        _ => sign.to_string().bytes().map(|byte| format!("%{byte:02X}")).collect(),
    };
    // A browser writes the path of a bare host as a slash.
    let slash = if url.split_once("://").is_some_and(|(_, rest)| !rest.contains('/')) { "/?" } else { "" };
    let query = if url.contains('?') { "" } else { r"(?:\?.*)?" };
    Ok(url.chars().map(piece).collect::<String>() + slash + query)
}

/// The log, once every request has its response or has waited for `patience`.
pub fn settled(patience: Duration) -> Result<Vec<Exchange>> {
    let end = clock::monotonic() + patience;
    loop {
        let exchanges = browser::exchanges()?;
        let is_awaited =
            |it: &Exchange| it.milliseconds.is_none() && Duration::from_millis(it.started) + patience > clock::now();
        if !exchanges.iter().any(is_awaited) || clock::monotonic() >= end {
            return Ok(exchanges);
        }
        clock::sleep(Duration::from_millis(50))?;
    }
}

/// Whether a server answered with an error or could not be reached. What a rule did, what the page gave up on, and
/// the icon that the browser asks for of its own accord do not count.
pub fn has_failed(exchange: &Exchange) -> bool {
    let is_icon = exchange.purpose == "other" && exchange.url.ends_with("/favicon.ico");
    let is_lost = exchange.error.as_ref().is_some_and(|error| error != "Aborted");
    !exchange.is_intercepted && !is_icon && (is_lost || exchange.status >= Some(400))
}

/// As in `GET http://localhost/menu: 404`.
pub fn describe(Exchange { method, url, status, error, .. }: &Exchange) -> String {
    let outcome = status.map(|status| status.to_string()).or_else(|| error.clone());
    format!("{method} {url}: {}", outcome.as_deref().unwrap_or("no response yet"))
}

/// Adds the latest of some exchanges to a failure.
pub fn with_latest(failure: Failure, exchanges: &[Exchange]) -> Failure {
    const SHOWN: usize = 10;
    let left_out = exchanges.len().saturating_sub(SHOWN);
    let failure = if left_out > 0 { failure.note(format!("{left_out} earlier ones are not shown")) } else { failure };
    exchanges[left_out..].iter().map(describe).fold(failure, Failure::note)
}
