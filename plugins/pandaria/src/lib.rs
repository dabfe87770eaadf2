//! The `pandaria` dialect: Pandaria's steps for HTTP, GraphQL, SQL, MongoDB, variables and verification.

/// A text in single quotes, or in double quotes to be interpolated. Read it as [`interpolation::Quoted`].
macro_rules! quoted {
    () => {
        r#"('.*'|".*")"#
    };
}

/// A colon and a file, for which a doc string may stand in. Read the two with [`setup::content`].
macro_rules! content {
    () => {
        ":(?: +(.+))?"
    };
}

/// A script in a step, a file or a doc string. Read the two parameters with [`code::Code::of`].
macro_rules! code {
    () => {
        "code( file)?:(?: (.+))?"
    };
}

mod code;
mod databases;
mod dates;
mod faker;
mod graphql;
mod interpolation;
mod properties;
mod replay;
mod requests;
mod responses;
mod results;
mod setup;
mod storing;
mod typed;
mod verifying;
mod verifying_json;

use stepwell_sdk::dialect::{Dialect, Pairs};
use stepwell_sdk::prelude::*;

/// What `stepwell init` recognises a project by.
const SIGNS: &str = r#"[
    {"file": "pom.xml", "holds": "com.github.jakimli.pandaria"},
    {"file": "build.gradle*", "holds": "com.github.jakimli.pandaria"},
    {"file": "*.feature", "holds": "* verify: '"},
    {"file": "*.feature", "holds": "* base uri: "}
]"#;

pack! {
    name: "pandaria",
    // A step may name any address or file, and the properties any database. A SQLite file is written.
    requests: {
        dialect: "*", net: "*", database: "*", script: "*", read: "*", write: "*", env: "*", settings: "*", secrets: "*",
    },
    steps: [setup, requests, responses, graphql, databases, storing, replay, verifying, verifying_json],
    functions: { "signs": |_| Ok(Some(SIGNS.into())) },
    stateless: true,
    own_substitution: true,
}

struct Pandaria;

impl Dialect for Pandaria {
    fn defaults() -> Result<Pairs> {
        let defaults = [
            ("http.verify-certificates", "warn"),
            ("http.cookie-jar", "false"),
            ("stepwell.data.bind-examples", "false"),
            // All the pauses of `wait: … times: …` fall within one step.
            ("stepwell.timeout", "15m"),
        ];
        Ok(defaults.map(|(name, value)| (name.into(), value.into())).into_iter().chain(properties::read()?).collect())
    }
}

stepwell_sdk::dialect!(Pandaria);
