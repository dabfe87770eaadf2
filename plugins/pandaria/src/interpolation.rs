//! Fills `#{fake.data}`, `@{path}` and `${variable}` in a text.

use std::str::FromStr;

use stepwell_sdk::prelude::*;

use crate::{faker, results, storing};

/// How deep the texts of variables may name one another.
const MAX_DEPTH: usize = 16;

/// A text in quotes. In double quotes it is interpolated.
pub struct Quoted {
    pub text: String,
    pub is_literal: bool,
}

impl FromStr for Quoted {
    type Err = Failure;

    fn from_str(written: &str) -> Result<Self> {
        let (inside, is_literal) = (written.get(1..written.len() - 1).unwrap_or_default(), written.starts_with('\''));
        Ok(Self { text: if is_literal { inside.into() } else { interpolate(inside)? }, is_literal })
    }
}

pub fn interpolate(text: &str) -> Result<String> {
    replace(text, "#@$", |mark, inside| match mark {
        '#' => faker::value(inside),
        '@' => Ok(Some(results::read(inside).map_err(results::explain)?.json.to_string())),
        _ => variable(inside, MAX_DEPTH),
    })
}

/// Replaces each mark that braces follow, unless `value` has none for it. A doubled `#` or `$` is an escape.
pub fn replace(text: &str, marks: &str, value: impl Fn(char, &str) -> Result<Option<String>>) -> Result<String> {
    let (mut filled, mut rest) = (String::new(), text);
    while let Some((before, after)) = rest.split_once('{') {
        let mark = before.chars().next_back().filter(|mark| marks.contains(*mark));
        let lead = &before[..before.len() - usize::from(mark.is_some())];
        let replacement = match (mark, closed(after, mark == Some('#'))) {
            (Some(mark @ ('#' | '$')), _) if lead.ends_with(mark) => Some(("{".to_owned(), after)),
            (Some(mark), Some((inside, after))) => value(mark, inside)?.map(|text| (text, after)),
            _ => None,
        };
        let (lead, (text, after)) = replacement.map_or((before, ("{".to_owned(), after)), |found| (lead, found));
        filled.extend([lead, &text]);
        rest = after;
    }
    Ok(filled + rest)
}

/// The text before the closing brace, and after it.
fn closed(text: &str, has_quotes: bool) -> Option<(&str, &str)> {
    let mut is_quoted = false;
    text.split_once(|character| {
        is_quoted ^= has_quotes && character == '\'';
        character == '}' && !is_quoted
    })
}

fn variable(inside: &str, depth: usize) -> Result<Option<String>> {
    let (name, fallback) = inside.split_once(":-").map_or((inside, None), |(name, text)| (name, Some(text)));
    let Some(found) = storing::get(name)?.filter(|found| !found.json.is_null()) else {
        return Ok(fallback.map(Into::into));
    };
    if !storing::is_template(name)? {
        return Ok(Some(found.text()));
    }
    let depth = depth.checked_sub(1).ok_or_else(|| Failure::error(format!("the variable {name} refers to itself")))?;
    replace(&found.text(), "$", |_, inside| variable(inside, depth)).map(Some)
}
