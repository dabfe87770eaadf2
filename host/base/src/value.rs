//! What a variable holds: cheap to clone, and parsed as JSON at most once.

use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

use crate::Failure;

/// JSON with exact numbers, and members in their written order.
pub type Json = serde_json::Value;

#[derive(Clone, Debug)]
pub struct Value(Arc<Form>);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ValueKind {
    Text,
    Json,
    Bytes,
}

#[derive(Debug)]
enum Form {
    Text {
        text: String,
        /// The bytes that the text was decoded from, where they are not its UTF-8.
        encoded: Option<Vec<u8>>,
        parsed: OnceLock<Result<Json, String>>,
    },
    Json(Json),
    Bytes(Vec<u8>, OnceLock<Result<Json, String>>),
    /// The content of another value, which is no copy itself.
    Copy(Value, ValueKind),
}

impl Value {
    pub fn text(text: impl Into<String>) -> Self {
        Self(Arc::new(Form::Text { text: text.into(), encoded: None, parsed: OnceLock::new() }))
    }

    /// Text that arrived in another encoding, and remembers its bytes.
    pub fn decoded(text: String, encoded: Vec<u8>) -> Self {
        Self(Arc::new(Form::Text { text, encoded: Some(encoded), parsed: OnceLock::new() }))
    }

    pub fn json(json: Json) -> Self {
        Self(Arc::new(Form::Json(json)))
    }

    pub fn bytes(bytes: Vec<u8>) -> Self {
        Self(Arc::new(Form::Bytes(bytes, OnceLock::new())))
    }

    /// The same content under an identity of its own. As JSON, it must be content that parses.
    #[must_use]
    pub fn copy_as(&self, kind: ValueKind) -> Self {
        let original = if let Form::Copy(original, _) = &*self.0 { original } else { self };
        Self(Arc::new(Form::Copy(original.clone(), kind)))
    }

    pub fn kind(&self) -> ValueKind {
        match *self.0 {
            Form::Text { .. } => ValueKind::Text,
            Form::Json(_) => ValueKind::Json,
            Form::Bytes(..) => ValueKind::Bytes,
            Form::Copy(_, kind) => kind,
        }
    }

    /// The value as `${name}` shows it: a JSON string loses its quotes.
    pub fn as_text(&self) -> Cow<'_, str> {
        match &*self.0 {
            Form::Text { text, .. } | Form::Json(Json::String(text)) => Cow::Borrowed(text),
            Form::Json(json) => Cow::Owned(json.to_string()),
            Form::Bytes(bytes, _) => String::from_utf8_lossy(bytes),
            Form::Copy(original, kind) => match (*kind == ValueKind::Json).then(|| original.as_json()) {
                Some(Ok(Json::String(text))) => Cow::Borrowed(text),
                _ => original.as_text(),
            },
        }
    }

    pub fn as_bytes(&self) -> Cow<'_, [u8]> {
        match &*self.0 {
            Form::Text { encoded: Some(bytes), .. } | Form::Bytes(bytes, _) => Cow::Borrowed(bytes),
            Form::Text { text, .. } | Form::Json(Json::String(text)) => Cow::Borrowed(text.as_bytes()),
            Form::Json(json) => Cow::Owned(json.to_string().into_bytes()),
            Form::Copy(original, _) => original.as_bytes(),
        }
    }

    /// The value as JSON, or why its text is not JSON.
    pub fn as_json(&self) -> Result<&Json, &str> {
        let (bytes, parsed) = match &*self.0 {
            Form::Json(json) => return Ok(json),
            Form::Copy(original, _) => return original.as_json(),
            Form::Text { text, parsed, .. } => (text.as_bytes(), parsed),
            Form::Bytes(bytes, parsed) => (bytes.as_slice(), parsed),
        };
        let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
        let parse = || serde_json::from_slice(bytes).map_err(|error| error.to_string());
        parsed.get_or_init(parse).as_ref().map_err(String::as_str)
    }

    pub fn parse_json(text: &str) -> Result<Self, Failure> {
        serde_json::from_str(text)
            .map(Self::json)
            .map_err(|error| Failure::error(format!("the value is not JSON: {error}")))
    }

    /// The same for all clones of one value, for as long as one of them lives.
    pub fn identity(&self) -> usize {
        Arc::as_ptr(&self.0).addr()
    }

    /// Whether another clone exists.
    pub fn is_shared(&self) -> bool {
        Arc::strong_count(&self.0) > 1
    }

    /// Whether both are clones of one value, for caches of what was derived from it.
    pub fn is_same(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_keep_every_digit() {
        let value = Value::parse_json(r#"{"id": 9007199254740995, "fee": 7.50}"#).unwrap();
        assert_eq!(value.as_text(), r#"{"id":9007199254740995,"fee":7.50}"#);
    }

    #[test]
    fn decoded_text_remembers_its_bytes() {
        let value = Value::decoded("é".into(), vec![0xe9]);
        assert_eq!(value.as_text(), "é");
        assert_eq!(*value.as_bytes(), [0xe9]);
    }

    #[test]
    fn text_parses_as_json_after_a_byte_order_mark() {
        assert_eq!(Value::text("\u{feff}[1]").as_json().unwrap().to_string(), "[1]");
        assert!(Value::text("[1").as_json().is_err());
    }
}
