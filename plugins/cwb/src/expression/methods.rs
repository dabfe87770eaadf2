//! The methods of Java's strings, lists and maps that an expression may call.

use serde_json::Value as Json;
use stepwell_sdk::prelude::*;

use crate::values::{are_equal, shown, size, text};

const KNOWN: &str = "size length isEmpty toString equals contains containsKey startsWith endsWith trim toUpperCase \
    toLowerCase";

pub fn call(value: &Json, name: &str, arguments: &[Json]) -> Result<Json> {
    let result: Option<Json> = match (value, name, arguments) {
        (Json::Null, ..) => None,
        (_, "size" | "length", []) => size(value).map(Into::into),
        (_, "isEmpty", []) => size(value).map(|size| (size == 0).into()),
        (_, "toString", []) => Some(text(value).into()),
        (_, "equals", [other]) => Some(are_equal(value, other)?.into()),
        (Json::Array(items), "contains", [wanted]) => Some(
            items.iter().try_fold(false, |found, item| Ok::<_, Failure>(found || are_equal(item, wanted)?))?.into(),
        ),
        (Json::Object(members), "containsKey", [Json::String(key)]) => Some(members.contains_key(key).into()),
        (Json::String(text), "contains", [Json::String(part)]) => Some(text.contains(part).into()),
        (Json::String(text), "startsWith", [Json::String(part)]) => Some(text.starts_with(part).into()),
        (Json::String(text), "endsWith", [Json::String(part)]) => Some(text.ends_with(part).into()),
        (Json::String(text), "trim", []) => Some(text.trim().into()),
        (Json::String(text), "toUpperCase", []) => Some(text.to_uppercase().into()),
        (Json::String(text), "toLowerCase", []) => Some(text.to_lowercase().into()),
        _ => None,
    };
    result.ok_or_else(|| {
        let arguments: Vec<String> = arguments.iter().map(shown).collect();
        Failure::error(format!("cannot call {name}({}) on {}", arguments.join(", "), shown(value)))
            .help(format!("the methods are: {KNOWN}"))
    })
}
