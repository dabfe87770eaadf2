//! The `gwen` dialect: Gwen's defaults, settings files and implicit values, over the standard packs' steps.

mod browser;
mod configuration;
mod databases;
mod implicit;
mod options;
mod parts;
mod results;
mod source;
mod translation;

use stepwell_sdk::Result;
use stepwell_sdk::dialect::{Dialect, Flaw, Pairs};

/// The files by which `stepwell init` knows a project.
const SIGNS: &str = r#"[
    {"file": "gwen.conf"},
    {"file": "gwen.json"},
    {"file": "gwen.properties"},
    {"file": "package.json", "holds": "@gweninterpreter/"}
]"#;

stepwell_sdk::pack! {
    name: "gwen",
    requires: ["core", "sql", "web"],
    // Its settings files may be anywhere, and name any variable of the environment.
    requests: { dialect: "*", read: "*", write: "*", env: "*", script: "*", browser: "*", settings: "*", secrets: "*" },
    settings: options::SETTINGS,
    steps: [databases],
    functions: { "signs": |_| Ok(Some(SIGNS.into())) },
    // An arrow function or a variable of the environment may have any name.
    resolves: { "": implicit::resolve },
    scenario_end: results::after_scenario,
    feature_end: results::after_feature,
    annotations: ["Abstract", "Deferred"],
    stateless: true,
}

struct Gwen;

impl Dialect for Gwen {
    fn defaults() -> Result<Pairs> {
        let mut settings = configuration::load()?;
        let translated = translation::translate(&settings)?;
        settings.extend(translated);
        Ok(settings.into_iter().collect())
    }

    fn rewrite(_file: &str, text: &str) -> Result<Option<String>, Vec<Flaw>> {
        Ok(source::standard(text))
    }
}

stepwell_sdk::dialect!(Gwen);
