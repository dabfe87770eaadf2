//! The `chorus` dialect: Chorus's grammar and properties, and its handlers apart from Processes.

mod arithmetic;
mod browsers;
mod context;
mod databases;
mod grammar;
mod header;
mod properties;
mod timers;
mod typed;

use stepwell_sdk::dialect::{Dialect, Flaw, Pairs, Variation};
use stepwell_sdk::prelude::*;

/// The files by which `stepwell init` knows a project.
const SIGNS: &str = r#"[
    {"file": "chorus.properties"},
    {"file": "pom.xml", "holds": "org.chorusbdd"},
    {"file": "build.gradle*", "holds": "org.chorusbdd"},
    {"file": "*.stepmacro"},
    {"file": "*.feature", "holds": "Uses: Chorus Context"},
    {"file": "*.feature", "holds": "Uses: Processes"},
    {"file": "*.feature", "holds": "Uses: Remoting"},
    {"file": "*.feature", "holds": "Uses: Selenium"},
    {"file": "*.feature", "holds": "Uses: SQL"},
    {"file": "*.feature", "holds": "Uses: Timers"},
    {"file": "*.feature", "holds": "Uses: Web Sockets"},
    {"file": "*.feature", "holds": "Scenario-Outline:"},
    {"file": "*.feature", "holds": "Step-Macro:"},
    {"file": "*.feature", "holds": "Feature-Start:"}
]"#;

pack! {
    name: "chorus",
    requires: ["processes"],
    requests: {
        dialect: "*", read: "*", write: "*", database: "*", browser: "*", net: "*", run: "*", settings: "*", secrets: "*",
    },
    settings: [
        properties::PROFILE,
        context::SEEDED,
        Setting::new("chorus.feature.*", "The running feature's dir, file, name and config, for use in properties."),
    ],
    steps: [databases, arithmetic, context, timers, browsers],
    functions: { "signs": |_| Ok(Some(SIGNS.into())) },
    scenario_start: context::begin_scenario,
    stateless: true,
}

struct Chorus;

impl Dialect for Chorus {
    fn defaults() -> Result<Pairs> {
        let defaults = [
            ("stepwell.timeout", "360s"),
            ("stepwell.tag-column", "chorusTags"),
            ("stepwell.rule-background", "replaces"),
            // Chorus reads anything below `Feature:` as prose.
            ("stepwell.mistyped-keywords", "warn"),
            ("chorus.profile", "${chorusProfile ?: base}"),
            ("user.dir", &files::absolute(".")?),
        ];
        Ok(defaults.map(|(name, value)| (name.into(), value.into())).into())
    }

    fn rewrite(file: &str, text: &str) -> Result<Option<String>, Vec<Flaw>> {
        if file.to_ascii_lowercase().ends_with(".meta") { Ok(None) } else { grammar::rewrite(text).map(Some) }
    }

    fn variations(file: &str, text: &str) -> Result<Vec<Variation>> {
        properties::variations(file, &header::Header::of(text))
    }
}

stepwell_sdk::dialect!(Chorus);
