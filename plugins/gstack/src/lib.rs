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

/// The files by which `stepwell init` knows a project.
const SIGNS: &str = r#"[
    {"file": "*.spec", "holds": "* STATUS \""},
    {"file": "*.spec", "holds": "* EXTRACT:"},
    {"file": "*.spec", "holds": "* SQL:"},
    {"file": "*.spec", "holds": "* UI:"},
    {"file": "*.cpt", "holds": "* STATUS \""},
    {"file": "*.cpt", "holds": "* EXTRACT:"},
    {"file": "*.cpt", "holds": "* SQL:"},
    {"file": "*.cpt", "holds": "* UI:"},
    {"file": "*.md", "holds": "* STATUS \""},
    {"file": "*.md", "holds": "* EXTRACT:"},
    {"file": "*.md", "holds": "* SQL:"},
    {"file": "*.md", "holds": "* UI:"}
]"#;

pack! {
    name: "gstack",
    // A step may name any address, and the properties any database, browser or driver.
    requests: {
        dialect: "*", net: "*", database: "*", browser: "*", run: "*", read: "*", write: "*", env: "*", settings: "*",
        secrets: "*",
    },
    steps: [basic, requests, responses, databases, browser],
    functions: { "signs": |_| Ok(Some(SIGNS.into())) },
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
