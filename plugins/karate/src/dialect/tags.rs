//! Karate's special tags, and the runner's tags that have their effect.

use crate::value::Json;

const SKIPPED: &str = "@ignore";
const IN_ORDER: &str = "@Sequential";
const ALONE: &str = "@Serial";
const LOCKED: &str = "@Synchronized";

/// The runner's tag for one of Karate's.
pub fn counterpart(tag: &str, environment: Option<&str>) -> Option<&'static str> {
    let (name, values) = tag.split_once('=')?;
    let is_listed = environment.is_some_and(|environment| values.split(',').any(|value| value == environment));
    match (name, values) {
        ("@env", _) if !is_listed => Some(SKIPPED),
        ("@envnot", _) if is_listed => Some(SKIPPED),
        ("@setup", _) => Some(SKIPPED),
        ("@parallel", "false") => Some(IN_ORDER),
        ("@lock", "*") => Some(ALONE),
        ("@lock", _) => Some(LOCKED),
        _ => None,
    }
}

pub fn is_setup(tag: &str) -> bool {
    tag == "@setup" || tag.starts_with("@setup=")
}

/// The tags that the user wrote, without their `@`.
pub fn own(tags: &[String]) -> impl Iterator<Item = &str> {
    tags.iter().filter(|tag| ![IN_ORDER, ALONE, LOCKED].contains(&tag.as_str())).map(|tag| tag.trim_start_matches('@'))
}

pub fn with_values(tag: &str) -> (String, Json) {
    let (name, values) = tag.split_once('=').unwrap_or((tag, ""));
    (name.to_owned(), values.split(',').filter(|value| !value.is_empty()).collect())
}
