//! The `iridium` dialect: Iridium's steps, imports, configuration files, data sets and system properties.

#[macro_use]
mod phrases;

mod aliases;
mod arithmetic;
mod clicking;
mod dates;
mod debugging;
mod events;
mod lists;
mod navigation;
mod pace;
mod page_checks;
mod project;
mod reading;
mod requests;
mod story;
mod target;
mod typing;
mod unsupported;
mod value_checks;

use stepwell_sdk::dialect::{Dialect, Flaw, Inclusion, Pairs, Variation};
use stepwell_sdk::prelude::*;

/// The files by which `stepwell init` knows a project.
const SIGNS: &str = r#"[
    {"file": "*.feature", "holds": "I set the default wait time between steps to"},
    {"file": "*.feature", "holds": "the alias mappings"},
    {"file": "*.feature", "holds": "the element found by \""},
    {"file": "*.xml", "holds": "<featureGroup name="}
]"#;

pack! {
    name: "iridium",
    requests: { dialect: "*", browser: "*", net: "*", read: "*", write: "*", run: "*", settings: "*", secrets: "*" },
    settings: [pace::PAUSES, pace::ELEMENT_WAIT, project::URL],
    steps: [
        pace, navigation, clicking, events, typing, lists, reading, aliases, arithmetic, dates, value_checks,
        page_checks, requests, debugging, story, unsupported,
    ],
    functions: { "signs": |_| Ok(Some(SIGNS.into())) },
    scenario_start: story::begin_scenario,
    scenario_end: story::end_scenario,
    stateless: true,
    own_substitution: true,
}

struct Iridium;

impl Dialect for Iridium {
    fn defaults() -> Result<Pairs> {
        project::defaults()
    }

    fn inclusions(file: &str, text: &str) -> Result<Vec<Inclusion>, Vec<Flaw>> {
        project::imports(file, text)
    }

    fn variations(file: &str, text: &str) -> Result<Vec<Variation>> {
        project::runs(file, text)
    }
}

stepwell_sdk::dialect!(Iridium);
