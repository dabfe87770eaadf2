//! Keeps values in variables, and checks that they are there.

use serde_json::Value as Json;
use stepwell_sdk::prelude::*;

use crate::client::{Client, RESULT};
use crate::values;

steps![keep, keep_result, exists];

/// Keeps a text, or the value of an expression, in a variable.
#[action(
    regex = phrase!(r"(?:keep|store|save)\s+(?:the\s+)?" S r"\s+(?:in)?to\s+" LAST END),
    example = "keep the `result.body.id` to \"id\""
)]
#[action(regex = phrase!(KEEP S "到[:：]?" LAST END), example = "记住`result.body.id`到\"id\"")]
fn keep(value: &str, name: &str) -> Outcome {
    values::keep(&values::text(name)?, values::quoted(value, values::evaluate)?)
}

/// Keeps the last result, or what a dotted path leads to in it, in a variable.
#[action(
    regex = phrase!(r"(?:keep|store|save)\s+(?:the\s+)?result\s+(?:of\s+" S r"\s+)?(?:in)?to\s+" LAST END),
    example = "keep the result of \"body.id\" to \"id\""
)]
#[action(regex = phrase!(KEEP "结果(?:的(?:属性)?" S "(?:属性)?)?到[:：]?" LAST END), example = "记住结果的\"body.id\"到\"id\"")]
fn keep_result(client: &Client, path: Option<&str>, name: &str) -> Outcome {
    let result = client.check(|_| values::kept(RESULT))?;
    let path = path.map(values::text).transpose()?;
    let keys = path.iter().flat_map(|path| path.split('.'));
    values::keep(&values::text(name)?, result.and_then(|result| keys.into_iter().try_fold(result, member)))
}

fn member(value: Json, key: &str) -> Option<Json> {
    match (value, key) {
        (Json::Null, _) => Some(Json::Null),
        (Json::Array(items), "length") => Some(items.len().into()),
        (Json::String(text), "length") => Some(text.encode_utf16().count().into()),
        (Json::Array(items), _) => items.into_iter().nth(key.parse().ok()?),
        (Json::Object(mut members), _) => members.swap_remove(key),
        _ => None,
    }
}

/// Checks whether the variable with this name holds something other than null.
#[assertion(
    regex = phrase!(r"expect\s+(not\s+)?exists?\s*(?:the\s+)?(?:stored|kept|saved)\s+" LAST END),
    example = "expect exist the stored \"id\""
)]
#[assertion(regex = phrase!("(不(?:会|应该?|再)?)?存在(?:" KEEP r"的?)?\s*" LAST "[.。]?"), example = "存在保存的\"id\"")]
fn exists(not: Option<&str>, name: &str) -> Outcome {
    let name = values::text(name)?;
    let value = values::kept(&name)?;
    let holds_something = value.as_ref().is_some_and(|value| !value.is_null());
    let wish = if not.is_some() { "should not exist" } else { "should exist" };
    ensure!(holds_something == not.is_none(), "\"{name}\" {wish}, but is {}", values::shown(value.as_ref()));
    Ok(())
}
