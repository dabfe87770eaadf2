//! Finds Gwen's settings files, and merges them in Gwen's order.

use std::collections::BTreeMap;

use stepwell_language::classpath::first_existing;
use stepwell_sdk::prelude::*;

pub type Settings = BTreeMap<String, String>;

/// Of several files with one name, the first of these is read.
const EXTENSIONS: [&str; 3] = ["conf", "json", "properties"];

const SHORTCUTS: [(&str, &str); 6] = [
    ("GWEN_BROWSER", "gwen.target.browser"),
    ("GWEN_DRY_RUN", "gwen.launch.options.dryRun"),
    ("GWEN_ENV", "gwen.target.env"),
    ("GWEN_HEADLESS", "gwen.web.browser.headless"),
    ("GWEN_PARALLEL", "gwen.launch.options.parallel"),
    ("GWEN_THREADS", "gwen.parallel.maxThreads"),
];

/// The settings of all files, with those from the command line and the environment on top.
pub fn load() -> Result<Settings> {
    let mut given: Settings = settings::with_prefix("gwen.")?.into_iter().collect();
    for (variable, name) in SHORTCUTS {
        given.extend(settings::environment(variable)?.map(|value| (name.to_owned(), value)));
    }
    let profile = settings::environment("GWEN_PROFILE")?.or(settings::get("stepwell.env")?);
    given.extend(profile.clone().map(|name| ("gwen.profile.name".to_owned(), name)));
    let home = home()?;
    let (project, personal) = (find("gwen")?, home.map(|home| find(&format!("{home}/gwen"))).transpose()?.flatten());

    // Each file may say where a weaker one is, so they are merged anew as they are found.
    let merge = |middle: &[String]| merged(project.iter().chain(middle).chain(&personal), &given);
    let mut settings = merge(&[])?;
    let conf = format!("{}/conf", value(&settings, "gwen.baseDir")?);
    let mut middle: Vec<String> = list(&settings, "gwen.launch.options.conf")?.into_iter().rev().collect();
    for name in profile.iter().flat_map(|names| names.split(',')) {
        match find(&format!("{conf}/profiles/{name}"))? {
            Some(file) => middle.push(file),
            None => log::warning(&format!("there is no settings file for the profile \"{name}\" in {conf}/profiles")),
        }
    }
    if !middle.is_empty() {
        settings = merge(&middle)?;
    }
    let named = middle.len();
    for (folder, name) in [("browsers", "gwen.target.browser"), ("env", "gwen.target.env")] {
        middle.splice(..0, find(&format!("{conf}/{folder}/{}", value(&settings, name)?))?);
    }
    if middle.len() > named { merge(&middle) } else { Ok(settings) }
}

pub fn home() -> Result<Option<String>> {
    Ok(settings::environment("HOME")?.or(settings::environment("USERPROFILE")?))
}

fn find(stem: &str) -> Result<Option<String>> {
    first_existing(EXTENSIONS.map(|extension| format!("{stem}.{extension}")))
}

/// `paths` has the weakest first, but any properties file is stronger than the rest.
fn merged<'a>(paths: impl Iterator<Item = &'a String>, given: &Settings) -> Result<Settings> {
    let mut paths: Vec<_> = paths.collect();
    paths.sort_by_key(|path| path.to_lowercase().ends_with(".properties"));
    let mut settings = built_in()?;
    for path in paths {
        settings.extend(given.clone());
        let known: Vec<_> = settings.clone().into_iter().collect();
        for (name, value) in files::read_settings(path, &known)? {
            // A name stays masked when a stronger file gives its value.
            let masked = format!("{}:masked", name.trim_end_matches(":masked"));
            let is_masked = name == masked || settings.contains_key(&masked);
            settings.remove(name.trim_end_matches(":masked"));
            settings.insert(if is_masked { masked } else { name }, value);
        }
    }
    settings.extend(given.clone());
    Ok(settings)
}

/// The defaults that depend on others, and the properties of Java that settings files commonly name.
fn built_in() -> Result<Settings> {
    let defaults = [
        ("gwen.outDir", Some("${gwen.baseDir}/output".into())),
        ("gwen.launch.options.report", Some("${gwen.outDir}/reports".into())),
        ("user.dir", Some(variables::text("stepwell.folder")?)),
        ("user.home", home()?),
        ("user.name", settings::environment("USER")?.or(settings::environment("USERNAME")?)),
    ];
    Ok(defaults.into_iter().filter_map(|(name, value)| Some((name.to_owned(), value?))).collect())
}

/// A setting with the others that it names filled in, or the empty text. The host knows the files' settings only
/// once they are loaded, and what this leaves unfilled it replaces then.
pub fn value(settings: &Settings, name: &str) -> Result<String> {
    let mut text = settings.get(name).cloned().or(settings::get(name).unwrap_or_default()).unwrap_or_default();
    for _ in 0..settings.len() {
        let Some((other, value)) = settings.iter().find(|(other, _)| text.contains(&format!("${{{other}}}"))) else {
            break;
        };
        text = text.replace(&format!("${{{other}}}"), value);
    }
    Ok(variables::interpolate(&text).unwrap_or(text))
}

pub fn list(settings: &Settings, name: &str) -> Result<Vec<String>> {
    value(settings, name).map(|text| items(&text))
}

/// Of a JSON array, or of a text with commas.
pub fn items(list: &str) -> Vec<String> {
    let text = |item: serde_json::Value| item.as_str().map_or_else(|| item.to_string(), String::from);
    match serde_json::from_str::<Vec<serde_json::Value>>(list) {
        Ok(items) => items.into_iter().map(text).collect(),
        Err(_) => list.split(',').map(str::trim).filter(|item| !item.is_empty()).map(String::from).collect(),
    }
}
