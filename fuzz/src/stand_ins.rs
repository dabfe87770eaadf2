//! What the borrowed files name as `crate::...` in their own crates.

#![allow(dead_code, reason = "only the parsers are used")]

pub(crate) use stepwell_capabilities::digests;

#[path = "../../plugins/chorus/src/grammar.rs"]
pub(crate) mod grammar;
#[path = "../../plugins/chorus/src/header.rs"]
pub(crate) mod header;
#[path = "../../plugins/gauge-api/src/python.rs"]
pub(crate) mod python;

#[path = "../../plugins/gauge-api/src/substitution"]
pub(crate) mod substitution {
    pub mod arithmetic;
}

pub(crate) const LINE_SEPARATOR: &str = "\u{2028}";

pub(crate) mod config {
    pub const PORTING: &str = "write a pack";
}

pub(crate) mod matching {
    pub fn ends_inside_quotes(text: &str) -> bool {
        text.matches('"').count() % 2 == 1
    }
}

pub(crate) mod value {
    pub type Json = serde_json::Value;
    pub type Members = serde_json::Map<String, Json>;
}

pub(crate) mod values {
    pub fn shown(value: &serde_json::Value) -> String {
        value.to_string()
    }

    pub fn size(value: &serde_json::Value) -> Option<usize> {
        value.as_array().map(Vec::len)
    }
}
