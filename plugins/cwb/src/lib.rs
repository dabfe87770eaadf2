//! The `cwb` dialect: the REST and browser steps of the Cucumber Web Bridge.

/// Joins a pattern from words and these parts: `I` for an optional pronoun, `TEXT` for a text in quotes, `VALUE` for
/// one whose quotes are optional, `OPERAND` for a text or an expression, `ELEMENT` for a descriptor with any parents,
/// `KINDED` for one that names its kind, and `ENTITY` for the response or a part of it.
macro_rules! phrase {
    (@ I) => { "(?:[iI] )?" };
    (@ TEXT) => { r#"("(?:[^"]|\\")*")"# };
    (@ VALUE) => { r#"("(?:[^"]|\\")*"|[^"]+)"# };
    (@ OPERAND) => { r#"("(?:[^"]|\\")*"|(?:'[^']*'|[^"'])(?:'[^']*'|"[^"]*"|[^"'])*)"# };
    (@ ELEMENT) => { concat!(r"((?:\w+ )?", phrase!(@ PARENTS), ")") };
    (@ KINDED) => { concat!(r"(\w+ ", phrase!(@ PARENTS), ")") };
    (@ PARENTS) => { r#""(?:[^"]|\\")*"(?: in (?:\w+ )?"(?:[^"]|\\")*")*"# };
    (@ ENTITY) => { r#"(?:the )?response(?: entity ("(?:[^"]|\\")*"|\d+))?"# };
    (@ $words:literal) => { $words };
    ($($part:tt)+) => { concat!($(phrase!(@ $part)),+) };
}

mod browser;
mod entity;
mod expression;
mod general;
mod path;
mod properties;
mod rest;
mod values;

use stepwell_sdk::dialect::{Dialect, Pairs};
use stepwell_sdk::prelude::*;

/// The files by which a project is recognised.
const SIGNS: &str = r#"[
    {"file": "pom.xml", "holds": "com.foreach.cwb"},
    {"file": "build.gradle*", "holds": "com.foreach.cwb"},
    {"file": "cucumber.xml", "holds": "com.foreach.cuke"}
]"#;

pack! {
    name: "cwb",
    // A step may name any address or file, and the properties any setting.
    requests: { dialect: "*", net: "*", browser: "*", run: "*", read: "*", settings: "*", secrets: "*" },
    steps: [general, rest, browser],
    functions: { "signs": |_| Ok(Some(SIGNS.into())) },
    stateless: true,
}

struct Cwb;

impl Dialect for Cwb {
    fn defaults() -> Result<Pairs> {
        properties::load()
    }
}

stepwell_sdk::dialect!(Cwb);
