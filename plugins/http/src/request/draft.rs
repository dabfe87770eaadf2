//! What steps have prepared: for the next request alone, and for the rest of the scenario.

use serde::{Deserialize, Serialize};

use super::Pairs;
use super::payload::Payload;

pub const CONTENT_TYPE: &str = "Content-Type";

/// Sending a request uses it up.
#[derive(Default, Serialize, Deserialize)]
pub struct Draft {
    pub headers: Pairs,
    /// A step has named the types to send and accept.
    pub has_types: bool,
    pub query: Pairs,
    /// Already escaped.
    pub segments: Vec<String>,
    pub cookies: Pairs,
    pub payload: Payload,
}

/// Goes with every later request of the scenario.
#[derive(Default, Serialize, Deserialize)]
pub struct Session {
    pub headers: Pairs,
    /// Headers from the settings that are no longer sent.
    pub stopped_headers: Vec<String>,
    pub cookies: Pairs,
}

impl Session {
    pub fn stop_header(&mut self, name: &str) {
        remove_header(&mut self.headers, name);
        self.stopped_headers.push(name.into());
    }
}

pub fn header<'a>(headers: &'a Pairs, name: &str) -> Option<&'a str> {
    headers.iter().find(|(key, _)| key.eq_ignore_ascii_case(name)).map(|(_, value)| value.as_str())
}

pub fn remove_header(headers: &mut Pairs, name: &str) {
    headers.retain(|(key, _)| !key.eq_ignore_ascii_case(name));
}

pub fn set_header(headers: &mut Pairs, name: &str, value: impl Into<String>) {
    set_headers(headers, vec![(name.into(), value.into())]);
}

/// The new headers replace earlier ones of their names, and may repeat a name among themselves.
pub fn set_headers(headers: &mut Pairs, new: Pairs) {
    headers.retain(|(name, _)| header(&new, name).is_none());
    headers.extend(new);
}

/// Like [`set_headers`], for names whose letter case matters.
pub fn set_pairs(pairs: &mut Pairs, new: Pairs) {
    pairs.retain(|(name, _)| new.iter().all(|(key, _)| key != name));
    pairs.extend(new);
}
