//! Between JSON and MongoDB's documents.

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use mongodb::bson::{self, Bson, Document};
use serde_json::json;
use stepwell_base::{Failure, Json};

/// The members by which extended JSON writes what JSON has no type for.
const TYPE_NAMES: [&str; 10] = [
    "$oid",
    "$date",
    "$numberInt",
    "$numberLong",
    "$numberDouble",
    "$numberDecimal",
    "$binary",
    "$uuid",
    "$timestamp",
    "$regularExpression",
];

pub struct Found {
    pub json: String,
    /// A JSON pointer to each value whose type its JSON does not tell, with that type.
    pub types: Vec<(String, String)>,
}

impl Found {
    pub(super) fn of(documents: Vec<Document>) -> Self {
        let mut types = Vec::new();
        Self { json: to_json(documents.into(), "", &mut types).to_string(), types }
    }
}

pub(super) fn read(json: &str, what: &str) -> Result<Document, Failure> {
    document(parse(json, what)?, what)
}

/// One document, or an array of them.
pub(super) fn read_all(json: &str) -> Result<Vec<Document>, Failure> {
    match parse(json, "the document")? {
        Json::Array(items) if items.is_empty() => Err(Failure::error("there is no document to insert")),
        Json::Array(items) => items.into_iter().map(|item| document(item, "each document")).collect(),
        one => Ok(vec![document(one, "the document")?]),
    }
}

fn parse(json: &str, what: &str) -> Result<Json, Failure> {
    serde_json::from_str(json).map_err(|error| Failure::error(format!("{what} is not JSON: {error}")))
}

fn document(json: Json, what: &str) -> Result<Document, Failure> {
    match to_bson(json).map_err(|flaw| Failure::error(format!("cannot use {what}: {flaw}")))? {
        Bson::Document(document) => Ok(document),
        _ => Err(Failure::error(format!("{what} must be a JSON object"))),
    }
}

fn to_bson(json: Json) -> Result<Bson, String> {
    Ok(match json {
        Json::Null => Bson::Null,
        Json::Bool(boolean) => boolean.into(),
        Json::String(text) => text.into(),
        Json::Number(number) => match (number.as_i64(), number.as_f64()) {
            (Some(whole), _) => i32::try_from(whole).map_or(Bson::Int64(whole), Bson::Int32),
            (_, Some(real)) if number.is_f64() => real.into(),
            _ => return Err(format!("{number} is too large, unless it is given as $numberDecimal")),
        },
        Json::Array(items) => Bson::Array(items.into_iter().map(to_bson).collect::<Result<_, _>>()?),
        Json::Object(members) => {
            let type_name = TYPE_NAMES.into_iter().find(|name| members.len() == 1 && members.contains_key(*name));
            let members = members.into_iter().map(|(name, member)| Ok((name, to_bson(member)?)));
            let document = members.collect::<Result<Document, String>>()?;
            match (type_name, document.get("$date")) {
                (None, _) => document.into(),
                (_, Some(&Bson::Int64(milliseconds))) => bson::DateTime::from_millis(milliseconds).into(),
                (_, Some(&Bson::Int32(milliseconds))) => bson::DateTime::from_millis(milliseconds.into()).into(),
                (Some(name), _) => bson::deserialize_from_bson(document.into())
                    .map_err(|error| format!("its {name} is malformed: {error}"))?,
            }
        }
    })
}

fn to_json(value: Bson, pointer: &str, types: &mut Vec<(String, String)>) -> Json {
    let mut typed = |name: &str, json: Json| {
        types.push((pointer.to_owned(), name.to_owned()));
        json
    };
    match value {
        Bson::Null | Bson::Undefined => Json::Null,
        Bson::Boolean(boolean) => boolean.into(),
        Bson::String(text) | Bson::Symbol(text) => text.into(),
        Bson::Int32(number) => number.into(),
        Bson::Int64(number) => typed("long", number.into()),
        Bson::Double(number) if number.is_finite() => number.into(),
        Bson::Double(number) => json!({ "$numberDouble": number.to_string().replace("inf", "Infinity") }),
        Bson::Decimal128(number) => match number.to_string().parse() {
            Ok(number) => typed("decimal", Json::Number(number)),
            Err(_) => json!({ "$numberDecimal": number.to_string() }),
        },
        Bson::ObjectId(id) => typed("id", id.to_hex().into()),
        Bson::DateTime(time) => match time.try_to_rfc3339_string() {
            Ok(text) => typed("date", text.into()),
            Err(_) => json!({ "$date": { "$numberLong": time.timestamp_millis().to_string() } }),
        },
        Bson::Binary(binary) => match binary.to_uuid() {
            Ok(uuid) => json!({ "$uuid": uuid.to_string() }),
            Err(_) => {
                let subtype = format!("{:02x}", u8::from(binary.subtype));
                json!({ "$binary": { "base64": BASE64_STANDARD.encode(binary.bytes), "subType": subtype } })
            }
        },
        Bson::Timestamp(stamp) => json!({ "$timestamp": { "t": stamp.time, "i": stamp.increment } }),
        Bson::RegularExpression(regex) => {
            json!({ "$regularExpression": { "pattern": regex.pattern.as_str(), "options": regex.options.as_str() } })
        }
        Bson::Array(items) => {
            (0..).zip(items).map(|(index, item)| to_json(item, &format!("{pointer}/{index}"), types)).collect()
        }
        Bson::Document(members) => {
            let member = |(name, value): (String, Bson)| {
                let json = to_json(value, &format!("{pointer}/{}", name.replace('~', "~0").replace('/', "~1")), types);
                (name, json)
            };
            Json::Object(members.into_iter().map(member).collect())
        }
        other => other.to_string().into(),
    }
}
