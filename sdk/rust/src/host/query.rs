//! Pure questions about JSON, XML and text. These need no grant.
//!
//! Pass [`Source::variable`] for a large document: it stays in the host, which parses it once.

use crate::bindings::stepwell::pack::query as host;
pub use crate::bindings::stepwell::pack::query::{
    Comparison, Difference, Differences, JsonType, Outline, Refinement, Selection, Shape, Wildcard, XmlNode, XmlPlace,
    XpathPlaces, XpathResult,
};
use crate::{Failure, Result, Source};

/// The groups of a match, group 0 first: `None` where one took no part.
pub type Groups = Vec<Option<String>>;

impl Comparison {
    /// The same members, and the same items in the same order.
    pub const EXACT: Self = Self { extra_members: false, extra_items: false, any_order: false };

    /// The actual value may hold more than the expected one, in any order.
    pub const SUBSET: Self = Self { extra_members: true, extra_items: true, any_order: true };
}

/// Selects by JSON path. The leading `$.` may be left out.
pub fn json_path(document: impl Into<Source>, path: &str) -> Result<Selection> {
    host::json_path(&document.into(), path).map_err(Failure::from_host)
}

/// Reads a path as the JVM's libraries do: one JSON text, or `None` if the path leads nowhere.
pub fn classic_json_path(document: impl Into<Source>, path: &str) -> Result<Option<String>> {
    host::classic_json_path(&document.into(), path).map_err(Failure::from_host)
}

/// A JSON pointer to each match of a classic path, in document order.
pub fn json_places(document: impl Into<Source>, path: &str) -> Result<Vec<String>> {
    host::json_places(&document.into(), path).map_err(Failure::from_host)
}

/// The type and size of each match of a JSON path.
pub fn json_shape(document: impl Into<Source>, path: &str) -> Result<Outline> {
    host::json_shape(&document.into(), path).map_err(Failure::from_host)
}

/// Compares JSON text with the one match of a definite path, or else with the array of matches.
pub fn json_compare(document: impl Into<Source>, path: &str, expected: &str, how: Comparison) -> Result<Differences> {
    host::json_compare(&document.into(), path, expected, how).map_err(Failure::from_host)
}

/// Compares two whole documents, perhaps with wildcards, or telling 1 from 1.0.
pub fn json_fit(document: &Source, expected: &Source, how: Comparison, refinement: &Refinement) -> Result<Differences> {
    host::json_fit(document, expected, how, refinement).map_err(Failure::from_host)
}

/// Validates against a JSON Schema. References to other files start at `file`, where the schema came from.
pub fn json_schema(document: impl Into<Source>, schema: &str, file: Option<&str>) -> Result<Differences> {
    host::json_schema(&document.into(), schema, file).map_err(Failure::from_host)
}

/// Reads YAML as JSON text.
pub fn yaml(text: impl Into<Source>) -> Result<String> {
    host::yaml(&text.into()).map_err(Failure::from_host)
}

/// Evaluates XPath 1.0. `namespaces` maps prefixes to URIs.
pub fn xpath(document: impl Into<Source>, path: &str, namespaces: &[(String, String)]) -> Result<XpathResult> {
    host::xpath(&document.into(), path, namespaces).map_err(Failure::from_host)
}

/// Evaluates XPath 1.0, and says where its nodes are. With `any_prefix`, `Body` also matches `soap:Body`.
pub fn xpath_locate(document: impl Into<Source>, path: &str, any_prefix: bool) -> Result<XpathPlaces> {
    host::xpath_locate(&document.into(), path, any_prefix).map_err(Failure::from_host)
}

/// The match of a regular expression that covers the whole text.
pub fn regex_whole(text: impl Into<Source>, pattern: &str) -> Result<Option<Groups>> {
    Ok(host::regex(&text.into(), pattern, true, 1).map_err(Failure::from_host)?.pop())
}

/// The first `limit` matches of a regular expression anywhere in the text.
pub fn regex_find(text: impl Into<Source>, pattern: &str, limit: u32) -> Result<Vec<Groups>> {
    host::regex(&text.into(), pattern, false, limit).map_err(Failure::from_host)
}

/// Replaces the first `limit` matches of a regular expression. `$1` and `${name}` stand for its groups.
pub fn regex_replace(text: impl Into<Source>, pattern: &str, replacement: &str, limit: u32) -> Result<String> {
    host::regex_replace(&text.into(), pattern, replacement, limit).map_err(Failure::from_host)
}
