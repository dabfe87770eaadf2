//! Conversions to and from the values that variables hold.

use crate::{Failure, Result, Source, Value};

impl Value {
    /// The value as a user would write it: a JSON string loses its quotes, and bytes must be UTF-8.
    pub fn into_text(self) -> Result<String> {
        match self {
            Self::Json(json) if json.trim_start().starts_with('"') => Ok(serde_json::from_str(&json)?),
            Self::Text(text) | Self::Json(text) => Ok(text),
            Self::Bytes(bytes) => String::from_utf8(bytes).map_err(|_| Failure::error("the value is binary, not text")),
        }
    }
}

impl Source {
    /// The value of a variable, which stays in the host.
    pub fn variable(name: impl Into<String>) -> Self {
        Self::Variable(name.into())
    }

    pub fn json(json: impl Into<String>) -> Self {
        Self::Value(Value::Json(json.into()))
    }
}

impl From<String> for Value {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl From<&String> for Value {
    fn from(text: &String) -> Self {
        Self::Text(text.clone())
    }
}

impl From<Vec<u8>> for Value {
    fn from(bytes: Vec<u8>) -> Self {
        Self::Bytes(bytes)
    }
}

impl<T: Into<Value>> From<T> for Source {
    fn from(value: T) -> Self {
        Self::Value(value.into())
    }
}

impl From<&Source> for Source {
    fn from(source: &Source) -> Self {
        source.clone()
    }
}
