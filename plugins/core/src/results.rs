//! The step that logs the values of some names as a record of a CSV file.

use serde_json::Value as Json;
use stepwell_sdk::documents::{self, Format};
use stepwell_sdk::prelude::*;

steps![log_record];

pub const FILE: Setting = Setting::new("core.results.*.file", "The path of a results file.");
pub const FIELDS: Setting =
    Setting::new("core.results.*.fields", "Its columns: names, or { field, ref, defaultValue }.");

/// Adds a record to a results file, which the first record of a run starts afresh.
#[action(regex = r#"I log record to ([^\s"]+) file"#, example = "I log record to orders file")]
fn log_record(id: &str) -> Outcome {
    let setting = |declared: Setting| {
        let name = declared.name.replace('*', id);
        let missing = Failure::error(format!("there is no results file \"{id}\"")).help(format!("set {name}"));
        settings::get::<String>(&name)?.ok_or(missing)
    };
    let (path, fields) = (setting(FILE)?, setting(FIELDS)?);
    let fields = serde_json::from_str(&fields).unwrap_or_else(|_| fields.split(',').map(str::trim).collect());
    files::report(&path, &cells(&fields).map_err(|failure| failure.context(format_args!("the results file \"{id}\"")))?)
}

/// Each column's heading with its value. Lists may nest, so that files can share some fields.
fn cells(fields: &Json) -> Result<Vec<(String, String)>> {
    if let Json::Array(fields) = fields {
        return fields.iter().map(cells).collect::<Result<Vec<_>>>().map(|cells| cells.concat());
    }
    let text = |key| fields.get(key).map(|value| value.as_str().map_or_else(|| value.to_string(), String::from));
    let heading = fields.as_str().map(String::from).or_else(|| text("field"));
    let heading = heading.ok_or_else(|| Failure::error(format!("{fields} is neither a name nor has a `field`")))?;
    if heading == "*" {
        return input_record(&text("excludes").unwrap_or_default());
    }
    let name = text("ref").unwrap_or_else(|| heading.clone());
    let value = match text("defaultValue") {
        Some(default) if !variables::is_set(&name)? => default,
        _ => variables::text(&name)?,
    };
    Ok(vec![(heading, value)])
}

fn input_record(excluded: &str) -> Result<Vec<(String, String)>> {
    let Some(record) = variables::get("stepwell.record")? else { return Ok(Vec::new()) };
    let cells = documents::records(format!("[{}]", record.into_text()?), Format::Json)?.into_iter().flatten();
    Ok(cells.filter(|(name, _)| !excluded.split(',').any(|other| other.trim() == name)).collect())
}
