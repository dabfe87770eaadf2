//! The `gstack` dialect: G-Stack's basic, HTTP, SQL and browser steps.

/// Joins a pattern from words, with `_` for each parameter.
macro_rules! phrase {
    (@ _) => { r#" "([^"]*)""# };
    (@ $words:literal) => { $words };
    ($($part:tt)+) => { concat!($(phrase!(@ $part)),+) };
}

mod basic;
mod browser;
mod databases;
mod gpath;
mod request;
mod requests;
mod responses;
mod values;

use stepwell_sdk::dialect::{Dialect, Pairs};
use stepwell_sdk::prelude::*;

pack! {
    name: "gstack",
    // A step may name any address, and the properties any database, browser or driver.
    requests: {
        dialect: "*", net: "*", database: "*", browser: "*", run: "*", read: "*", write: "*", env: "*", settings: "*",
        secrets: "*",
    },
    steps: [basic, requests, responses, databases, browser],
    stateless: true,
    own_substitution: true,
}

struct GStack;

impl Dialect for GStack {
    fn defaults() -> Result<Pairs> {
        // A scenario may rely on what the one above it has extracted, and a column is no variable.
        let defaults = [("stepwell.in-order", "true"), ("stepwell.data.bind-examples", "false")];
        Ok(defaults.map(|(name, value)| (name.into(), value.into())).into())
    }
}

stepwell_sdk::dialect!(GStack);
