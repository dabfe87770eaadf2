//! The run's cache of responses to GET, which is used only when `http.cache` is on.

use serde::{Deserialize, Serialize};
use stepwell_sdk::prelude::*;

use crate::response::{BODY, LastResponse};

steps![clear];

/// Clearing moves to a new generation, so that jobs need not share a list of the entries.
#[derive(Default, PartialEq, Serialize, Deserialize)]
struct Generation(u64);

#[derive(Serialize, Deserialize)]
struct Entry {
    generation: Generation,
    response: LastResponse,
    body: CachedBody,
}

#[derive(Serialize, Deserialize)]
enum CachedBody {
    Text(String),
    Bytes(Vec<u8>),
}

/// Forgets the responses that `http.cache` has kept.
#[action("I clear the response cache", example = "I clear the response cache")]
fn clear() -> Outcome {
    let Generation(current) = state::load(Scope::Run)?;
    state::store(Scope::Run, &Generation(current + 1))
}

/// Answers from the cache, or else sends. Headers and cookies are part of the key, so that one user's
/// response never passes for another's.
pub fn fetch(request: &http::Request) -> Result<LastResponse> {
    let http::Request { url, query, headers, cookies, body, options, .. } = request;
    let jar = http::cookies(url)?;
    let key = format!("{:?}", (url, query, headers, cookies, body, options, &jar));
    let generation = state::load(Scope::Run)?;
    if let Some(entry) = state::get::<Entry>(Scope::Run, &key)?.filter(|entry| entry.generation == generation) {
        log::info(&format!("from the cache: {}", entry.response.summary()));
        match entry.body {
            CachedBody::Text(text) => variables::set(BODY, text)?,
            CachedBody::Bytes(bytes) => variables::set(BODY, bytes)?,
        }
        return Ok(entry.response);
    }
    let response = LastResponse::from(request.send()?);
    // A replay could not set the cookies again.
    if response.header_values("set-cookie").next().is_some() || http::cookies(url)? != jar {
        return Ok(response);
    }
    let body = match variables::require(BODY)? {
        Value::Text(text) | Value::Json(text) => CachedBody::Text(text),
        Value::Bytes(bytes) => CachedBody::Bytes(bytes),
    };
    let entry = Entry { generation, response, body };
    if let Err(full) = state::set(Scope::Run, &key, &entry) {
        log::info(&format!("the response was not cached: {full}"));
    }
    Ok(entry.response)
}
