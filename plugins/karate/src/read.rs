//! Finds files by Karate's prefixes, and reads them by their extension.

use serde_json::json;
use stepwell_karate_values::{bytes, csv, lenient, xml};
use stepwell_language::classpath::first_existing;
use stepwell_sdk::files::CLASSPATH;
use stepwell_sdk::prelude::*;

use crate::scene::Scene;
use crate::value::{self, Json};
use crate::{expression, js};

/// The key in the pack's state of a mock's feature, which takes the place of the top-level one.
pub const HOME: &str = "home feature";

pub fn read(given: &str) -> Result<Json> {
    if given.starts_with('@') {
        return Ok(json!({ "$feature": Scene::current()?.file + given }));
    }
    if let Some((file, tag)) = given.split_once(".feature@") {
        return Ok(json!({ "$feature": format!("{}@{tag}", locate(&format!("{file}.feature"))?) }));
    }
    let path = locate(given)?;
    let text = || files::read_text(&path);
    let parsed = |parsed: Result<Json>| parsed.map_err(|failure| failure.context(format_args!("in {path}")));
    match extension(&path).as_str() {
        "json" => expression::filled(parsed(lenient::parse(&text()?))?),
        "xml" => expression::filled(parsed(xml::parse(&text()?))?),
        "yaml" | "yml" => expression::filled(files::read_data(&path)?.parse()?),
        "csv" => parsed(csv::parse(&text()?)),
        "js" => js::expression(&text()?, Some(&path)),
        "txt" | "graphql" | "gql" => Ok(text()?.into()),
        "feature" => Ok(json!({ "$feature": path })),
        _ => Ok(bytes::wrap(&files::read_bytes(&path)?)),
    }
}

pub fn extension(path: &str) -> String {
    path.rsplit_once('.').map(|(_, extension)| extension.to_lowercase()).unwrap_or_default()
}

/// The path of a file that exists.
pub fn locate(given: &str) -> Result<String> {
    let candidates = candidates(given)?;
    first_existing(candidates.clone())?.ok_or_else(|| {
        Failure::error(format!("there is no file {given}")).note(format!("looked for: {}", candidates.join(", ")))
    })
}

pub fn find(given: &str) -> Result<Option<String>> {
    first_existing(candidates(given)?)
}

/// The path of a file, whether or not it exists.
pub fn resolve(given: &str) -> Result<String> {
    let candidates = candidates(given)?;
    Ok(first_existing(candidates.clone())?.or_else(|| candidates.into_iter().next()).unwrap_or_default())
}

/// A plain path starts beside the top-level feature, or else beside the called one.
fn candidates(given: &str) -> Result<Vec<String>> {
    let given = given.trim();
    let beside = |file: &str, path: &str| join(folder_of(file), path);
    let mut candidates = match given.split_once(':') {
        Some(("classpath", path)) => CLASSPATH.map(|root| join(root, path.trim_start_matches('/'))).into(),
        Some(("file", path)) => vec![path.to_owned()],
        Some(("this", path)) => vec![beside(&Scene::current()?.file, path.trim_start_matches('/'))],
        Some((drive, _)) if drive.len() == 1 => vec![given.to_owned()],
        _ => {
            let running = || value::text(&value::variable("stepwell.feature.file")?);
            let (top, path) =
                (state::get(Scope::Scenario, HOME)?.map_or_else(running, Ok)?, given.trim_start_matches('/'));
            let absolute = given.starts_with('/').then(|| given.to_owned());
            absolute.into_iter().chain([beside(&top, path), beside(&Scene::current()?.file, path)]).collect()
        }
    };
    candidates.dedup();
    Ok(candidates)
}

pub fn folder_of(file: &str) -> &str {
    file.rsplit_once('/').map_or("", |(folder, _)| folder)
}

pub fn name_of(file: &str) -> &str {
    file.rsplit(['/', '\\']).next().unwrap_or(file)
}

/// The part of a path that follows `classpath:`.
pub fn on_classpath(file: &str) -> &str {
    CLASSPATH[1..].iter().find_map(|root| file.strip_prefix(root)?.strip_prefix('/')).unwrap_or(file)
}

fn join(folder: &str, path: &str) -> String {
    let mut parts: Vec<&str> = folder.split('/').filter(|_| !folder.is_empty()).collect();
    for part in path.split('/').filter(|part| !matches!(*part, "" | ".")) {
        match parts.last() {
            Some(last) if part == ".." && !matches!(*last, ".." | "." | "") => drop(parts.pop()),
            _ => parts.push(part),
        }
    }
    if parts.is_empty() { ".".into() } else { parts.join("/") }
}
