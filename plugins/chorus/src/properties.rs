//! Chorus's layers of properties, for each configuration of a feature.

use std::collections::BTreeMap;

use stepwell_language::classpath;
use stepwell_sdk::dialect::Variation;
use stepwell_sdk::prelude::*;

use crate::databases;
use crate::header::{CONTEXT, Header};

pub const PROFILE: Setting = Setting::new("chorus.profile", "The profile whose properties apply.");

const BASE: &str = "base";

pub type Properties = BTreeMap<String, String>;

/// A path that starts at the running feature's folder, unless it is absolute.
pub fn beside_feature(path: &str) -> Result<String> {
    let folder = settings::get::<String>("chorus.feature.dir")?.filter(|_| !path.starts_with('/'));
    Ok(folder.map_or(path.into(), |folder| format!("{folder}/{path}")))
}

pub fn variations(file: &str, header: &Header) -> Result<Vec<Variation>> {
    if header.configurations.is_empty() {
        return Ok(vec![Variation { name: String::new(), ..variation(file, header, BASE)? }]);
    }
    header.configurations.iter().map(|configuration| variation(file, header, configuration)).collect()
}

fn variation(file: &str, header: &Header, configuration: &str) -> Result<Variation> {
    let (folder, name) = file.rsplit_once('/').unwrap_or((".", file));
    let stem = name.rsplit_once('.').map_or(name, |(stem, _)| stem);
    let overrides = [format!("configurations.{configuration}."), format!("profiles.{}.", PROFILE.require::<String>()?)];

    let run_wide = classpath::places("chorus.properties").into_iter().rev();
    let names = ["chorus".to_owned(), stem.to_owned(), format!("{stem}-{configuration}")];
    let beside = ["", "conf/"]
        .into_iter()
        .flat_map(|conf| names.iter().map(move |name| format!("{folder}/{conf}{name}.properties")));
    let mut properties = layer(read(run_wide)?, &overrides);
    properties.extend(layer(read(beside)?, &overrides));

    let stored = layer(databases::stored_properties(&properties)?, &overrides);
    let mut properties: Properties = stored.into_iter().chain(properties).collect();
    let own = [
        ("dir", files::absolute(folder)?),
        ("file", files::absolute(file)?),
        ("name", header.name.into()),
        ("config", configuration.into()),
    ];
    properties.extend(own.map(|(key, value)| (format!("chorus.feature.{key}"), value)));
    fill_from_default_group(&mut properties, "sql");

    let seeds = if header.uses(CONTEXT) { "true" } else { "false" };
    properties.insert(crate::context::SEEDED.name.into(), seeds.into());
    Ok(Variation { name: configuration.into(), settings: properties.into_iter().collect(), variables: Vec::new() })
}

/// Later files override earlier ones.
fn read(paths: impl Iterator<Item = String>) -> Result<Properties> {
    let mut properties = Properties::new();
    for path in paths.flat_map(|path| [path.replace(".properties", ".PROPERTIES"), path]) {
        if files::inspect(&path)?.is_some() {
            properties.extend(files::read_settings(&path, &[])?);
        }
    }
    Ok(properties)
}

/// Keys under each prefix in turn override the plain ones.
fn layer(mut properties: Properties, prefixes: &[String]) -> Properties {
    for prefix in prefixes {
        let under =
            properties.iter().filter_map(|(key, value)| Some((key.strip_prefix(prefix)?.into(), value.clone())));
        properties.extend(under.collect::<Properties>());
    }
    properties
}

/// For a handler whose pack knows no default group.
fn fill_from_default_group(properties: &mut Properties, handler: &str) {
    let parts = |key: &str| {
        let (group, key) = key.strip_prefix(handler)?.strip_prefix('.')?.split_once('.')?;
        Some((group.to_owned(), key.to_owned()))
    };
    let all: Vec<_> = properties.iter().filter_map(|(key, value)| Some((parts(key)?, value.clone()))).collect();
    for ((_, key), value) in all.iter().filter(|((group, _), _)| group == "default") {
        for ((group, _), _) in &all {
            properties.entry(format!("{handler}.{group}.{key}")).or_insert_with(|| value.clone());
        }
    }
}
