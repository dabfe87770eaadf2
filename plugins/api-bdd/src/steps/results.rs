//! Checks of the last result's status and body.

use serde_json::Value as Json;
use stepwell_exchange::json::{as_text, expect_none};
use stepwell_exchange::text::{brief, should};
use stepwell_sdk::prelude::*;
use stepwell_sdk::query::Comparison;

use crate::client::Client;
use crate::values;

/// Checks the status of the last result.
#[assertion(
    regex = phrase!(
        r"(?:last|previous|prev)\s+status\s*(?:code)?\s*((?:should(?:n't|\s+not)?\s+)?(?:be|is)(?:n't|\s+not)?)"
        r"\s*:?\s*([0-9]+)" END
    ),
    example = "the last status code should be 200"
)]
#[assertion(regex = phrase!(r"上次的?(?:状态码?|status)([为是][:：]?|[:：])\s*([0-9]+|ok)" END), example = "上次的状态码为200")]
pub fn status_is(client: &Client, verb: &str, wanted: &str) -> Outcome {
    let wanted = if wanted == "ok" { "200" } else { wanted };
    let is_negated = verb.contains("not") || verb.contains("n't");
    client.check(|result| {
        let member = |path| query::json_path(&result, path)?.matches.first().map(|it| as_text(it)).transpose();
        let status = member("$.status")?.ok_or_else(|| Failure::error("the variable \"result\" holds no status"))?;
        if (status == wanted) != is_negated {
            return Ok(());
        }
        Err(unwanted_status(&format!("{} be {wanted}", should(is_negated)), &status, member("$.text")?.as_deref()))
    })
}

pub fn unwanted_status(wish: &str, status: &str, body: Option<&str>) -> Failure {
    let failure = Failure::assertion(format!("the status {wish}, but is {status}"));
    let start = body.filter(|body| !body.is_empty()).map(|body| brief(body).replace(['\r', '\n'], " "));
    start.iter().fold(failure, |failure, start| failure.note(format!("the body is: {start}")))
}

/// Checks that the body of the last result is a value, or includes it.
#[assertion(
    regex = phrase!(r"(?:last|previous|prev)\s+results?\s+(?:should\s+)?(be|is|are|includes?) *:?" O),
    example = "the last result should include: name: 'oolong'"
)]
#[assertion(regex = phrase!("上次的?(?:结果|body)(包[括含]?|[为是:：])[:：]?" O), example = "上次的结果包含 name: '乌龙'")]
pub fn body_is(client: &Client, verb: &str, rest: &str, block: Option<DocString>) -> Outcome {
    let expected = values::expected(&values::source(rest, block))?;
    client.check(|result| compare_body(result, verb, expected))
}

pub fn compare_body(result: Source, verb: &str, expected: Option<Json>) -> Outcome {
    let expected = expected.ok_or_else(|| Failure::error("the expected value is undefined"))?;
    let (how, message) = match verb.starts_with("inc") || verb.starts_with('包') {
        true => (Comparison::SUBSET, "the body does not include the value"),
        false => (Comparison::EXACT, "the body differs"),
    };
    expect_none(query::json_compare(result, "$.body", &expected.to_string(), how)?, message)
}
