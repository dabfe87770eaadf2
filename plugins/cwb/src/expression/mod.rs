//! The part of Spring's expression language that features use, and texts that hold it as `#{...}`.

mod evaluation;
mod methods;
mod parse;

use serde_json::Value as Json;
use stepwell_exchange::text::brief;
use stepwell_sdk::prelude::*;

use crate::values::text;
use evaluation::Evaluation;

const OPENING: &str = "#{";
/// Private-use characters, which stand around the number of an expression while YAML is read.
const MARKS: [char; 2] = ['\u{e5e0}', '\u{e5e1}'];

pub fn evaluate(source: &str) -> Result<Json> {
    Ok(explained(source)?.0)
}

/// The value, and what was compared to reach it.
pub fn explained(source: &str) -> Result<(Json, Vec<String>)> {
    let mut evaluation = Evaluation::default();
    let value = parse::parse(source).and_then(|node| evaluation.value(&node));
    let value = value.map_err(|failure| failure.context(format_args!("cannot evaluate {}", brief(source))))?;
    Ok((value, evaluation.facts))
}

/// What follows `#{`, split at its closing brace.
fn closed(text: &str) -> Option<(&str, &str)> {
    let mut quote = None;
    let end = text.find(|c| {
        match (quote, c) {
            (None, '\'' | '"') => quote = Some(c),
            (Some(open), _) if open == c => quote = None,
            _ => {}
        }
        quote.is_none() && c == '}'
    })?;
    Some((&text[..end], &text[end + 1..]))
}

/// The expression, if the text is one `#{...}` and nothing else.
pub fn sole(text: &str) -> Option<&str> {
    closed(text.strip_prefix(OPENING)?).and_then(|(source, rest)| rest.is_empty().then_some(source))
}

/// The value of a text's sole expression, or else the expanded text.
pub fn template(text: &str) -> Result<Json> {
    sole(text).map_or_else(|| expand(text).map(Json::String), evaluate)
}

/// Puts each expression's value in its place.
pub fn expand(written: &str) -> Result<String> {
    replace(written, |value, _| text(&value))
}

/// `insert` gets each value, and the text before it.
fn replace(mut rest: &str, mut insert: impl FnMut(Json, &str) -> String) -> Result<String> {
    let mut replaced = String::new();
    while let Some((before, after)) = rest.split_once(OPENING) {
        let unclosed = || Failure::error(format!("the expression {OPENING}{} is not closed", brief(after)));
        let (source, after) = closed(after).ok_or_else(unclosed)?;
        replaced.extend([before, &insert(evaluate(source)?, before)]);
        rest = after;
    }
    Ok(replaced + rest)
}

/// Reads YAML that holds expressions. Their values go in afterwards, so that none can change its structure.
pub fn yaml(written: &str) -> Result<Json> {
    let mut values = Vec::new();
    let marked = replace(written, |value, before| {
        values.push(if before.ends_with(['"', '\'']) { text(&value).into() } else { value });
        format!("{}{}{}", MARKS[0], values.len() - 1, MARKS[1])
    })?;
    Ok(filled(query::yaml(marked)?.parse()?, &values))
}

fn filled(value: Json, values: &[Json]) -> Json {
    match value {
        Json::String(marked) => unmarked(&marked, values),
        Json::Array(items) => items.into_iter().map(|item| filled(item, values)).collect(),
        Json::Object(members) => {
            members.into_iter().map(|(key, member)| (text(&unmarked(&key, values)), filled(member, values))).collect()
        }
        other => other,
    }
}

fn unmarked(marked: &str, values: &[Json]) -> Json {
    let value = |number: &str| values.get(number.parse::<usize>().ok()?);
    if let Some(whole) = marked.strip_prefix(MARKS[0]).and_then(|rest| value(rest.strip_suffix(MARKS[1])?)) {
        return whole.clone();
    }
    let mut pieces = marked.split(MARKS[0]);
    let start = pieces.next().unwrap_or_default().to_owned();
    let restored = |piece: &str| {
        let known = piece.split_once(MARKS[1]).and_then(|(number, rest)| Some(text(value(number)?) + rest));
        known.unwrap_or_else(|| format!("{}{piece}", MARKS[0]))
    };
    pieces.fold(start, |all, piece| all + &restored(piece)).into()
}
