//! The `verify` steps for whole documents: the same JSON, contained JSON, and schemas.

use serde_json::Value as Json;
use stepwell_exchange::json::expect_none;
use stepwell_language::lenient;
use stepwell_sdk::prelude::*;
use stepwell_sdk::query::{Comparison, Differences, JsonType, Refinement, Wildcard};

use crate::setup::{content, locate, raw_content};
use crate::verifying::{Subject, verify};

steps![json, schema];

/// Compares with JSON in any order. With `contains`, there may be further members and items at any depth.
#[assertion(regex = verify!(" (same|contains) json", content!()), example = "verify: '$' contains json: responses/order.json")]
fn json(subject: Subject, verb: &str, file: Option<&str>, doc_string: Option<DocString>) -> Outcome {
    let expected = lenient::parse_whole(&content(file, doc_string)?, |word| Ok(word.into()))?;
    let mut wildcards = Vec::new();
    gather_wildcards(&expected, &mut wildcards)?;
    let (expected, is_part) = (Source::json(expected.to_string()), verb == "contains");
    let how = Comparison { extra_members: is_part, extra_items: is_part, any_order: true };
    let wrong = if is_part { "does not contain the JSON" } else { "is not the same JSON" };
    subject.check(|actual| {
        let refinement = Refinement { tells_fractions: !actual.is_computed(), wildcards: wildcards.clone() };
        let found = query::json_fit(&actual.source(), &expected, how, &refinement)?;
        expect_none(under(&subject, found), format_args!("{subject} {wrong}"))
    })
}

/// Validates against a JSON Schema. A wait does not apply.
#[assertion(regex = verify!(" conform to", content!()), example = "verify: '$' conform to: schemas/order.json")]
fn schema(subject: Subject, file: Option<&str>, doc_string: Option<DocString>) -> Outcome {
    let (schema, path) = (raw_content(file, doc_string)?, file.map(locate).transpose()?);
    subject.check_once(|actual| {
        let found = query::json_schema(actual.source(), &schema, path.as_deref())?;
        expect_none(under(&subject, found), format_args!("{subject} does not conform to the schema"))
    })
}

/// Has each difference's path start where the subject's does.
fn under(subject: &Subject, mut found: Differences) -> Differences {
    let (Subject::Path(origin) | Subject::Variable(origin)) = subject;
    found.first.iter_mut().for_each(|difference| difference.path = difference.path.replacen('$', origin, 1));
    found
}

fn gather_wildcards(expected: &Json, found: &mut Vec<Wildcard>) -> Outcome {
    match expected {
        Json::Array(items) => items.iter().try_for_each(|item| gather_wildcards(item, found)),
        Json::Object(members) => members.values().try_for_each(|member| gather_wildcards(member, found)),
        Json::String(text) => wildcard(text).map(|wildcard| found.extend(wildcard)),
        _ => Ok(()),
    }
}

/// What a string stands for, if it is one of JsonUnit's placeholders.
fn wildcard(text: &str) -> Result<Option<Wildcard>> {
    let Some(placeholder) = text.strip_prefix("${json-unit.") else { return Ok(None) };
    let (json_type, regex) = match placeholder.split_once('}') {
        Some(("ignore", "")) => (None, None),
        Some(("any-string", "")) => (Some(JsonType::String), None),
        Some(("any-number", "")) => (Some(JsonType::Number), None),
        Some(("any-boolean", "")) => (Some(JsonType::Boolean), None),
        Some(("regex", regex)) => (None, Some(regex.to_owned())),
        _ => {
            return Err(Failure::error(format!("the placeholder {text} is not supported"))
                .help("use ignore, any-string, any-number, any-boolean or regex"));
        }
    };
    Ok(Some(Wildcard { text: text.into(), json_type, regex }))
}
