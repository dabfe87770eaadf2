//! Test data that looks random, and that `--seed` replays. These need no grant.

use crate::bindings::stepwell::pack::chance as host;
use crate::{Failure, Result};

/// For a key, or a name that no other run may use, take [`clock::random`](crate::clock::random) instead.
pub fn bytes(count: u32) -> Result<Vec<u8>> {
    host::bytes(count).map_err(Failure::from_host)
}

/// A made-up value of a kind such as `full name`, in a locale such as `en` or `zh-CN`.
pub fn fake(kind: &str, arguments: &[String], locale: &str) -> Result<String> {
    host::fake(kind, arguments, locale).map_err(Failure::from_host)
}

/// Of version 4, in lower case.
pub fn uuid() -> Result<String> {
    fake("uuid", &[], "en")
}
