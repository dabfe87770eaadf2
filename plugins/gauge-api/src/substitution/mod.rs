//! What happens to every parameter: `${placeholders}`, then `#{arithmetic}`, then `!{functions}`.

pub mod arithmetic;
pub mod functions;

use std::ops::Deref;
use std::str::FromStr;

use stepwell_sdk::prelude::*;

use crate::requests;
use crate::session::Session;

/// How deep a file may be included through other files.
const MAX_NESTING: usize = 32;

/// A step's parameter, after substitution.
pub struct Filled(pub String);

impl FromStr for Filled {
    type Err = Failure;

    fn from_str(written: &str) -> Result<Self> {
        substitute(written).map(Self)
    }
}

impl Deref for Filled {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

pub fn substitute(text: &str) -> Result<String> {
    let session = text.contains('$').then(Session::current).transpose()?;
    let stored = |key: &str| Ok(session.as_ref().and_then(|session| session.get(key)).map(str::to_owned));
    substitute_without_session(&placeholders(text, &stored)?)
}

pub fn substitute_without_session(text: &str) -> Result<String> {
    let property = |key: &str| match settings::property(key)? {
        None if key == "GAUGE_PROJECT_ROOT" => files::absolute(".").map(Some),
        found => Ok(found),
    };
    let of_scenario = |key: &str| scenario_value(key)?.map_or_else(|| requests::internal(key), |value| Ok(Some(value)));
    let text = placeholders(&placeholders(text, &property)?, &of_scenario)?;
    let text = expressions(&text, "#{", &|expression| Ok(arithmetic::evaluate(expression)?.to_string()), 0)?;
    expressions(&text, "!{", &functions::call, 0)
}

pub fn scenario_value(key: &str) -> Result<Option<String>> {
    variables::peek(key).map(Value::into_text).transpose()
}

/// Replaces `${key}` and `$key` where the key is known, and `$$` by `$`.
fn placeholders(mut text: &str, value_of: &dyn Fn(&str) -> Result<Option<String>>) -> Result<String> {
    let mut filled = String::new();
    while let Some((before, after)) = text.split_once('$') {
        let inside = after.strip_prefix('{').unwrap_or(after);
        let (key, rest) =
            inside.split_at(inside.find(|c: char| !c.is_ascii_alphanumeric() && c != '_').unwrap_or(inside.len()));
        let rest = if after.starts_with('{') { rest.strip_prefix('}') } else { Some(rest) };
        let is_key = rest.is_some() && key.starts_with(|first: char| !first.is_ascii_digit());
        let value = if is_key { value_of(key)? } else { None };
        filled.extend([before, value.as_deref().unwrap_or("$")]);
        text = value.and(rest).or(after.strip_prefix('$')).unwrap_or(after);
    }
    Ok(filled + text)
}

/// An expression ends at the first `}`. Its value is searched for further ones.
fn expressions(
    mut text: &str,
    opener: &str,
    evaluate: &dyn Fn(&str) -> Result<String>,
    depth: usize,
) -> Result<String> {
    let mut filled = String::new();
    while let Some((before, (expression, rest))) =
        text.split_once(opener).and_then(|(before, after)| Some((before, after.split_once('}')?)))
    {
        if depth == MAX_NESTING {
            return Err(Failure::error(format!("{opener}{expression}}} leads back to itself")));
        }
        let value =
            evaluate(expression).map_err(|failure| failure.context(format_args!("in {opener}{expression}}}")))?;
        filled.extend([before, &expressions(&value, opener, evaluate, depth + 1)?]);
        text = rest;
    }
    Ok(filled + text)
}
