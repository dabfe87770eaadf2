//! Reads `application.properties` and its kin as Spring Boot does.

use std::collections::BTreeMap;

use serde_json::Value as Json;
use stepwell_sdk::dialect::Pairs;
use stepwell_sdk::prelude::*;

use crate::setup::on_classpath;

const PROFILES: &str = "spring.profiles.active";

type Properties = BTreeMap<String, String>;

/// A profile's file wins over the plain one, and the environment over both.
pub fn read() -> Result<Pairs> {
    let mut all = Properties::new();
    add_files(&mut all, "application")?;
    let chosen = settings::get::<String>("stepwell.env")?.or(settings::get(PROFILES)?).or(from_environment(PROFILES)?);
    let profiles = chosen.or_else(|| all.get(PROFILES).cloned()).unwrap_or("default".into());
    for profile in profiles.split(',') {
        add_files(&mut all, &format!("application-{}", profile.trim()))?;
    }
    let resolved = |(name, value): (&String, &String)| {
        // The name of a plain property, such as `user`, may be a variable of the system's.
        let given = if name.contains('.') { from_environment(name)? } else { None };
        Ok((name.clone(), given.map_or_else(|| resolve(value, &all), Ok)?))
    };
    all.iter().map(resolved).collect()
}

fn add_files(all: &mut Properties, stem: &str) -> Outcome {
    for extension in ["yaml", "yml", "properties"] {
        match on_classpath(&format!("{stem}.{extension}"))? {
            Some(path) if extension == "properties" => all.extend(files::read_settings(&path, &[])?),
            Some(path) => flatten(all, "", serde_json::from_str(&files::read_data(&path)?)?),
            None => {}
        }
    }
    Ok(())
}

fn flatten(all: &mut Properties, name: &str, value: Json) {
    match value {
        Json::Object(members) => {
            for (part, member) in members {
                flatten(all, &if name.is_empty() { part } else { format!("{name}.{part}") }, member);
            }
        }
        Json::Array(items) => (0..).zip(items).for_each(|(at, item)| flatten(all, &format!("{name}[{at}]"), item)),
        Json::Null => {}
        Json::String(text) => drop(all.insert(name.into(), text)),
        other => drop(all.insert(name.into(), other.to_string())),
    }
}

/// `mongo.db.name` is `MONGO_DB_NAME` there.
fn from_environment(name: &str) -> Result<Option<String>> {
    settings::environment(&name.to_uppercase().replace(['.', '['], "_").replace([']', '-'], ""))
}

/// Fills each `${name}` and `${name:fallback}`, but leaves to the host those that name a setting, or nothing.
fn resolve(value: &str, all: &Properties) -> Result<String> {
    let (mut resolved, mut rest) = (String::new(), value);
    while let Some((before, (inside, after))) =
        rest.split_once("${").and_then(|(before, open)| Some((before, open.split_once('}')?)))
    {
        let (name, fallback) = inside.split_once(':').map_or((inside, None), |(name, text)| (name, Some(text)));
        let is_setting = all.contains_key(name) || settings::get::<String>(name)?.is_some();
        let outside = settings::environment(name)?.or(from_environment(name)?).or(fallback.map(Into::into));
        resolved += before;
        resolved += &outside.filter(|_| !is_setting).unwrap_or_else(|| format!("${{{name}}}"));
        rest = after;
    }
    Ok(resolved + rest)
}
