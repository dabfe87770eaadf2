//! Reads a properties, JSON or HOCON file as settings with dotted names.

use std::path::Path;

use stepwell_base::{Caller, Failure, Json};
use stepwell_syntax::text::normalize_newlines;
use stepwell_syntax::{data, properties};

use super::reading::malformed;
use super::{inspect, read_text};

/// `lookup` gives what HOCON substitutes without defining it.
pub fn read_settings(
    caller: &Caller,
    path: &Path,
    lookup: &dyn Fn(&str) -> Option<String>,
) -> Result<Vec<(String, String)>, Failure> {
    let read = |path: &Path| read_text(caller, path, None).map(normalize_newlines);
    let text = read(path)?;
    let include = |included: &Path| {
        let included = path.with_file_name(included);
        let text = inspect(caller, &included).and_then(|found| found.map(|_| read(&included)).transpose());
        text.map_err(|failure| failure.message.clone())
    };
    let tree = match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
        Some("properties") => return properties::parse(&text).map_err(|error| malformed(path, error)),
        Some("json") => data::json(&text),
        _ => data::hocon(&text, lookup, &include),
    };
    let Json::Object(members) = tree.map_err(|error| malformed(path, error))? else {
        return Err(Failure::error(format!("{} must hold an object of settings", path.display())));
    };
    Ok(members.into_iter().flat_map(|(name, value)| flattened(name, value)).collect())
}

fn flattened(name: String, value: Json) -> Vec<(String, String)> {
    match value {
        Json::Null => Vec::new(),
        Json::String(text) => vec![(name, text)],
        Json::Object(members) => {
            members.into_iter().flat_map(|(part, value)| flattened(format!("{name}.{part}"), value)).collect()
        }
        other => vec![(name, other.to_string())],
    }
}
