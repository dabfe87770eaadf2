//! The `api-bdd` dialect: the Yadda files, the English and Chinese steps and the CSON values of api-bdd-test.

mod client;
mod coffee;
mod config;
mod options;
mod steps;
mod values;
mod yadda;

use stepwell_sdk::dialect::{Dialect, Flaw, Pairs, Variation};
use stepwell_sdk::prelude::*;

/// What `stepwell init` recognises a project by.
const SIGNS: &str = r#"[{"file": ".api-bdd-test.*"}, {"file": "package.json", "holds": "\"api-bdd-test\""}]"#;

/// Stands for a line break where a block has no room for the quotes of a doc string, and so moves into its step.
const LINE_SEPARATOR: &str = "\u{2028}";

pack! {
    name: "api-bdd",
    requests: { dialect: "*", net: "*", read: "*", script: "*", env: "*", settings: "*", secrets: "*" },
    settings: [config::SERVER, config::ROOT, config::RESOURCE],
    steps: [steps],
    functions: { "signs": |_| Ok(Some(SIGNS.into())) },
    stateless: true,
    own_substitution: true,
}

struct ApiBdd;

impl Dialect for ApiBdd {
    fn defaults() -> Result<Pairs> {
        let defaults = [
            ("stepwell.state", "feature"),
            ("stepwell.feature-extensions", "spec,specification"),
            ("stepwell.exclude-tags", yadda::PENDING),
            ("stepwell.focus-tags", yadda::ONLY),
            ("stepwell.tag-column", yadda::TAG_COLUMN),
            ("stepwell.hook-background", "true"),
            ("stepwell.data.bind-examples", "false"),
            // Yadda reads anything below `Feature:` as prose.
            ("stepwell.mistyped-keywords", "warn"),
        ];
        Ok(defaults.map(|(name, value)| (name.into(), value.into())).into_iter().chain(config::settings()?).collect())
    }

    fn rewrite(file: &str, text: &str) -> Result<Option<String>, Vec<Flaw>> {
        let holds_macros = [".meta", ".stepmacro"].iter().any(|extension| file.to_lowercase().ends_with(extension));
        if holds_macros { Ok(None) } else { yadda::rewrite(text).map(Some).map_err(|flaw| vec![flaw]) }
    }

    fn variations(_: &str, text: &str) -> Result<Vec<Variation>> {
        let given = yadda::feature_values(text);
        let settings = config::address(|name| given.iter().rfind(|(key, _)| key == name).map(|(_, it)| it.clone()));
        Ok(vec![Variation { name: String::new(), settings, variables: Vec::new() }])
    }
}

stepwell_sdk::dialect!(ApiBdd);
