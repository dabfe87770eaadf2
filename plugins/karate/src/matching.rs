//! Takes the text of a `match` apart, and finds its two sides.

use stepwell_karate_values::matching::{self, Operator, Options};
use stepwell_karate_values::{NOT_PRESENT, embedded, kind};
use stepwell_sdk::prelude::*;
use stepwell_sdk::query::JsonType;
use stepwell_sdk::variables::Kind;

use crate::config::Config;
use crate::http::{Last, headers};
use crate::mock::guard::Received;
use crate::paths::{self, Place};
use crate::value::{self, Json};
use crate::{expression, js};

const MODIFIERS: [&str; 3] = ["only", "any", "deep"];

/// Everything after the word `match`.
pub fn check(text: &str) -> Outcome {
    let (each, text) = text.trim().strip_prefix("each ").map_or((false, text), |rest| (true, rest));
    let (left, operator, right) = split(text.trim())?;
    let mut actual = left_side(left)?;
    let expected = match expression::literal(right)? {
        Some(mut literal) => embedded::fill_expected(&mut literal, &mut js::with_locals).map(|()| literal)?,
        None => expression::evaluate(right)?,
    };
    if left == "responseHeaders" && Last::load()?.is_some() {
        headers::spell_as_in(&mut actual, &expected);
    }
    let is_of_response = ["response", "header ", "$", "/"].iter().any(|start| left.starts_with(start));
    compare(actual, &operator, expected, each)
        .map_err(|failure| if is_of_response { Last::explain(failure) } else { failure })
}

pub fn compare(actual: Json, operator: &str, expected: Json, each: bool) -> Outcome {
    let unknown = |_| Failure::error(format!("match has no operator `{operator}`"));
    let operator = operator.parse::<Operator>().map_err(unknown)?;
    let options = Options { each, each_empty_allowed: Config::load()?.is_on("matchEachEmptyAllowed") };
    let (received, expected) = (Received::load()?, value::plain(expected));
    received.refuse(&expected)?;
    let mut evaluate = |code: &str, locals: &[(&str, &Json)]| {
        let result = value::plain(js::with_locals(code, locals)?);
        received.refuse(&result).map(|()| result)
    };
    matching::check(&value::plain(actual), operator, &expected, options, &mut evaluate)
}

/// The left side, the operator and the right side.
fn split(text: &str) -> Result<(&str, String, &str)> {
    let operator_at = |at: usize| {
        let (before, rest) = text.split_at(at);
        let is_word = |word: &str| before.ends_with(char::is_whitespace) && ends_word(rest, word);
        let is_sign =
            |sign: &str| rest.starts_with(sign) && !rest[2..].starts_with('=') && !before.ends_with(['=', '!']);
        let word = ["contains", "!contains", "within", "!within"].into_iter().find(|word| is_word(word));
        Some((at, word.or_else(|| ["==", "!="].into_iter().find(|sign| is_sign(sign)))?))
    };
    // A quote in a regular expression can hide the operator from the first search.
    let mut places = expression::top_level(text).chain(text.char_indices());
    let Some((at, first)) = places.find_map(|(at, _)| operator_at(at).filter(|_| at > 0)) else {
        let none = Failure::error("this match has no operator");
        return Err(none.help("write ==, !=, contains, !contains, contains only, contains any or contains deep"));
    };
    let (mut operator, mut right) = (first.to_owned(), text[at + first.len()..].trim_start());
    while first.ends_with("contains")
        && let Some(word) = MODIFIERS.into_iter().find(|word| ends_word(right, word) && right.len() > word.len())
    {
        operator = format!("{operator} {word}");
        right = right[word.len()..].trim_start();
    }
    if right.is_empty() {
        return Err(Failure::error(format!("nothing follows `{operator}`")).help("write the expected value after it"));
    }
    Ok((text[..at].trim(), operator, right))
}

fn ends_word(text: &str, word: &str) -> bool {
    text.strip_prefix(word)
        .is_some_and(|rest| !rest.starts_with(|next: char| next.is_alphanumeric() || "_.".contains(next)))
}

/// A path where one can be meant, so that a miss is `#notpresent` and no error.
fn left_side(text: &str) -> Result<Json> {
    if let Some(name) = text.strip_prefix("header ") {
        return Ok(headers::first(&value::variable("responseHeaders")?, name.trim()).cloned().unwrap_or_default());
    }
    let is_other_class = ["get ", "get[", "call ", "callonce "].iter().any(|start| text.starts_with(start));
    let Some(place) = Place::parse(text).filter(|_| !is_other_class) else { return expression::evaluate(text) };
    let Some(held) = variables::kind(place.name)? else { return expression::evaluate(text) };
    let rest = paths::leading_name(text).1;
    if place.path == "$" {
        return value::variable(place.name);
    }
    if place.is_xml() {
        let is_division = held == Kind::Json && root_type(place.name)? == Some(JsonType::Number);
        return if is_division { expression::evaluate(text) } else { place.select() };
    }
    let is_explicit = text.starts_with('$') || rest.trim_start().starts_with('$');
    let is_structure = held == Kind::Json && matches!(root_type(place.name)?, Some(JsonType::Object | JsonType::Array));
    if is_structure && paths::is_plain(&place.path[1..]) && (is_explicit || paths::is_plain(rest)) {
        return plain_path(&place);
    }
    if is_explicit || is_structure && needs_json_path(rest) { place.select() } else { expression::evaluate(text) }
}

fn root_type(name: &str) -> Result<Option<JsonType>> {
    Ok(query::json_shape(Source::variable(name), "$")?.matches.first().map(|shape| shape.json_type))
}

/// JavaScript finds what a JSON path cannot: a length, or the way into XML or an instance.
fn plain_path(place: &Place<'_>) -> Result<Json> {
    let found = place.select()?;
    let is_hopeless = place.name == "response" && !place.path.ends_with(".length");
    if found != NOT_PRESENT || is_hopeless || place.path.contains(['-', '@', ':']) {
        return Ok(found);
    }
    let code = format!("try {{ {}{} ?? undefined }} catch {{}}", place.name, &place.path[1..]);
    let value = js::statements(&code)?;
    Ok(if matches!(kind(&value), "null" | "js_function") { found } else { value })
}

/// Whether a path has a part that is no JavaScript: a wildcard, descent, filter, slice, union or negative index.
fn needs_json_path(path: &str) -> bool {
    let mut subscripts = path.split('[').skip(1).filter_map(|part| Some(part.split_once(']')?.0));
    let is_special = |inside: &str| {
        let is_indexes = inside.chars().all(|letter| letter.is_ascii_digit() || "-:, ".contains(letter));
        inside == "*"
            || inside.contains("','")
            || inside.contains("', '")
            || is_indexes && inside.contains(['-', ':', ','])
    };
    let is_call = path.ends_with(')') && !path.ends_with("()") || path.contains(").");
    !is_call && (["..", ".*", "[?"].iter().any(|part| path.contains(part)) || subscripts.any(is_special))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_operator_is_the_first_outside_brackets_and_quotes() {
        let parts = |text| split(text).map(|(left, operator, right)| [left, &operator, right].join("|")).ok();
        assert_eq!(parts("a[?(@.b == 1)] contains only deep [1]").unwrap(), "a[?(@.b == 1)]|contains only deep|[1]");
        assert_eq!(parts("'a contains b' == c != d").unwrap(), "'a contains b'|==|c != d");
        assert_eq!(parts("a contains anything").unwrap(), "a|contains|anything");
        assert_eq!(parts("a === b"), None);
        assert_eq!(parts("a =="), None);
    }
}
