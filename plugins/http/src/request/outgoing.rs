//! A request that is ready to go: the draft, laid over the scenario's session and the settings.

use stepwell_exchange::outgoing::join;
pub use stepwell_exchange::outgoing::{Outgoing, received};
use stepwell_sdk::prelude::*;

use super::auth;
use super::draft::{Draft, Session, remove_header, set_headers, set_pairs};
use super::payload::Payload;
use crate::placeholders::{fill_url, is_absolute};
use crate::settings::{BASE_URL, Settings};

const LAST_KEY: &str = "request";

/// Uses up the draft, after the sending step has made its own changes, and becomes the request to repeat.
pub fn prepare(
    method: &str,
    url: &str,
    settings: &Settings,
    amend: impl FnOnce(&mut Draft) -> Outcome,
) -> Result<Outgoing> {
    let method = method.to_ascii_uppercase();
    let mut draft: Draft = state::load(Scope::Scenario)?;
    state::store(Scope::Scenario, &Draft::default())?;
    if matches!(method.as_str(), "GET" | "HEAD" | "DELETE") && !matches!(draft.payload, Payload::Empty) {
        log::info(&format!("a prepared body is not sent with {method}; to send one, end the step `with JSON:`"));
        draft.payload = Payload::Empty;
    }
    amend(&mut draft)?;

    let session: Session = state::load(Scope::Scenario)?;
    let mut headers = auth::configured_headers(settings)?;
    session.stopped_headers.iter().for_each(|name| remove_header(&mut headers, name));
    set_headers(&mut headers, session.headers);
    set_headers(&mut headers, draft.headers);
    let mut cookies = session.cookies;
    set_pairs(&mut cookies, draft.cookies);
    let url = with_segments(resolve(url, settings)?, &draft.segments);

    let outgoing = Outgoing { method, url, query: draft.query, headers, cookies, payload: draft.payload };
    state::set(Scope::Scenario, LAST_KEY, &outgoing)?;
    Ok(outgoing)
}

pub fn last() -> Result<Outgoing> {
    state::get(Scope::Scenario, LAST_KEY)?
        .ok_or_else(|| Failure::error("there is no request to repeat").help("first send one"))
}

/// Fills a URL's placeholders, and puts the base URL before it unless it has a scheme.
pub fn resolve(written: &str, settings: &Settings) -> Result<String> {
    let mut url = fill_url(written.trim())?;
    if !is_absolute(&url) {
        let base = settings.get(BASE_URL).filter(|base| !base.is_empty()).ok_or_else(|| {
            Failure::error("the URL does not start with http:// or https://, and there is no base URL")
                .help("write a whole URL, set http.base-url, or add: Given I set the base URL to \"http://...\"")
        })?;
        url = join(base, &url);
    }
    auth::mask_url(&url)?;
    Ok(url)
}

fn with_segments(url: String, segments: &[String]) -> String {
    if segments.is_empty() {
        return url;
    }
    let (path, query) = url.split_at(url.find(['?', '#']).unwrap_or(url.len()));
    format!("{}/{}{query}", path.trim_end_matches('/'), segments.join("/"))
}
