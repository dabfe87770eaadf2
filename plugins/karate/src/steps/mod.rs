//! Karate's keywords, and what every one of them does about a failure.

mod assign;
mod check;
mod control;
pub mod edit;
mod request;

use serde_json::json;
use stepwell_sdk::prelude::*;

use crate::config::Config;
use crate::dialect::rewrite::moved_doc_string;
use crate::lifecycle::{self, Verdict};
use crate::scene::Scene;

steps![assign, edit, check, request, control];

/// Does the work of a step, as `karate.fail`, `@fail` and `continueOnStepFailure` would have it.
fn perform(keyword: &str, work: impl FnOnce() -> Outcome) -> Outcome {
    let Err(failure) = lifecycle::with_called_failure(work()) else { return Ok(()) };
    let config = Config::load()?;
    if Scene::called()?.is_none() {
        lifecycle::run_hook(&config, "onStepFailure", Some(&json!({ "error": failure.message() })));
        if state::load::<Verdict>(Scope::Scenario)?.awaits_failure && failure.kind() != FailureKind::Denied {
            log::info(&format!("failed, as @fail expects: {failure}"));
            state::store(Scope::Scenario, &Verdict::default())?;
            return scenarios::skip_rest();
        }
    }
    let goes_on = config.continues_after(keyword);
    settings::set("stepwell.assertions", if goes_on { "soft" } else { "hard" })?;
    Err(if goes_on && failure.kind() == FailureKind::Error { Failure::assertion(failure.message()) } else { failure })
}

/// What a step gives after its keyword, followed by its doc string.
fn with_doc_string(text: Option<&str>, doc_string: Option<DocString>) -> String {
    let text = text.unwrap_or_default();
    let (text, below) = moved_doc_string(text).unwrap_or((text, doc_string.map(|doc| doc.content).unwrap_or_default()));
    format!("{} {}", text.trim(), below.trim()).trim().to_owned()
}

/// Like [`with_doc_string`], for a step that cannot do without.
fn required(text: Option<&str>, doc_string: Option<DocString>) -> Result<String> {
    let missing =
        || Failure::error("the step has no value").help("write it on the same line, or in a doc string below");
    Some(with_doc_string(text, doc_string)).filter(|text| !text.is_empty()).ok_or_else(missing)
}
