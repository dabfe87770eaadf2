//! The `rp.*` settings, named as ReportPortal's own agents name them.

use serde_json::{Value, json};
use stepwell_base::Failure;
use stepwell_runner::Settings;

use super::item::{attribute, shortened};

const MAX_LAUNCH_NAME: usize = 256;
const MAX_DESCRIPTION: usize = 2048;

pub struct Config {
    /// Without a slash at its end.
    pub(super) endpoint: String,
    pub(super) project: String,
    pub key: String,
    /// The request that starts the launch, without its time.
    pub(super) launch: Value,
}

impl Config {
    /// `endpoint` comes before the setting.
    pub fn read(endpoint: Option<&str>, settings: &Settings) -> Result<Self, Failure> {
        let optional =
            |name: &str| Ok::<_, Failure>(settings.text(&format!("rp.{name}"))?.filter(|text| !text.is_empty()));
        let required = |name: &str, example: &str| {
            optional(name)?.ok_or_else(|| {
                let missing = Failure::error(format!("the report for ReportPortal needs the setting \"rp.{name}\""));
                missing.help(format!("add under [settings] in stepwell.toml: \"rp.{name}\" = \"{example}\""))
            })
        };
        let either = |name: &str, default: &str, other: &str| match optional(name)? {
            Some(text) if text.eq_ignore_ascii_case(other) => Ok(true),
            Some(text) if !text.eq_ignore_ascii_case(default) => {
                let wrong = Failure::error(format!("the setting \"rp.{name}\" cannot be \"{text}\""));
                Err(wrong.help(format!("choose from: {default}, {other}")))
            }
            _ => Ok(false),
        };
        let endpoint =
            endpoint.map_or_else(|| required("endpoint", "https://portal.example.com"), |url| Ok(url.into()))?;
        if !endpoint.starts_with("http://") && !endpoint.starts_with("https://") {
            let wrong = Failure::error(format!("ReportPortal's address cannot be \"{endpoint}\""));
            return Err(wrong.help("start it with http:// or https://"));
        }
        let attributes = optional("attributes")?
            .map(|list| Vec::from_iter(list.split(';').map(str::trim).filter(|pair| !pair.is_empty()).map(attribute)));
        Ok(Self {
            endpoint: endpoint.trim_end_matches('/').to_owned(),
            project: required("project", "shop")?,
            key: optional("api.key")?
                .or(optional("uuid")?)
                .map_or_else(|| required("api.key", "${env.RP_API_KEY}"), Ok)?,
            launch: json!({
                "name": shortened(&required("launch", "acceptance")?, MAX_LAUNCH_NAME),
                "description": optional("description")?.map(|text| shortened(&text, MAX_DESCRIPTION)),
                "attributes": attributes,
                "mode": if either("mode", "DEFAULT", "DEBUG")? { "DEBUG" } else { "DEFAULT" },
                "rerun": either("rerun", "false", "true")?,
                "rerunOf": optional("rerun.of")?,
            }),
        })
    }
}
