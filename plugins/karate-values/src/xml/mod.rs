//! XML as Karate sees it: prefixes need no declaration, and scripts and `match` see a document as a map.

mod edit;
mod map;
pub(crate) mod tree;
mod write;

pub use edit::{remove, select, set};
pub(crate) use map::to_bare_map;
pub use map::{from_map, to_map};
use stepwell_sdk::Result;
use tree::Element;

use crate::{Json, kind};

/// Checks markup and makes a value of it, without its prolog.
pub fn parse(text: &str) -> Result<Json> {
    Ok(Element::parse(text)?.to_value())
}

pub fn markup(value: &Json) -> Option<&str> {
    crate::wrapped(value, "$xml")
}

/// The text that Karate sends: attributes are sorted, and blanks between elements stay.
pub fn compact(markup: &str) -> Result<String> {
    Ok(Element::parse(markup)?.to_string())
}

/// One element a line, indented.
pub fn pretty(markup: &str) -> Result<String> {
    Ok(Element::parse(markup)?.pretty())
}

/// The element that XML or a map stands for.
pub(crate) fn element_of(value: &Json) -> Result<Option<Element>> {
    match markup(value) {
        Some(markup) => Element::parse(markup).map(Some),
        None if kind(value) == "map" => map::top_element(value).map(Some),
        None => Ok(None),
    }
}

/// A value as the text of an element or attribute.
pub(crate) fn content(value: &Json) -> String {
    if value.is_null() { String::new() } else { crate::text(value) }
}
