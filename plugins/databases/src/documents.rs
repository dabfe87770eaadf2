//! Documents and filters as MongoDB's shell writes them.

use serde_json::{Value as Json, json};
use stepwell_language::lenient;
use stepwell_sdk::prelude::*;

/// The filter that every document passes.
pub const ALL: &str = "{}";

/// As extended JSON. Names need no quotes, and a value may be a call such as `ObjectId("…")`, or a `/regex/`.
pub fn read(written: &str) -> Result<String> {
    Ok(lenient::parse_whole(written, unquoted)?.to_string())
}

/// To take it for a string would make a filter that quietly finds nothing.
fn unquoted(word: &str) -> Result<Json> {
    call(word).or_else(|| regex(word)).ok_or_else(|| {
        Failure::error(format!("cannot read {word} in a document")).help(
            "put a text in quotes; the known calls are ObjectId, ISODate, Date, NumberInt, NumberLong, NumberDecimal \
             and UUID",
        )
    })
}

fn call(word: &str) -> Option<Json> {
    let (name, argument) = word.trim_start_matches("new ").strip_suffix(')')?.split_once('(')?;
    let argument = argument.trim().trim_matches(['"', '\'']);
    Some(match name.trim() {
        "ObjectId" => json!({ "$oid": argument }),
        "NumberInt" => json!({ "$numberInt": argument }),
        "NumberLong" => json!({ "$numberLong": argument }),
        "NumberDecimal" => json!({ "$numberDecimal": argument }),
        "UUID" => json!({ "$uuid": argument }),
        "ISODate" | "Date" => json!({ "$date": date(argument) }),
        _ => return None,
    })
}

/// Nothing means now, and a time without a zone is in UTC.
fn date(argument: &str) -> Json {
    match (argument.parse::<i64>(), argument.split_once('T')) {
        _ if argument.is_empty() => json!({ "$numberLong": clock::now().as_millis().to_string() }),
        (Ok(milliseconds), _) => milliseconds.into(),
        (_, None) => format!("{argument}T00:00:00Z").into(),
        (_, Some((_, time))) if !time.contains(['Z', '+', '-']) => format!("{argument}Z").into(),
        _ => argument.into(),
    }
}

fn regex(word: &str) -> Option<Json> {
    let (pattern, options) = word.strip_prefix('/')?.rsplit_once('/')?;
    let are_options = options.chars().all(|option| "imsxu".contains(option));
    are_options.then(|| json!({ "$regularExpression": { "pattern": pattern, "options": options } }))
}
