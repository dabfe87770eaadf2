//! Karate's values, which are JSON with a few tagged objects, and their conversions.

use serde_json::Map;
pub use serde_json::Value as Json;
use stepwell_karate_values::{bytes, lenient, xml};
use stepwell_sdk::prelude::*;

pub type Members = Map<String, Json>;

pub fn from_host(value: Option<Value>) -> Result<Json> {
    Ok(match value {
        None => Json::Null,
        Some(Value::Text(text)) => text.into(),
        Some(Value::Json(json)) => serde_json::from_str(&json)?,
        Some(Value::Bytes(content)) => bytes::wrap(&content),
    })
}

pub fn to_host(value: &Json) -> Value {
    match value {
        Json::String(text) => Value::Text(text.clone()),
        _ => bytes::unwrap(value).map_or_else(|| Value::Json(value.to_string()), Value::Bytes),
    }
}

/// A variable with all that scripts changed in it. One that does not exist is null.
pub fn variable(name: &str) -> Result<Json> {
    script::refresh(name)?;
    from_host(variables::get(name)?)
}

pub fn set(name: &str, value: &Json) -> Outcome {
    variables::set(name, to_host(value))
}

/// Makes a variable of each member.
pub fn spread(members: &Members) -> Outcome {
    members.iter().try_for_each(|(name, value)| set(name, value))
}

pub fn is_function(value: &Json) -> bool {
    value.get("$function").is_some()
}

/// The members of an object that stands for nothing else.
pub fn members(value: &Json) -> Option<&Members> {
    value.as_object().filter(|_| stepwell_karate_values::kind(value) == "map")
}

/// With each instance of a class replaced by its content.
pub fn plain(value: Json) -> Json {
    match value {
        Json::Array(items) => items.into_iter().map(plain).collect(),
        Json::Object(mut members) if members.contains_key("seal") && members.contains_key("$object") => {
            plain(members.remove("$object").unwrap_or_default())
        }
        Json::Object(members) => Json::Object(members.into_iter().map(|(key, value)| (key, plain(value))).collect()),
        other => other,
    }
}

/// As it is written into JSON text for others to read.
pub fn untagged(value: &Json) -> Json {
    let tagged = ["$xml", "$function", "$feature"].iter().find_map(|tag| value.get(tag));
    match (value, bytes::unwrap(value)) {
        (_, Some(content)) => content.into_iter().map(u8::cast_signed).collect(),
        (Json::Array(items), _) => items.iter().map(untagged).collect(),
        (Json::Object(members), _) if members.contains_key("seal") && members.contains_key("$object") => {
            untagged(&value["$object"])
        }
        (Json::Object(members), _) => match tagged {
            Some(text) if self::members(value).is_none() => text.clone(),
            _ => Json::Object(members.iter().map(|(key, value)| (key.clone(), untagged(value))).collect()),
        },
        _ => value.clone(),
    }
}

/// Null is the word `null`.
pub fn text(value: &Json) -> Result<String> {
    if let Some(markup) = xml::markup(value) {
        return xml::compact(markup);
    }
    if let Some(content) = bytes::unwrap(value) {
        return Ok(String::from_utf8_lossy(&content).into_owned());
    }
    Ok(match untagged(value) {
        Json::String(text) => text,
        other => other.to_string(),
    })
}

pub fn optional_text(value: &Json) -> Result<Option<String>> {
    if value.is_null() { Ok(None) } else { text(value).map(Some) }
}

/// The texts of a list, or the one text of anything else. Nulls are left out.
pub fn texts(value: &Json) -> Result<Vec<String>> {
    items(value).iter().filter(|item| !item.is_null()).map(text).collect()
}

/// The items of a list. Anything else is one item.
pub fn items(value: &Json) -> &[Json] {
    value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice)
}

pub fn pretty(value: &Json) -> Result<String> {
    match (xml::markup(value), bytes::unwrap(value), untagged(value)) {
        (Some(markup), ..) => xml::pretty(markup),
        (_, None, structure @ (Json::Array(_) | Json::Object(_))) => Ok(serde_json::to_string_pretty(&structure)?),
        _ => text(value),
    }
}

pub fn to_bytes(value: &Json) -> Result<Vec<u8>> {
    bytes::unwrap(value).map_or_else(|| text(value).map(String::into_bytes), Ok)
}

/// Text is parsed, and XML becomes an object.
pub fn to_json(value: Json) -> Result<Json> {
    let value = plain(value);
    match xml::markup(&value) {
        Some(markup) => xml::to_map(markup),
        None if value.is_string() || bytes::unwrap(&value).is_some() => lenient::parse(&text(&value)?),
        None => Ok(value),
    }
}

/// Text is parsed, and an object becomes XML.
pub fn to_xml(value: Json) -> Result<Json> {
    let value = plain(value);
    match members(&value) {
        Some(_) => xml::from_map(&value),
        None if xml::markup(&value).is_some() => Ok(value),
        None => xml::parse(&text(&value)?),
    }
}

pub fn to_markup(value: Json) -> Result<String> {
    Ok(xml::markup(&to_xml(value)?).unwrap_or_default().to_owned())
}

/// Text that is JSON or XML as that, and any other text as it is. Nothing is evaluated.
pub fn from_text(text: &str) -> Json {
    let parsed = match text.trim_start().chars().next() {
        Some('{' | '[') => lenient::parse(text).ok(),
        Some('<') => xml::parse(text).ok(),
        _ => text.parse().ok(),
    };
    parsed.unwrap_or_else(|| text.into())
}

/// For a value that is not of the type that `what` needs.
pub fn misfit(what: &str, wanted: &str, value: &Json) -> Failure {
    let kind = stepwell_karate_values::kind(value);
    Failure::error(format!("{what} needs {wanted}, but got a value of the type {kind}"))
}
