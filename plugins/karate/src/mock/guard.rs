//! Keeps the text of requests from running as code.
//!
//! Embedded expressions are filled in only in what a feature's author wrote. That leaves `match`, which evaluates the
//! markers in any expected value. So a mock remembers each marker with code that it was sent, and refuses to run it.

use serde::{Deserialize, Serialize};
use stepwell_karate_values::{Json, matching, xml};
use stepwell_sdk::prelude::*;

const MAX_MARKERS: usize = 1000;

#[derive(Default, Serialize, Deserialize)]
pub struct Received(Vec<String>);

pub fn note(sent: &Json) -> Outcome {
    let found = markers(sent, true);
    if found.is_empty() {
        return Ok(());
    }
    let Received(mut all) = state::load(Scope::Scenario)?;
    all.extend(found);
    all.sort_unstable();
    all.dedup();
    if all.len() > MAX_MARKERS {
        return Err(Failure::error(format!(
            "the mock was sent more than {MAX_MARKERS} texts that look like expressions"
        )));
    }
    state::store(Scope::Scenario, &Received(all))
}

impl Received {
    pub fn load() -> Result<Self> {
        state::load(Scope::Scenario)
    }

    /// Fails if an expected value has a marker that is part of what was sent.
    pub fn refuse(&self, expected: &Json) -> Outcome {
        let is_sent = |marker: &String| self.0.iter().any(|sent| sent.contains(marker.as_str()));
        if self.0.is_empty() || !markers(expected, false).iter().any(is_sent) {
            return Ok(());
        }
        Err(Failure::error(
            "the expected value holds an expression that came in a request, which a mock never evaluates",
        )
        .help("put the request on the left of the match"))
    }
}

/// The texts that are markers with code. With `anywhere`, also the ends of texts, which may be cut up as a path is.
fn markers(value: &Json, anywhere: bool) -> Vec<String> {
    match value {
        _ if let Some(markup) = xml::markup(value) => {
            xml::to_map(markup).map(|map| markers(&map, anywhere)).unwrap_or_default()
        }
        Json::Array(items) => items.iter().flat_map(|item| markers(item, anywhere)).collect(),
        Json::Object(members) => members.values().flat_map(|member| markers(member, anywhere)).collect(),
        Json::String(text) => {
            let mut tails = text.match_indices('#').filter(|(at, _)| anywhere || *at == 0).map(|(at, _)| &text[at..]);
            Vec::from_iter(tails.find(|tail| matching::may_run_code(tail)).map(str::to_owned))
        }
        _ => Vec::new(),
    }
}
