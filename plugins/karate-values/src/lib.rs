//! Values as Karate sees them: lenient JSON, XML, paths and `match`.
//!
//! There is one value type, JSON, because that is how values cross to variables and scripts. What JSON lacks is an
//! object with a reserved member, at any depth: `$xml`, `$bytes`, `$function` or `$feature`.

pub mod bytes;
pub mod csv;
pub mod embedded;
pub mod matching;
pub mod path;
pub mod xml;

pub use serde_json::Value as Json;
pub use stepwell_language::lenient;
use stepwell_language::lenient::MAX_DEPTH;
use stepwell_sdk::Result;

/// Evaluates a JavaScript expression with some local names.
pub type Evaluate<'a> = &'a mut dyn FnMut(&str, &[(&str, &Json)]) -> Result<Json>;

/// What a path gives when it leads nowhere.
pub const NOT_PRESENT: &str = "#notpresent";

/// The name that `karate.typeOf` gives a value's type.
pub fn kind(value: &Json) -> &'static str {
    match value {
        Json::Null => "null",
        Json::Bool(_) => "boolean",
        Json::Number(_) => "number",
        Json::String(_) => "string",
        Json::Array(_) => "list",
        Json::Object(_) if xml::markup(value).is_some() => "xml",
        Json::Object(_) if wrapped(value, "$bytes").is_some() => "bytes",
        Json::Object(members) if members.contains_key("$function") => "js_function",
        Json::Object(members) if members.contains_key("$feature") => "feature",
        Json::Object(_) => "map",
    }
}

/// The text in an object whose only member is `tag`.
fn wrapped<'a>(value: &'a Json, tag: &str) -> Option<&'a str> {
    value.as_object().filter(|members| members.len() == 1)?.get(tag)?.as_str()
}

/// A value as it reads inside other text: a string without its quotes, and XML as its markup.
pub fn text(value: &Json) -> String {
    match value.as_str().or_else(|| xml::markup(value)) {
        Some(text) => text.to_owned(),
        None => bytes::unwrap(value).map_or_else(|| value.to_string(), |bytes| String::from_utf8_lossy(&bytes).into()),
    }
}

/// The position of the bracket that closes the one that starts `code`. Brackets in quotes do not count.
fn closing(code: &str, open: char, close: char) -> Option<usize> {
    let (mut depth, mut quote, mut characters) = (0usize, None, code.char_indices());
    while let Some((at, character)) = characters.next() {
        match (quote, character) {
            (_, '\\') => drop(characters.next()),
            (Some(ending), _) => quote = quote.filter(|_| character != ending),
            (None, '\'' | '"' | '`') => quote = Some(character),
            _ if character == open => depth += 1,
            _ if character == close && depth == 1 => return Some(at),
            _ if character == close => depth = depth.checked_sub(1)?,
            _ => {}
        }
    }
    None
}
