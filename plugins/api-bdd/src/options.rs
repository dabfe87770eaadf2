//! Applies the value of a request step (`data`, `heads`, `queries` and the rest) to a request.

use serde_json::{Map, Value as Json};
use stepwell_exchange::Pairs;
use stepwell_exchange::headers::{CONTENT_TYPE, set_header, set_headers};
use stepwell_exchange::outgoing::{Outgoing, join};
use stepwell_exchange::payload::{FORM, Field, Payload};
use stepwell_sdk::prelude::*;

use crate::values::{scalar, shown};

/// `folder` is the feature's, where the paths of attachments start.
pub fn apply(request: &mut Outgoing, options: Option<Json>, folder: &str) -> Outcome {
    let mut options = match options {
        Some(Json::Object(options)) => options,
        None => Map::new(),
        Some(other) => return Err(unfit("the value of a request", "an object with keys such as `data`", &other)),
    };
    // Of several spellings the first counts.
    let mut take = |keys: &[&str]| {
        let given: Vec<Json> = keys.iter().filter_map(|key| options.shift_remove(*key)).collect();
        given.into_iter().find(is_truthy)
    };
    set_data(request, take(&["data"]));
    if let Some(heads) = take(&["heads", "head"]) {
        set_headers(&mut request.headers, pairs("heads", &heads)?);
    }
    for (keys, header) in [(&["type"][..], CONTENT_TYPE), (&["accepts", "accept"], "Accept")] {
        if let Some(given) = take(keys) {
            set_header(&mut request.headers, header, media_type(keys[0], &given)?);
        }
    }
    set_query(request, take(&["queries", "query"]))?;
    let fields = take(&["fields", "field"]).map(|fields| pairs("fields", &fields)).transpose()?.unwrap_or_default();
    let field = |(name, value)| Field { name, value, is_file: false, content_type: None, file_name: None };
    let mut parts: Vec<Field> = fields.into_iter().map(field).collect();
    match take(&["attachs", "attachments", "attachment", "attach"]) {
        Some(Json::Array(list)) if !list.first().is_some_and(Json::is_string) => {
            parts.extend(list.iter().map(|given| attachment(given, folder)).collect::<Result<Vec<_>>>()?);
        }
        Some(one) => parts.push(attachment(&one, folder)?),
        None => {}
    }
    match (&request.payload, parts.is_empty()) {
        (_, true) => {}
        (Payload::Empty, false) => request.payload = Payload::Multipart(parts),
        (_, false) => return Err(Failure::error("a request cannot have `data` as well as `fields` or `attachments`")),
    }
    for key in options.keys() {
        let known = "data, heads, type, accepts, queries, fields and attachments";
        log::warning(&format!("a request has no option \"{key}\", so that is not sent; it has {known}"));
    }
    Ok(())
}

pub fn set_data(request: &mut Outgoing, data: Option<Json>) {
    request.payload = match data.filter(is_truthy) {
        Some(Json::String(text)) => Payload::text(text, FORM),
        Some(other) => Payload::Json(other.to_string()),
        None => Payload::Empty,
    };
}

/// Each value of an object travels as JSON, a string with its quotes.
pub fn set_query(request: &mut Outgoing, query: Option<Json>) -> Outcome {
    match query.filter(is_truthy) {
        Some(Json::Object(members)) => request.query.extend(members.into_iter().map(|(key, it)| (key, it.to_string()))),
        Some(Json::String(text)) => request.url = join(&request.url, &format!("?{text}")),
        Some(other) => return Err(unfit("a query", "an object", &other)),
        None => {}
    }
    Ok(())
}

pub fn is_truthy(value: &Json) -> bool {
    !(value.is_null() || *value == false || *value == "" || value.as_f64() == Some(0.0))
}

/// A list gives its name once for each item.
fn pairs(key: &str, given: &Json) -> Result<Pairs> {
    let mut pairs = Vec::new();
    for (name, value) in given.as_object().ok_or_else(|| unfit(&format!("`{key}`"), "an object", given))? {
        for item in value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice) {
            let text = scalar(item).ok_or_else(|| unfit(&format!("`{key}.{name}`"), "a text or a number", item))?;
            pairs.push((name.clone(), text));
        }
    }
    Ok(pairs)
}

/// A whole type, or a short name such as `json` or `png`.
fn media_type<'a>(key: &str, given: &'a Json) -> Result<&'a str> {
    Ok(match given.as_str().ok_or_else(|| unfit(&format!("`{key}`"), "a text", given))? {
        whole if whole.contains('/') => whole,
        "form" | "urlencoded" | "form-data" => FORM,
        "text" => "text/plain",
        extension => files::media_type(extension),
    })
}

/// A list of a field, a path, and perhaps a file name or `{filename, contentType}`.
fn attachment(given: &Json, folder: &str) -> Result<Field> {
    let text = |value: &Json| value.as_str().map(str::to_owned);
    let (Some(name), Some(path)) = (text(&given[0]), text(&given[1])) else {
        return Err(unfit("an attachment", "a list of a field and a path", given));
    };
    let is_absolute = path.starts_with(['/', '\\']) || path.get(1..2) == Some(":");
    let value = if is_absolute { path } else { format!("{folder}/{path}") };
    let file_name = text(&given[2]).or_else(|| text(&given[2]["filename"]));
    Ok(Field { name, value, is_file: true, content_type: text(&given[2]["contentType"]), file_name })
}

fn unfit(what: &str, wanted: &str, given: &Json) -> Failure {
    Failure::error(format!("{what} must be {wanted}, but is {}", shown(Some(given))))
}
