//! Pure questions about JSON, XML and text. Documents stay here; only bounded answers leave.

mod budget;
mod cache;
pub mod compare;
mod describe;
mod number;
pub mod path;
mod schema;
mod text;
mod watch;
mod xml;

use std::borrow::Cow;

use budget::Budget;
pub use compare::{Comparison, Difference, Differences, Refinement, Wildcard};
use path::JsonPath;
pub use schema::json_schema;
use stepwell_base::{Caller, Failure, Json, Value};
pub use text::{regex, regex_replace};
pub use xml::{XmlNode, XmlPlace, XpathPlaces, XpathResult, xpath, xpath_locate};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum JsonType {
    Null,
    Boolean,
    Number,
    String,
    Array,
    Object,
}

/// What a path found, without its content.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    pub json_type: JsonType,
    /// The members of an object, items of an array or characters of a string. Otherwise 0.
    pub size: u64,
}

impl Shape {
    fn of(json: &Json) -> Self {
        let (json_type, size) = match json {
            Json::Null => (JsonType::Null, 0),
            Json::Bool(_) => (JsonType::Boolean, 0),
            Json::Number(_) => (JsonType::Number, 0),
            Json::String(text) => (JsonType::String, text.chars().count()),
            Json::Array(items) => (JsonType::Array, items.len()),
            Json::Object(members) => (JsonType::Object, members.len()),
        };
        Self { json_type, size: size as u64 }
    }
}

#[derive(Debug)]
pub struct Selection<T> {
    pub matches: Vec<T>,
    /// The path can name one place at most.
    pub definite: bool,
    /// When nothing matches: where the path ends, and what is there instead.
    pub absence: Option<String>,
}

/// Each match of a path, as JSON text.
pub fn json_path(caller: &Caller, document: &Value, path: &str) -> Result<Selection<String>, Failure> {
    let mut budget = Budget::default();
    select(caller, document, path, |json| budget.spend(json.to_string()))
}

/// What a path gives in its classic reading, as JSON text.
pub fn classic_json_path(caller: &Caller, document: &Value, path: &str) -> Result<Option<String>, Failure> {
    JsonPath::cached(path)?.classic(parsed(document)?, &caller.deadline)
}

/// A JSON pointer to each match of a classic path.
pub fn json_places(caller: &Caller, document: &Value, path: &str) -> Result<Vec<String>, Failure> {
    JsonPath::cached(path)?.places(parsed(document)?, &caller.deadline)
}

pub fn json_shape(caller: &Caller, document: &Value, path: &str) -> Result<Selection<Shape>, Failure> {
    select(caller, document, path, |json| Ok(Shape::of(json)))
}

/// Compares the one match of a definite path, or else the array of matches, with JSON text.
pub fn json_compare(
    caller: &Caller,
    document: &Value,
    path: &str,
    expected: &str,
    comparison: Comparison,
) -> Result<Differences, Failure> {
    let expected: Json = serde_json::from_str(expected).map_err(|error| {
        Failure::error(format!("the expected value is not JSON: {error}"))
            .help("write names and strings in double quotes, as in {\"item\": \"tea\"}")
    })?;
    let (path, root) = (JsonPath::cached(path)?, parsed(document)?);
    let matches = path.select(root, &caller.deadline)?;
    // An empty array of matches is an answer only if the path got as far as its first wildcard or filter.
    if matches.is_empty() && (path.is_definite() || !expected.is_array() || path.breaks_off(root)) {
        let message = format!("expected {}, but {}", describe::typed(&expected), path.absence(root));
        return Ok(Differences { first: vec![Difference { path: path.to_string(), message }], total: 1 });
    }
    match matches.as_slice() {
        [only] if path.is_definite() => compare::differences(only, &expected, comparison, &path, &caller.deadline),
        _ => {
            let matches: Vec<&Json> = matches.iter().map(Cow::as_ref).collect();
            compare::list_differences(&matches, &expected, comparison, &format_args!("({path})"), &caller.deadline)
        }
    }
}

/// Compares two whole documents.
pub fn json_fit(
    caller: &Caller,
    document: &Value,
    expected: &Value,
    comparison: Comparison,
    refinement: &Refinement,
) -> Result<Differences, Failure> {
    compare::refined_differences(parsed(document)?, parsed(expected)?, comparison, refinement, &caller.deadline)
}

fn select<T>(
    caller: &Caller,
    document: &Value,
    path: &str,
    mut answer: impl FnMut(&Json) -> Result<T, Failure>,
) -> Result<Selection<T>, Failure> {
    let (path, root) = (JsonPath::cached(path)?, parsed(document)?);
    let matches: Vec<T> =
        path.select(root, &caller.deadline)?.iter().map(|json| answer(json)).collect::<Result<_, _>>()?;
    let absence = matches.is_empty().then(|| path.absence(root));
    Ok(Selection { matches, definite: path.is_definite(), absence })
}

fn parsed(document: &Value) -> Result<&Json, Failure> {
    document.as_json().map_err(|reason| describe::malformed("JSON", reason, &document.as_text()))
}
