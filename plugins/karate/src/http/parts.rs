//! The parts of a multipart request.

use serde_json::json;
use stepwell_sdk::http::{Content, Part};
use stepwell_sdk::prelude::*;

use super::draft::{Draft, content, with_charset};
use crate::config::Config;
use crate::read;
use crate::value::{self, Json};

/// `given` is a value, an object with `read` or `value` and perhaps `name`, `filename`, `contentType` and `charset`,
/// or a list of such objects.
pub fn add(draft: &mut Draft, name: &str, given: &Json) -> Outcome {
    let is_described = |part: &Json| part.get("read").or(part.get("value")).is_some();
    if let Some(parts) = given.as_array().filter(|parts| parts.iter().all(is_described)) {
        return parts.iter().try_for_each(|part| add(draft, name, part));
    }
    if let Some(values) = given["value"].as_array() {
        return values.iter().try_for_each(|value| add(draft, name, &json!({ "name": given["name"], "value": value })));
    }
    let field = |key: &str| if is_described(given) { value::optional_text(&given[key]) } else { Ok(None) };
    let (content, usual_type, usual_name) =
        match (field("read")?, if is_described(given) { &given["value"] } else { given }) {
            (Some(path), _) => {
                let path = read::locate(&path)?;
                let name = read::name_of(&path).to_owned();
                (Content::File(path), files::media_type(&name).to_owned(), Some(name))
            }
            (None, Json::Null) => return Ok(()),
            (None, value) => content(value).map(|(content, usual_type)| (content.into(), usual_type, None))?,
        };
    let content_type = field("contentType")?.unwrap_or(usual_type);
    let is_text = content_type.starts_with("text/") || content_type.ends_with("json") || content_type.ends_with("xml");
    let content_type = match field("charset")? {
        Some(charset) => format!("{content_type}; charset={charset}"),
        None if is_text => with_charset(content_type, &Config::load()?),
        None => content_type,
    };
    let (name, file_name) = (field("name")?.unwrap_or(name.to_owned()), field("filename")?.or(usual_name));
    draft.parts.push(Part {
        name,
        file_name,
        content_type: Some(content_type).filter(|text| !text.is_empty()),
        content,
    });
    Ok(())
}
