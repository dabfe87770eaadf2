//! A value with the Java type that Pandaria would give it, on which its comparisons depend.

use std::cmp::Ordering;
use std::fmt::{self, Display};

use serde::{Deserialize, Serialize};
use serde_json::Value as Json;
use stepwell_exchange::text::brief;
use stepwell_sdk::prelude::*;
use stepwell_sdk::query::{Comparison, Differences, Refinement};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Type {
    Integer,
    Long,
    Float,
    Double,
    Decimal,
    /// A script's result. JavaScript has one type of number, so it may stand for any.
    Computed,
    /// A database's date or time, with the zone that it is in if that is not the machine's.
    Time(Option<String>),
    /// A string, boolean, null, list or map, which its JSON tells.
    Plain,
}

/// The types that JSON does not tell, by JSON pointer. `/*` stands for each item of the outermost array.
pub type Types = Vec<(String, Type)>;

pub struct Typed {
    pub json: Json,
    pub types: Types,
}

pub fn to_json(value: Value) -> Result<Json> {
    match value {
        Value::Json(json) => Ok(serde_json::from_str(&json)?),
        other => other.into_text().map(Json::String),
    }
}

impl Typed {
    pub fn plain(json: impl Into<Json>) -> Self {
        Self { json: json.into(), types: Types::new() }
    }

    pub fn new(json: Json, own: Type) -> Self {
        Self { json, types: vec![(String::new(), own)] }
    }

    /// A number as a step writes it, perhaps after the word for its type.
    pub fn number(word: Option<&str>, written: &str) -> Result<Self> {
        let (sign, digits) = written.strip_prefix('-').map_or(("", written), |digits| ("-", digits));
        let digits = digits.trim_start_matches(['+', '0']);
        let number = format!("{sign}{}{digits}", if digits.is_empty() || digits.starts_with('.') { "0" } else { "" });
        let own = match word {
            Some("float") => Type::Float,
            Some("double") => Type::Double,
            Some("decimal") => Type::Decimal,
            None if number.contains('.') => Type::Double,
            None if number.parse::<i32>().is_ok() => Type::Integer,
            _ if number.parse::<i64>().is_ok() => Type::Long,
            _ => {
                return Err(Failure::error(format!("{written} is not a whole number of 64 bits"))
                    .help("write `decimal:` before it"));
            }
        };
        Ok(Self::new(serde_json::from_str(&number)?, own))
    }

    /// What a Jayway path finds in a document that has these types.
    pub fn select(document: &Source, types: &Types, path: &str) -> Result<Option<Self>> {
        let Some(found) = query::classic_json_path(document, path)? else { return Ok(None) };
        let json = serde_json::from_str(&found)?;
        if types.iter().any(|(_, own)| *own == Type::Computed) {
            return Ok(Some(Self::new(json, Type::Computed)));
        }
        let is_definite = !types.is_empty() && query::json_shape(document, path).is_ok_and(|found| found.definite);
        // A path that ends in a function has no place.
        let place = is_definite.then(|| query::json_places(document, path).ok()?.pop()).flatten();
        Ok(Some(Self { json, types: place.map(|place| within(types, &place)).unwrap_or_default() }))
    }

    pub fn own_type(&self) -> Type {
        match (self.types.iter().find(|(pointer, _)| pointer.is_empty()), &self.json) {
            (Some((_, Type::Time(zone))), Json::String(_)) => Type::Time(zone.clone()),
            (Some((_, own)), Json::Number(_)) => own.clone(),
            (_, Json::Number(number)) => match number.as_i64().map(i32::try_from) {
                Some(Ok(_)) => Type::Integer,
                Some(Err(_)) => Type::Long,
                None if number.is_f64() => Type::Double,
                None => Type::Decimal,
            },
            _ => Type::Plain,
        }
    }

