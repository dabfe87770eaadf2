//! The `gauge-api` dialect: the steps, placeholders and expressions of gauge-api-steps.

mod json;
mod json_path;
mod printing;
mod python;
mod requests;
mod session;
mod storing;
mod substitution;
mod xml;
mod xpath;

use stepwell_sdk::dialect::{Dialect, Pairs};
use stepwell_sdk::prelude::*;

/// The files by which `stepwell init` knows a project.
const SIGNS: &str = r#"[
    {"file": "requirements*.txt", "holds": "gauge-api-steps"},
    {"file": "requirements*.txt", "holds": "gauge_api_steps"},
    {"file": "pyproject.toml", "holds": "gauge-api-steps"},
    {"file": "python.properties", "holds": "gauge_api_steps"},
    {"file": "*.spec", "holds": "* Assert status \""},
    {"file": "*.cpt", "holds": "* Assert status \""},
    {"file": "*.md", "holds": "* Assert status \""}
]"#;

pack! {
    name: "gauge-api",
    // A placeholder may name any property or variable of the environment. Files stay within the project.
    requests: { dialect: "*", net: "*", read: ".", write: ".", env: "*", settings: "*", secrets: "*" },
    steps: [requests, json, xml, storing, printing],
    functions: { "signs": |_| Ok(Some(SIGNS.into())) },
    stateless: true,
    own_substitution: true,
}

struct GaugeApi;

impl Dialect for GaugeApi {
    fn defaults() -> Result<Pairs> {
        let secrets = settings::property("mask_secrets")?.unwrap_or_default();
        for name in secrets.split(|c: char| c.is_whitespace() || ",;".contains(c)).filter(|name| !name.is_empty()) {
            settings::property(name)?.map_or(Ok(()), |secret| variables::mask(&secret))?;
        }
        // A scenario may rely on what the one above it has saved, and a column is no placeholder.
        let defaults = [("stepwell.in-order", "true"), ("stepwell.data.bind-examples", "false")];
        Ok(defaults.map(|(name, value)| (name.into(), value.into())).into())
    }
}

stepwell_sdk::dialect!(GaugeApi);

/// Whether a property, or the value that stands in for it, turns something on.
fn is_on(value: Option<String>) -> bool {
    value.is_some_and(|value| value.trim().eq_ignore_ascii_case("true") || value.trim() == "1")
}
