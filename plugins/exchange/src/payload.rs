//! A request's body as steps describe it, and the content type that goes with it.

use serde::{Deserialize, Serialize};
use serde_json::Value as Json;
use stepwell_sdk::http::{Body, Content, Part};
use stepwell_sdk::prelude::*;

use crate::Pairs;
use crate::headers::{CONTENT_TYPE, header, remove_header, set_header};

pub const JSON: &str = "application/json";
pub const XML: &str = "application/xml";
pub const TEXT: &str = "text/plain; charset=utf-8";
pub const FORM: &str = "application/x-www-form-urlencoded";

#[derive(Default, Serialize, Deserialize)]
pub enum Payload {
    #[default]
    Empty,
    /// Compact JSON text.
    Json(String),
    Text {
        text: String,
        default_type: String,
    },
    File(String),
    Form(Vec<Field>),
    Multipart(Vec<Field>),
}

#[derive(Serialize, Deserialize)]
pub struct Field {
    pub name: String,
    /// The path, if the field is a file.
    pub value: String,
    pub is_file: bool,
    pub content_type: Option<String>,
    pub file_name: Option<String>,
}

impl Payload {
    pub fn json(text: &str) -> Result<Self> {
        Ok(Self::Json(compact(text, "the request body")?))
    }

    pub fn text(text: impl Into<String>, default_type: &str) -> Self {
        Self::Text { text: text.into(), default_type: default_type.into() }
    }

    pub fn form(fields: Pairs) -> Self {
        let field = |(name, value)| Field { name, value, is_file: false, content_type: None, file_name: None };
        Self::Form(fields.into_iter().map(field).collect())
    }

    pub fn graphql(query: &str, variables: Option<&str>, operation: Option<&str>) -> Result<Self> {
        let mut members = vec![format!("\"query\":{}", Json::from(query))];
        if let Some(variables) = variables {
            members.push(format!("\"variables\":{}", compact(variables, "the text of the GraphQL variables")?));
        }
        members.extend(operation.map(|name| format!("\"operationName\":{}", Json::from(name))));
        Ok(Self::Json(format!("{{{}}}", members.join(","))))
    }

    /// A content type that a step has set wins, unless no server could read a form under it.
    pub fn body(&self, headers: &mut Pairs) -> Result<Body> {
        let declared = header(headers, CONTENT_TYPE).unwrap_or_default().to_ascii_lowercase();
        let (content, default_type) = match self {
            Self::Empty => return Ok(Body::Empty),
            Self::Json(json) if declared.contains("form-urlencoded") => return Ok(form(flatten(json)?, headers)),
            Self::Form(fields) if !declared.starts_with("multipart/") && fields.iter().all(|field| !field.is_file) => {
                let pairs = fields.iter().map(|field| (field.name.clone(), field.value.clone()));
                return Ok(form(pairs.collect(), headers));
            }
            Self::Form(fields) | Self::Multipart(fields) => {
                return Ok(Body::Multipart(fields.iter().map(part).collect()));
            }
            Self::Json(json) => (json.into(), JSON),
            Self::Text { text, default_type } => (text.into(), default_type.as_str()),
            Self::File(path) => (Content::File(path.clone()), files::media_type(path)),
        };
        if declared.is_empty() {
            set_header(headers, CONTENT_TYPE, default_type);
        }
        Ok(Body::Content(content))
    }
}

/// Checks JSON and drops the space between its tokens. All else, numbers above all, stays as written.
fn compact(text: &str, what: &str) -> Result<String> {
    serde_json::from_str::<serde::de::IgnoredAny>(text).map_err(|error| {
        Failure::error(format!("{what} is not JSON: {error}"))
            .help("to send malformed JSON on purpose, set the Content-Type header and use a text body")
    })?;
    let (mut in_string, mut escaped) = (false, false);
    let significant = |&c: &char| {
        in_string ^= c == '"' && !escaped;
        escaped = c == '\\' && !escaped;
        in_string || !c.is_ascii_whitespace()
    };
    Ok(text.chars().filter(significant).collect())
}

fn form(fields: Pairs, headers: &mut Pairs) -> Body {
    if !header(headers, CONTENT_TYPE).is_some_and(|declared| declared.to_ascii_lowercase().starts_with(FORM)) {
        remove_header(headers, CONTENT_TYPE);
    }
    Body::Form(fields)
}

/// An object as form fields, with nested values named `user[name]` and `tags[]`.
fn flatten(json: &str) -> Result<Pairs> {
    fn fields(name: &str, value: &Json) -> Pairs {
        match value {
            Json::Object(members) => {
                members.iter().flat_map(|(key, value)| fields(&format!("{name}[{key}]"), value)).collect()
            }
            Json::Array(items) => items.iter().flat_map(|item| fields(&format!("{name}[]"), item)).collect(),
            Json::String(text) => vec![(name.into(), text.clone())],
            Json::Null => vec![(name.into(), String::new())],
            other => vec![(name.into(), other.to_string())],
        }
    }
    let Json::Object(members) = serde_json::from_str(json)? else {
        return Err(Failure::error("the Content-Type is a form's, and only an object can be sent as a form"));
    };
    Ok(members.iter().flat_map(|(name, value)| fields(name, value)).collect())
}

fn part(field: &Field) -> Part {
    let path = field.is_file.then_some(field.value.as_str());
    Part {
        name: field.name.clone(),
        file_name: field.file_name.as_deref().or_else(|| path?.rsplit(['/', '\\']).next()).map(Into::into),
        content_type: field.content_type.as_deref().or_else(|| path.map(files::media_type)).map(Into::into),
        content: path.map_or_else(|| (&field.value).into(), |path| Content::File(path.into())),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn compact_json_keeps_numbers_and_strings_as_written() {
        let json = compact(r#"{ "a b": [7.50, 1E3, "c \" d\\" , " "] }"#, "it").unwrap();
        assert_eq!(json, r#"{"a b":[7.50,1E3,"c \" d\\"," "]}"#);
    }

    #[test]
    fn nested_values_become_bracketed_fields() {
        let fields = flatten(r#"{"a": {"b": 7.50}, "c": ["x"]}"#).unwrap();
        assert_eq!(fields, [("a[b]".into(), "7.50".into()), ("c[]".into(), "x".into())]);
    }
}