    /// Of two numbers, whatever their types.
    pub fn order(&self, other: &Self) -> Result<Option<Ordering>> {
        let (Json::Number(left), Json::Number(right)) = (&self.json, &other.json) else { return Ok(None) };
        let (left, right, types) = (left.as_str(), right.as_str(), [self.own_type(), other.own_type()]);
        if types.contains(&Type::Float) {
            return Ok(left.parse::<f32>()?.partial_cmp(&right.parse()?));
        }
        let rough = left.parse::<f64>()?.partial_cmp(&right.parse()?);
        if rough != Some(Ordering::Equal) || left == right || types.contains(&Type::Double) {
            return Ok(rough);
        }
        // The host's filters compare every digit.
        let is = |relation: &str| -> Result<bool> {
            Ok(!query::json_path(Source::json(format!("[{left}]")), &format!("$[?(@ {relation} {right})]"))?
                .matches
                .is_empty())
        };
        Ok(Some(is(">")?.cmp(&is("<")?)))
    }

    /// Whether Java would compare the two at all.
    pub fn is_comparable_to(&self, other: &Self) -> bool {
        match (self.own_type(), other.own_type()) {
            (Type::Computed, _) | (_, Type::Computed) => self.json.is_number() && other.json.is_number(),
            (Type::Time(_), Type::Time(_)) => true,
            (left, right) => left == right,
        }
    }

    /// How two values differ as JSON. If `is_strict`, 1 differs from 1.0, unless a script gave one of them.
    pub fn differences(&self, expected: &Self, is_strict: bool) -> Result<Differences> {
        let refinement = Refinement {
            tells_fractions: is_strict && !self.is_computed() && !expected.is_computed(),
            wildcards: Vec::new(),
        };
        query::json_fit(&self.source(), &expected.source(), Comparison::EXACT, &refinement)
    }

    pub fn is_computed(&self) -> bool {
        self.types.iter().any(|(_, own)| *own == Type::Computed)
    }

    pub fn source(&self) -> Source {
        Source::json(self.json.to_string())
    }

    /// As Java's `toString` gives it.
    pub fn text(&self) -> String {
        match (self.own_type(), &self.json) {
            (Type::Decimal | Type::Computed, Json::Number(number)) => number.to_string(),
            _ => java_text(&self.json),
        }
    }
}

/// For example `the long 18`.
impl Display for Typed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let noun = match (self.own_type(), &self.json) {
            (Type::Integer, _) => "integer",
            (Type::Long, _) => "long",
            (Type::Float, _) => "float",
            (Type::Double, _) => "double",
            (Type::Decimal, _) => "decimal",
            (Type::Computed, _) => "number",
            (Type::Time(_), _) => "time",
            (_, Json::Null) => return f.write_str("null"),
            (_, Json::Bool(_)) => "boolean",
            (_, Json::Array(_)) => "list",
            (_, Json::Object(_)) => "map",
            _ => "string",
        };
        write!(f, "the {noun} {}", brief(&self.json.to_string()))
    }
}

/// The types at and below a place, with pointers that start there.
fn within(types: &Types, place: &str) -> Types {
    let item = place.split('/').nth(1).unwrap_or("*");
    let below = |(pointer, own): &(String, Type)| {
        let pointer = pointer.strip_prefix("/*").map_or_else(|| pointer.clone(), |rest| format!("/{item}{rest}"));
        let rest = pointer.strip_prefix(place).filter(|rest| rest.is_empty() || rest.starts_with('/'))?;
        Some((rest.to_owned(), own.clone()))
    };
    types.iter().filter_map(below).collect()
}

fn java_text(json: &Json) -> String {
    match json {
        Json::String(text) => text.clone(),
        Json::Number(number) if number.is_f64() => java_double(number.as_f64().unwrap_or_default()),
        Json::Array(items) => format!("[{}]", items.iter().map(java_text).collect::<Vec<_>>().join(", ")),
        Json::Object(members) => {
            let members = members.iter().map(|(name, member)| format!("{name}={}", java_text(member)));
            format!("{{{}}}", members.collect::<Vec<_>>().join(", "))
        }
        other => other.to_string(),
    }
}

fn java_double(number: f64) -> String {
    if number == 0.0 || (1e-3..1e7).contains(&number.abs()) {
        return format!("{number:?}");
    }
    let text = format!("{number:E}");
    if text.contains('.') { text } else { text.replace('E', ".0E") }
}
