//! The settings in the `env` folder of a project of specs: `env/NAME/*.properties`.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use stepwell_base::{Failure, Json};

use super::discover::files_at;
use super::read::{self, Unusable};
use crate::state::{ENVIRONMENT_PREFIX, environment, substitute};
use crate::{Setting, Settings};

const DEFAULT: &str = "default";
const CHOSEN: &str = "stepwell.env";

/// Adds the properties of the environments that `--env` names, then the default one's. Within a layer they give way
/// to `stepwell.toml`. Returns whether every name has a folder.
pub(crate) fn add_environments(settings: &mut Settings) -> Result<bool, Unusable> {
    let folder = folder();
    let chosen = settings.get(CHOSEN).map_or(DEFAULT.to_owned(), |chosen| chosen.value.clone());
    let (mut all, mut is_known) = (BTreeMap::new(), true);
    for (name, is_chosen) in chosen.split(',').map(|name| (name.trim(), chosen != DEFAULT)).chain([(DEFAULT, false)]) {
        if !folder.join(name).is_dir() {
            is_known &= name == DEFAULT;
            continue;
        }
        for path in files_at(&folder.join(name), "properties")? {
            for (key, value) in read::properties(&path)?.into_iter().rev() {
                let (key, setting) = Setting::named(&key, value, None);
                all.entry(key).or_insert((setting, is_chosen, path.clone()));
            }
        }
    }
    let is_given = |name: &str| all.contains_key(name) || settings.get(name).is_some();
    let mut added = Vec::new();
    for (name, (setting, is_chosen, _)) in &all {
        let from_process = |name: &str| process_variable(name).map(|_| format!("${{{ENVIRONMENT_PREFIX}{name}}}"));
        let written =
            substitute(&setting.value, &mut |other| Ok(from_process(other.name).filter(|_| !is_given(other.name))));
        let value = from_process(name).unwrap_or(written?.text);
        added.push((name.clone(), Setting { value, ..setting.clone() }, *is_chosen));
    }
    if !all.is_empty() {
        added.push(("gauge_environment".to_owned(), Setting { value: chosen, masked: false, location: None }, false));
    }
    for (name, setting, is_chosen) in added {
        let layer = if is_chosen { &mut settings.profile } else { &mut settings.project };
        layer.entry(name).or_insert(setting);
    }
    for (name, (.., path)) in &all {
        let place = |failure: Failure| failure.note(format!("\"{name}\" is given in {}", path.display()));
        settings.value(name, &|_| None, &|_| None).map_err(place)?;
    }
    Ok(is_known)
}

/// A setting, or else the variable of the process that has its name. An empty one counts as absent.
pub(super) fn property(settings: &Settings, name: &str) -> Result<Option<String>, Failure> {
    let given = settings.value(name, &|_| None, &|_| None)?;
    Ok(given.or_else(|| environment(name)).filter(|value| !value.is_empty()))
}

pub(super) fn folder() -> PathBuf {
    let from_manifest = || {
        let manifest: Json = serde_json::from_str(&read::source(Path::new("manifest.json")).ok()?.text).ok()?;
        Some(manifest.get("EnvironmentDir")?.as_str()?.to_owned()).filter(|folder| !folder.is_empty())
    };
    process_variable("gauge_env_dir").or_else(from_manifest).map_or(Path::new("env").to_owned(), PathBuf::from)
}

fn process_variable(name: &str) -> Option<String> {
    environment(name).filter(|value| !value.is_empty())
}
