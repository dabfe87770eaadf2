//! Dates and numbers in Java's patterns, and lengths of time. These need no grant.
//!
//! A text that does not fit its pattern is a failed assertion. A broken pattern is an error.

use std::time::Duration;

use crate::bindings::stepwell::pack::patterns as host;
pub use crate::bindings::stepwell::pack::patterns::Time;
use crate::{Failure, Result};

/// A time since 1970 began, such as [`clock::now`](crate::clock::now), in the machine's zone.
impl From<Duration> for Time {
    fn from(since: Duration) -> Self {
        Self { seconds: since.as_secs().cast_signed(), nanoseconds: since.subsec_nanos(), zone: None }
    }
}

/// Writes a time in a pattern such as `yyyy-MM-dd HH:mm`.
pub fn format_time(time: &Time, pattern: &str) -> Result<String> {
    host::format_time(time, pattern).map_err(Failure::from_host)
}

/// What the pattern leaves out is taken from the start of 1970.
pub fn parse_time(text: &str, pattern: &str) -> Result<Time> {
    host::parse_time(text, pattern).map_err(Failure::from_host)
}

pub fn convert_time(text: &str, from: &str, to: &str) -> Result<String> {
    format_time(&parse_time(text, from)?, to)
}

/// Writes a number, given as in JSON, in a pattern such as `#,##0.00`.
pub fn format_number(number: &str, pattern: &str) -> Result<String> {
    host::format_number(number, pattern).map_err(Failure::from_host)
}

/// The exact number, written as in JSON.
pub fn parse_number(text: &str, pattern: &str) -> Result<String> {
    host::parse_number(text, pattern).map_err(Failure::from_host)
}

pub fn convert_number(text: &str, from: &str, to: &str) -> Result<String> {
    format_number(&parse_number(text, from)?, to)
}

/// Reads `200ms`, `1m30s` or `2 minutes`.
pub fn parse_duration(text: &str) -> Result<Duration> {
    host::parse_duration(text).map(Duration::from_millis).map_err(Failure::from_host)
}
