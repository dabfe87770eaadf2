//! The scenario's last response, which every check looks at.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use stepwell_sdk::prelude::*;

use crate::text::should;
use crate::{body, settings};

/// The variable that holds the body. It stays in the host, where queries name it.
pub const BODY: &str = "the response body";
const STATUS: &str = "the response status";
const KEY: &str = "response";

/// How much of a body verbose output shows.
const MAX_SHOWN_BYTES: usize = 16 * 1024;

#[derive(Serialize, Deserialize)]
pub struct LastResponse {
    /// First, so that it can be read without the rest.
    pub status: u16,
    /// With `url`, the request that was answered, after any redirects.
    pub method: String,
    pub url: String,
    pub version: String,
    /// With names in lower case.
    pub headers: Vec<(String, String)>,
    pub microseconds: u64,
}

pub fn last_response() -> Result<LastResponse> {
    stored()
}

fn stored<T: DeserializeOwned>() -> Result<T> {
    state::get(Scope::Scenario, KEY)?
        .ok_or_else(|| Failure::error("there is no response to look at").help("send a request in an earlier step"))
}

/// Runs a check of the last response, and says in its failure which response that was.
pub fn check<T>(check: impl FnOnce(&LastResponse) -> Result<T>) -> Result<T> {
    let response = last_response()?;
    check(&response).map_err(|failure| response.explain(failure))
}

/// Like [`check`], and quicker, for one that needs no more than the status and the body.
pub fn check_briefly<T>(check: impl FnOnce(u16) -> Result<T>) -> Result<T> {
    explained(check(stored()?))
}

fn explained<T>(outcome: Result<T>) -> Result<T> {
    outcome.or_else(|failure| Err(last_response()?.explain(failure)))
}

/// Like [`check`], for a body that may also have been given without any request.
pub fn check_body<T>(check: impl FnOnce() -> Result<T>) -> Result<T> {
    match stored::<u16>() {
        Err(_) if variables::is_set(BODY)? => check(),
        status => status.and_then(|_| explained(check())),
    }
}

/// `wanted` is a code, a class such as `2xx`, or several joined by `or`.
pub fn expect_status(negated: bool, wanted: &str) -> Outcome {
    check_briefly(|status| {
        let status = status.to_string();
        let fits = |code: &str| code == status || code.strip_suffix("xx") == status.get(..1);
        if wanted.split(" or ").any(fits) != negated {
            return Ok(());
        }
        let message = format!("the response status {} be {wanted}, but is {status}", should(negated));
        Err(Failure::assertion(message).note(body::start()?))
    })
}

/// After a request that failed, no check may pass on the response to an earlier one.
pub fn forget() -> Outcome {
    state::remove(Scope::Scenario, KEY)?;
    variables::unset(BODY)?;
    variables::unset(STATUS)
}

impl LastResponse {
    /// Makes this the last response. Its body is already in [`BODY`].
    pub fn remember(&self) -> Outcome {
        variables::set(STATUS, Source::json(self.status.to_string()))?;
        state::set(Scope::Scenario, KEY, self)
    }

    /// The values of a header, named in any letter case.
    pub fn header_values<'a>(&'a self, name: &str) -> impl Iterator<Item = &'a str> {
        self.headers.iter().filter(move |(key, _)| key.eq_ignore_ascii_case(name)).map(|(_, value)| value.as_str())
    }

    /// Adds the note `after POST http://... (201, 4 ms)`, and when verbose, the body.
    pub fn explain(&self, failure: Failure) -> Failure {
        let failure = failure.note(format!("after {}", self.summary()));
        match settings::Settings::load() {
            Ok(settings) if settings.is_verbose().unwrap_or(false) => failure.note(format!("body: {}", shown_body())),
            _ => failure,
        }
    }

    pub fn summary(&self) -> String {
        format!("{} {} ({}, {} ms)", self.method, self.url, self.status, self.microseconds / 1000)
    }
}

impl From<http::Response> for LastResponse {
    fn from(response: http::Response) -> Self {
        let http::Response { method, url, status, version, headers, microseconds, .. } = response;
        Self { method, url, status, version, headers, microseconds }
    }
}

/// A body is shown whole or not at all, since a secret that is cut in two would escape masking.
pub fn shown_body() -> String {
    match variables::text(BODY) {
        Ok(text) if text.len() <= MAX_SHOWN_BYTES => text,
        Ok(text) => format!("({} bytes)", text.len()),
        Err(_) => "(not text)".into(),
    }
}
