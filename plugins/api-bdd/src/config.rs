//! Turns the project's `.api-bdd-test` file into settings.

use serde_json::{Map, Value as Json};
use stepwell_language::classpath::first_existing;
use stepwell_sdk::dialect::Pairs;
use stepwell_sdk::prelude::*;

use crate::values;

pub const SERVER: Setting = Setting::new("api-bdd.server", "The server's URL. Without it, http.base-url counts.");
pub const ROOT: Setting = Setting::new("api-bdd.root", "The path of the API on the server, such as /api.");
pub const RESOURCE: Setting = Setting::new("api-bdd.resource", "The resource of a Chinese step that names none.");

/// Each with its names in the file and in annotations, the stronger first.
const ADDRESS: [(Setting, &[&str]); 3] =
    [(SERVER, &["server"]), (ROOT, &["root", "app"]), (RESOURCE, &["res", "resource"])];
const OTHER_KEYS: [&str; 9] =
    ["language", "lang", "cwd", "features", "steps", "libs", "context", "defaultDict", "defaultLib"];
const TESTS: &str = "test";

pub const PORTING: &str = "write them as a pack, starting with `stepwell pack new --lang js NAME`";

/// The settings that say where requests go, given a way to look up their names.
pub fn address(value: impl Fn(&str) -> Option<String>) -> Pairs {
    let given = |names: &[&str]| names.iter().find_map(|name| value(name).filter(|value| !value.is_empty()));
    ADDRESS.iter().filter_map(|(setting, names)| Some((setting.name.into(), given(names)?))).collect()
}

pub fn settings() -> Result<Pairs> {
    let config = match first_existing(candidates())? {
        Some(path) => read(&path).map_err(|failure| failure.context(format_args!("cannot use {path}")))?,
        None => Config::default(),
    };
    let mut settings = address(|name| config.text(name).map(Into::into));
    let features = config.folders("features")?;
    settings.extend((!features.is_empty()).then(|| ("stepwell.paths".into(), Json::from(features).to_string())));

    let mut scripts = Vec::new();
    for folder in [config.folders("libs")?, config.folders("steps")?].concat() {
        for folder in [format!("{folder}/english"), format!("{folder}/chinese"), folder] {
            let names = if files::inspect(&folder)?.is_some() { files::names_in(&folder)? } else { Vec::new() };
            scripts.extend(names.iter().filter(|name| is_script(name)).map(|name| format!("{folder}/{name}")));
        }
    }
    let listed = if scripts.is_empty() { String::new() } else { format!(" ({})", scripts.join(", ")) };
    let note = format!("custom step scripts{listed} are not supported: {PORTING}");
    if !scripts.is_empty() {
        log::warning(&note);
    }
    settings.push(("stepwell.undefined-note".into(), note));
    Ok(settings)
}

fn candidates() -> impl Iterator<Item = String> {
    let names = ["yaml", "yml", "cson", "json"].map(|extension| format!(".api-bdd-test.{extension}"));
    names.clone().into_iter().chain(names.map(|name| format!("{TESTS}/{name}")))
}

fn read(path: &str) -> Result<Config> {
    let content = match path.ends_with(".cson") {
        true => values::evaluate(&files::read_text(path)?)?.unwrap_or_default(),
        false => serde_json::from_str(&files::read_data(path)?)?,
    };
    let members = match content {
        Json::Object(members) => members,
        Json::Null => Map::new(),
        _ => return Err(Failure::error("it holds no keys").help("write a line such as `server: 'http://localhost'`")),
    };
    for (key, value) in &members {
        let is_address = ADDRESS.iter().any(|(_, names)| names.contains(&key.as_str()));
        match (key.as_str(), value) {
            ("defaultLib" | "defaultDict", Json::Bool(false)) => {
                let custom =
                    Failure::error(format!("`{key}: false` leaves only custom step scripts, which cannot run"));
                return Err(custom.help(PORTING));
            }
            _ if !is_address && !OTHER_KEYS.contains(&key.as_str()) => {
                log::warning(&format!("{path} has the key \"{key}\", which means nothing"));
            }
            ("context" | "defaultLib" | "defaultDict", _) | (_, Json::String(_) | Json::Null) => {}
            ("libs" | "features" | "steps", Json::Array(items)) if items.iter().all(Json::is_string) => {}
            _ => return Err(Failure::error(format!("\"{key}\" must be a text, but is {value}"))),
        }
    }
    Ok(Config(members))
}

#[derive(Default)]
struct Config(Map<String, Json>);

impl Config {
    fn text(&self, key: &str) -> Option<&str> {
        self.0.get(key)?.as_str()
    }

    /// A named folder is sought from the project's folder, then from that of the tests.
    fn folders(&self, key: &str) -> Result<Vec<String>> {
        let tests = self.text("cwd").unwrap_or(TESTS).trim_start_matches("./").trim_end_matches('/');
        let named: Vec<&str> = match self.0.get(key) {
            Some(Json::Array(items)) => items.iter().filter_map(Json::as_str).collect(),
            Some(Json::String(folder)) => vec![folder],
            _ => return Ok(Vec::from_iter(first_existing([format!("{tests}/{key}")])?)),
        };
        let place = |folder: &str| {
            let folder = folder.trim_start_matches("./");
            Ok(first_existing([folder.to_owned(), format!("{tests}/{folder}")])?.unwrap_or_else(|| folder.into()))
        };
        named.into_iter().map(place).collect()
    }
}

/// Such as `shop.lib.js` or `orders-steps.coffee`.
fn is_script(name: &str) -> bool {
    let stem = name.strip_suffix(".js").or_else(|| name.strip_suffix(".coffee"));
    let kind = stem.and_then(|stem| stem.rsplit_once(['.', '-'])).map(|(_, kind)| kind.trim_end_matches('s'));
    matches!(kind, Some("lib" | "dict" | "step"))
}
