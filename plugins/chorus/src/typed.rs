//! The values of context variables, with the Java types that features assert.

use std::fmt;
use std::str::FromStr;

use bigdecimal::{BigDecimal, ToPrimitive};
use serde::{Deserialize, Serialize};
use stepwell_sdk::prelude::*;

/// Keeps a number with a huge exponent from being written out in full.
const MAX_SCALE: i64 = 10_000;

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum NumberType {
    Long,
    BigInteger,
    Double,
    BigDecimal,
}

impl NumberType {
    pub fn holds(self, number: &BigDecimal) -> bool {
        match self {
            Self::Long => number.is_integer() && number.to_i64().is_some(),
            Self::BigInteger => number.is_integer(),
            Self::Double => number.to_f64().is_some_and(f64::is_finite),
            Self::BigDecimal => true,
        }
    }
}

pub enum Typed {
    Null,
    Boolean(bool),
    Number(BigDecimal, NumberType),
    Text(String),
    /// A list or an object from a remote step, as JSON.
    Structure(String),
}

impl Typed {
    pub fn of(value: Value) -> Result<Self> {
        Ok(match value {
            Value::Json(json) if json.starts_with(['[', '{']) => Self::Structure(json),
            Value::Json(json) if !json.starts_with('"') => number(&json).map_or_else(|| json.parse(), Ok)?,
            other => Self::Text(other.into_text()?),
        })
    }

    pub fn to_value(&self) -> Value {
        if let Self::Text(text) = self { text.into() } else { Value::Json(self.to_string()) }
    }

    /// With its package.
    pub fn class(&self) -> Option<&'static str> {
        Some(match self {
            Self::Null => return None,
            Self::Boolean(_) => "java.lang.Boolean",
            Self::Text(_) => "java.lang.String",
            Self::Number(_, NumberType::Long) => "java.lang.Long",
            Self::Number(_, NumberType::Double) => "java.lang.Double",
            Self::Number(_, NumberType::BigInteger) => "java.math.BigInteger",
            Self::Number(_, NumberType::BigDecimal) => "java.math.BigDecimal",
            Self::Structure(json) if json.starts_with('[') => "java.util.ArrayList",
            Self::Structure(_) => "java.util.LinkedHashMap",
        })
    }

    /// Numbers compare by value, and a text equals only a text.
    pub fn equals(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Number(own, _), Self::Number(other, _)) => own == other,
            _ => self.class() == other.class() && self.to_string() == other.to_string(),
        }
    }
}

/// Types a text as a step gives it.
impl FromStr for Typed {
    type Err = Failure;

    fn from_str(text: &str) -> Result<Self> {
        let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
        let is_number = text.strip_prefix('-').unwrap_or(text).splitn(2, '.').all(is_digits);
        Ok(match text {
            "null" => Self::Null,
            "true" | "false" => Self::Boolean(text == "true"),
            _ => is_number.then(|| number(text)).flatten().unwrap_or_else(|| Self::Text(text.into())),
        })
    }
}

/// A fraction loses its trailing zeros, and a text is in single quotes.
impl fmt::Display for Typed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Null => f.write_str("null"),
            Self::Boolean(boolean) => boolean.fmt(f),
            Self::Number(number, _) => f.write_str(&number.normalized().to_plain_string()),
            Self::Text(text) => write!(f, "'{text}'"),
            Self::Structure(json) => f.write_str(json),
        }
    }
}

pub fn number(text: &str) -> Option<Typed> {
    let number = text.parse::<BigDecimal>().ok().filter(|number| number.fractional_digit_count().abs() <= MAX_SCALE)?;
    let (usual, wider) = match text.contains(['.', 'e', 'E']) {
        true => (NumberType::Double, NumberType::BigDecimal),
        false => (NumberType::Long, NumberType::BigInteger),
    };
    let kind = if usual.holds(&number) { usual } else { wider };
    Some(Typed::Number(number, kind))
}
