//! Decides which class of expression a text is, and evaluates it.

use stepwell_karate_values::{embedded, lenient, xml};
use stepwell_sdk::prelude::*;

use crate::paths::{self, Place};
use crate::value::{self, Json};
use crate::{call, js};

/// What an expression comes to, as far as that can be said without JavaScript.
pub enum Meaning<'a> {
    /// Left in the host, since it may be large and has an identity.
    Variable(&'a str),
    Value(Json),
    Script(&'a str),
}

impl Meaning<'_> {
    pub fn into_json(self) -> Result<Json> {
        match self {
            Self::Variable(name) => value::variable(name),
            Self::Value(value) => Ok(value),
            Self::Script(code) => js::expression(code, None),
        }
    }

    pub fn into_source(self) -> Result<Source> {
        match self {
            Self::Variable(name) => Ok(Source::variable(name)),
            other => Ok(value::to_host(&other.into_json()?).into()),
        }
    }
}

pub fn evaluate(text: &str) -> Result<Json> {
    meaning(text)?.into_json()
}

/// For the keywords whose argument is always JavaScript.
pub fn script(text: &str) -> Result<Json> {
    without_script(text.trim())?.unwrap_or(Meaning::Script(text)).into_json()
}

pub fn meaning(text: &str) -> Result<Meaning<'_>> {
    let text = text.trim();
    if let Some(known) = without_script(text)? {
        return Ok(known);
    }
    let value = if let Some(rest) = text.strip_prefix("call ") {
        call::call(rest, false)?
    } else if let Some(rest) = text.strip_prefix("callonce ") {
        call::callonce(rest, false)?
    } else if let Some((place, index)) = query(text) {
        item(place.select()?, index)?
    } else if let Some(literal) = literal(text)? {
        filled(literal)?
    } else {
        return Ok(Meaning::Script(text));
    };
    Ok(Meaning::Value(value))
}

/// JSON or XML as written, with its embedded expressions still in it.
pub fn literal(text: &str) -> Result<Option<Json>> {
    match text.chars().next() {
        Some('{' | '[') => match lenient::parse(text) {
            // More follows the brackets, as in `[1, 2].map(f)`.
            Err(_) if top_level(text).any(|(_, letter)| letter == '.') => Ok(None),
            parsed => parsed.map(Some),
        },
        Some('<') => xml::parse(text).map(Some),
        _ => Ok(None),
    }
}

pub fn filled(mut literal: Json) -> Result<Json> {
    embedded::fill(&mut literal, &mut js::with_locals)?;
    Ok(literal)
}

/// The commonest JavaScript, which is not worth a trip to the engine: a scalar, a variable, or a scalar within one.
pub fn without_script(text: &str) -> Result<Option<Meaning<'_>>> {
    if let Some(scalar) = scalar(text) {
        return Ok(Some(Meaning::Value(scalar)));
    }
    let (name, rest) = paths::leading_name(text);
    if name.is_empty() || !paths::is_plain(rest) || rest.contains(['-', '@', ':']) {
        return Ok(None);
    }
    match variables::kind(name)? {
        Some(_) if rest.is_empty() => Ok(Some(Meaning::Variable(name))),
        Some(variables::Kind::Json) => Ok(paths::scalar_within(name, rest)?.map(Meaning::Value)),
        _ => Ok(None),
    }
}

/// A number keeps every digit that matters, where JavaScript would round it.
fn scalar(text: &str) -> Option<Json> {
    match text.chars().next() {
        None => Some(Json::Null),
        Some(quote @ ('\'' | '"')) => {
            let inside = text[1..].strip_suffix(quote)?;
            (!inside.contains([quote, '\\', '\n'])).then(|| inside.into())
        }
        Some('0'..='9' | '-') if !text.contains(['e', 'E']) && text.parse::<serde_json::Number>().is_ok() => {
            let digits = if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.') } else { text };
            digits.parse().ok()
        }
        _ => matches!(text, "true" | "false" | "null").then(|| text.parse().ok())?,
    }
}

/// `$.a`, `/a`, `$name.a` and the forms of `get`, with the index that `get[n]` gives.
fn query(text: &str) -> Option<(Place<'_>, Option<usize>)> {
    let (index, rest) = match text.strip_prefix("get[").and_then(|rest| rest.split_once("] ")) {
        Some((index, rest)) => (Some(index.parse().ok()?), Some(rest)),
        None => (None, text.strip_prefix("get ")),
    };
    let rest = rest.map(str::trim).or_else(|| text.starts_with(['$', '/']).then_some(text))?;
    Some((Place::parse(rest)?, index))
}

fn item(value: Json, index: Option<usize>) -> Result<Json> {
    match (value, index) {
        (Json::Array(items), Some(index)) if !items.is_empty() => {
            let count = items.len();
            let missing = || Failure::error(format!("there is no item {index}: the path finds only {count}"));
            items.into_iter().nth(index).ok_or_else(missing)
        }
        (value, _) => Ok(value),
    }
}

/// The places in a text that are outside all quotes and brackets.
pub fn top_level(text: &str) -> impl Iterator<Item = (usize, char)> {
    let (mut depth, mut quote, mut is_escaped) = (0_usize, None, false);
    text.char_indices().filter(move |&(_, letter)| {
        match (quote, letter) {
            _ if std::mem::take(&mut is_escaped) => {}
            (_, '\\') => is_escaped = true,
            (Some(open), _) => quote = Some(open).filter(|open| *open != letter),
            (None, '\'' | '"' | '`') => quote = Some(letter),
            (None, '(' | '[' | '{') => depth += 1,
            (None, ')' | ']' | '}') => depth = depth.saturating_sub(1),
            (None, _) => return depth == 0,
        }
        false
    })
}

/// The parts of a text between its top-level commas.
pub fn list(text: &str) -> Vec<&str> {
    let commas = top_level(text).filter(|(_, letter)| *letter == ',').map(|(at, _)| at);
    let mut start = 0;
    commas.chain([text.len()]).map(|end| text[std::mem::replace(&mut start, end + 1)..end].trim()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn scalars_are_exact() {
        let shown = |text| scalar(text).map(|value| value.to_string());
        assert_eq!(shown("9007199254740995").as_deref(), Some("9007199254740995"));
        assert_eq!(shown("10.0").as_deref(), Some("10"));
        assert_eq!(shown("'a' + 'b'"), None);
        assert_eq!(shown("1 + 1.0"), None);
    }

    #[test]
    fn commas_within_quotes_and_brackets_do_not_split() {
        assert_eq!(list(r"'a,\'', f(1, 2), b"), [r"'a,\''", "f(1, 2)", "b"]);
    }
}
