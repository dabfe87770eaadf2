//! What steps have prepared: for the next request alone, and for the rest of the scenario.

use serde::{Deserialize, Serialize};
pub use stepwell_exchange::headers::*;

use super::Pairs;
use super::payload::Payload;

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
