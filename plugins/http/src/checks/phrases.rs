//! The pieces that the checks' patterns share, and the arguments that they become.

use std::ops::Deref;
use std::str::FromStr;

pub use stepwell_exchange::text::{brief, should};
use stepwell_sdk::prelude::*;

/// Joins a pattern from literal parts and the names of these pieces.
macro_rules! phrase {
    (@ QUOTED) => { r#"((?s:".*?"|'.*?'))"# };
    (@ SHOULD) => { " should (not )?" };
    (@ VERB) => { "(be|contain|match|start with|end with)" };
    (@ BOUND) => { "(less than|fewer than|under|at most|more than|greater than|over|at least)" };
    (@ NUMBER) => { r"(-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?)" };
    (@ JSON) => { r#"([-\d"\[{](?s:.*?)|true|false|null)"# };
    (@ JSON_AT) => { phrase!("the JSON response(?: at " QUOTED ")?") };
    (@ $literal:literal) => { $literal };
    ($($part:tt)+) => { concat!($(phrase!(@ $part)),+) };
}

/// Text in double or single quotes. A backslash before that kind of quote is dropped.
pub struct Quoted(String);

impl FromStr for Quoted {
    type Err = Failure;

    fn from_str(written: &str) -> Result<Self> {
        let inside = written.get(1..written.len().saturating_sub(1)).unwrap_or_default();
        Ok(Self(if written.starts_with('"') { inside.replace("\\\"", "\"") } else { inside.replace("\\'", "'") }))
    }
}

impl Deref for Quoted {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

/// A limit on a number, such as `at least`.
#[derive(Clone, Copy)]
pub struct Bound {
    pub words: &'static str,
    operator: &'static str,
}

impl Bound {
    pub const EXACTLY: Self = Self { words: "exactly", operator: "==" };

    /// Compares two numbers in JSON's notation. The host does it, so that no digit is lost.
    pub fn admits(self, number: &str, limit: &str) -> Result<bool> {
        let filter = format!("$[?@[0] {} @[1]]", self.operator);
        Ok(!query::json_shape(Source::json(format!("[[{number},{limit}]]")), &filter)?.matches.is_empty())
    }

    /// Checks how many there are of `unit` in `subject`.
    pub fn expect_count(self, subject: &str, count: u64, limit: u64, unit: &str) -> Outcome {
        if self.admits(&count.to_string(), &limit.to_string())? {
            return Ok(());
        }
        let counted = |count| format!("{count} {unit}{}", if count == 1 { "" } else { "s" });
        fail!("{subject} should have {} {}, but has {}", self.words, counted(limit), counted(count))
    }
}

impl FromStr for Bound {
    type Err = Failure;

    fn from_str(written: &str) -> Result<Self> {
        let (words, operator) = match written {
            "fewer than" => ("fewer than", "<"),
            "less than" | "under" => ("less than", "<"),
            "at most" => ("at most", "<="),
            "more than" | "over" => ("more than", ">"),
            "greater than" => ("greater than", ">"),
            "at least" => ("at least", ">="),
            _ => return Err(Failure::error(format!("\"{written}\" is not a comparison"))),
        };
        Ok(Self { words, operator })
    }
}
