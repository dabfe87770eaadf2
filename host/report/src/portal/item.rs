//! Results as ReportPortal's test items: a suite for a file, a step with statistics for a scenario, and nested steps.

use std::time::SystemTime;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use stepwell_runner::events::{ScenarioResult, Status, StepResult};
use stepwell_syntax::{Document, Located};

use crate::diagnostic::{self, Diagnostic, errors};
use crate::mishap::Mishap;
use crate::{label, text, transcript};

/// Steps that are nested more deeply are sent as text.
const MAX_DEPTH: usize = 20;
const MAX_NAME: usize = 1024;
const MAX_ATTRIBUTE: usize = 128;

#[derive(Serialize, Deserialize)]
pub struct Item {
    pub name: String,
    pub has_stats: bool,
    pub description: Option<String>,
    pub code_ref: Option<String>,
    /// By which the server follows a scenario from launch to launch.
    pub test_case_id: Option<String>,
    pub attributes: Option<Vec<Value>>,
    pub parameters: Option<Vec<Value>>,
    /// `None` leaves it to the server.
    pub status: Option<String>,
    pub started: SystemTime,
    pub ended: SystemTime,
    pub logs: Vec<Log>,
    pub children: Vec<Item>,
}

#[derive(Serialize, Deserialize)]
pub struct Log {
    pub is_error: bool,
    pub message: String,
    /// Its media type, and its content in Base64. The message is its name.
    pub file: Option<(String, String)>,
}

impl Item {
    fn new(name: &str, status: Option<Status>, started: SystemTime, ended: SystemTime) -> Self {
        let status = status
            .map(|status| if status.is_failure() { "FAILED".into() } else { label::status(status).to_uppercase() });
        let (description, code_ref, test_case_id, attributes, parameters, logs, children) = Default::default();
        let name = shortened(if name.is_empty() { "(unnamed)" } else { name }, MAX_NAME);
        Self {
            name,
            has_stats: true,
            description,
            code_ref,
            test_case_id,
            attributes,
            parameters,
            status,
            started,
            ended,
            logs,
            children,
        }
    }

    /// It starts with its first result.
    pub fn of_document(document: &Document) -> Self {
        let heading = document.feature.as_ref().map(|feature| &feature.heading);
        Self {
            description: heading.map(|heading| text::block(heading.description.trim())).filter(|text| !text.is_empty()),
            code_ref: Some(document.source.uri()),
            attributes: heading.and_then(|heading| attributes(&heading.tags)),
            ..Self::new(&label::document(document), None, SystemTime::UNIX_EPOCH, SystemTime::UNIX_EPOCH)
        }
    }

    pub fn of_scenario(scenario: &ScenarioResult) -> Self {
        let parameter =
            |(name, value): &(String, String)| json!({ "key": text::line(name), "value": text::line(value) });
        let values = Vec::from_iter(scenario.example.iter().map(|(_, value)| text::line(value)));
        let row = if values.is_empty() { String::new() } else { format!("[{}]", values.join(",")) };
        Self {
            code_ref: Some(label::place(&label::scenario_location(scenario))),
            test_case_id: Some(format!("{}/{}{row}", scenario.document.source.uri(), text::line(&scenario.name))),
            attributes: attributes(&scenario.tags),
            parameters: (!values.is_empty()).then(|| scenario.example.iter().map(parameter).collect()),
            // The server's analysis of failures reads the errors of the item that has statistics.
            logs: error_log(&errors(scenario.all_steps(), Some(scenario))),
            children: scenario.all_steps().map(|step| Self::of_step(step, MAX_DEPTH)).collect(),
            ..Self::new(
                &label::scenario(scenario),
                Some(scenario.status),
                scenario.started,
                scenario.started + scenario.duration,
            )
        }
    }

    fn of_step(step: &StepResult, depth: usize) -> Self {
        let listed = (depth == 0 && !step.children.is_empty()).then(|| transcript::plain(&step.children));
        let argument = Some(transcript::argument(step).join("\n")).filter(|argument| !argument.is_empty());
        let texts = argument.into_iter().chain(step.log.iter().map(|entry| text::block(entry))).chain(listed);
        let files = step.attachments.iter().map(|file| {
            (
                text::line(&file.name).into_owned(),
                Some((file.media_type.clone(), BASE64_STANDARD.encode(&file.content))),
            )
        });
        let logs = texts.map(|message| (message, None)).chain(files);
        Self {
            has_stats: false,
            logs: logs.map(|(message, file)| Log { is_error: false, message, file }).collect(),
            children: step.children.iter().filter(|_| depth > 0).map(|child| Self::of_step(child, depth - 1)).collect(),
            ..Self::new(&label::step(step), Some(step.status), step.started, step.started + step.duration)
        }
    }

    pub fn of_mishap(mishap: &Mishap, at: SystemTime) -> Self {
        Self { logs: error_log(&mishap.diagnostics), ..Self::new(&mishap.name, Some(Status::Failed), at, at) }
    }
}

fn error_log(diagnostics: &[Diagnostic]) -> Vec<Log> {
    let log = || Log { is_error: true, message: diagnostic::joined(diagnostics), file: None };
    Vec::from_iter((!diagnostics.is_empty()).then(log))
}

fn attributes(tags: &[Located]) -> Option<Vec<Value>> {
    (!tags.is_empty()).then(|| tags.iter().map(|tag| attribute(tag.text.trim_start_matches('@'))).collect())
}

/// From `key:value`, or a value alone.
pub fn attribute(text: &str) -> Value {
    match text.split_once(':').filter(|(key, value)| !key.is_empty() && !value.is_empty()) {
        Some((key, value)) => json!({ "key": shortened(key, MAX_ATTRIBUTE), "value": shortened(value, MAX_ATTRIBUTE) }),
        None => json!({ "value": shortened(text, MAX_ATTRIBUTE) }),
    }
}

/// Within one of the server's limits.
pub fn shortened(text: &str, limit: usize) -> String {
    let text = text::neutral(text);
    if text.chars().count() <= limit {
        text.into_owned()
    } else {
        text.chars().take(limit - 3).chain("...".chars()).collect()
    }
}
