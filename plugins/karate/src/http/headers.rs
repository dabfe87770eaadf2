//! The names of response headers. The host does not keep their letter case, so any spelling must find them.

use std::borrow::Cow;

use stepwell_sdk::http::Response;
use stepwell_sdk::prelude::*;

use crate::config::Config;
use crate::value::{Json, Members};

const VARIABLE: &str = "responseHeaders";
/// Set once a response has been received. Until then the variable, if there is one, is the user's own.
const SPELLING: &str = "lower-case headers";

pub fn of_response(response: &Response, config: &Config) -> Json {
    let is_lower = config.is_on("lowerCaseResponseHeaders");
    grouped(response.headers.iter().map(|(name, value)| (spelled(name, is_lower), value.clone())))
}

pub fn bind(response: &Response, config: &Config) -> Outcome {
    state::set(Scope::Scenario, SPELLING, &config.is_on("lowerCaseResponseHeaders"))?;
    crate::value::set(VARIABLE, &of_response(response, config))
}

/// Each name with the list of its values.
pub fn grouped(headers: impl Iterator<Item = (String, String)>) -> Json {
    let mut groups = Members::new();
    for (name, value) in headers {
        if let Json::Array(values) = groups.entry(name).or_insert(Json::Array(Vec::new())) {
            values.push(value.into());
        }
    }
    groups.into()
}

pub fn first<'a>(headers: &'a Json, name: &str) -> Option<&'a Json> {
    let (_, values) = headers.as_object()?.iter().find(|(other, _)| other.eq_ignore_ascii_case(name))?;
    crate::value::items(values).first()
}

/// Gives headers the spelling that they have in an expected value.
pub fn spell_as_in(headers: &mut Json, expected: &Json) {
    let (Json::Object(headers), Json::Object(expected)) = (headers, expected) else { return };
    let respelled = std::mem::take(headers).into_iter().map(|(name, values)| {
        (expected.keys().find(|other| other.eq_ignore_ascii_case(&name)).cloned().unwrap_or(name), values)
    });
    *headers = respelled.collect();
}

/// Code in which each name that is written after `responseHeaders` has the spelling of that variable.
pub fn respell(code: &str) -> Result<Cow<'_, str>> {
    let mut pieces = code.split(VARIABLE);
    let start = pieces.next().unwrap_or_default();
    if start.len() == code.len() {
        return Ok(code.into());
    }
    let is_lower = match state::get(Scope::Scenario, SPELLING)? {
        Some(is_lower) => is_lower,
        None if variables::is_set(VARIABLE)? => return Ok(code.into()),
        None => Config::load()?.is_on("lowerCaseResponseHeaders"),
    };
    Ok(pieces.fold(start.to_owned(), |code, piece| code + VARIABLE + &with_first_name(piece, is_lower)).into())
}

/// Like [`respell`], for a JSON path within a variable.
pub fn respell_path(variable: &str, path: &str) -> Result<String> {
    if variable != VARIABLE {
        return Ok(path.to_owned());
    }
    Ok(respell(&path.replacen('$', VARIABLE, 1))?.replacen(VARIABLE, "$", 1))
}

fn with_first_name(path: &str, is_lower: bool) -> String {
    let Some(opening) = ["['", "[\"", "."].into_iter().find(|opening| path.starts_with(opening)) else {
        return path.to_owned();
    };
    let rest = &path[opening.len()..];
    let is_in_name = |letter: char| letter.is_ascii_alphanumeric() || "-_".contains(letter);
    let (name, after) = rest.split_at(rest.find(|letter| !is_in_name(letter)).unwrap_or(rest.len()));
    if after.starts_with('(') { path.to_owned() } else { format!("{opening}{}{after}", spelled(name, is_lower)) }
}

fn spelled(name: &str, is_lower: bool) -> String {
    let mut starts_word = !is_lower;
    let letter = |letter: char| match std::mem::replace(&mut starts_word, letter == '-' && !is_lower) {
        true => letter.to_ascii_uppercase(),
        false => letter.to_ascii_lowercase(),
    };
    name.chars().map(letter).collect()
}
