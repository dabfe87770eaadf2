//! The messages that tell how a scenario or a hook ran.

use std::borrow::Cow;
use std::io;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use serde::Serialize;
use stepwell_runner::events::{HookResult, ScenarioResult, StepResult};

use super::definitions::Definitions;
use super::{RUN_ID, attempts, pickle};
use crate::destination::Output;
use crate::diagnostic::incidents;
use crate::json::{List, duration, object, send, timestamp};
use crate::merge::supplement::{MEDIA_TYPE, Record, Supplement};
use crate::{label, transcript};

const LOG: &str = "text/x.cucumber.log+plain";

/// What an attachment belongs to.
#[derive(Clone, Copy)]
pub enum Owner<'a> {
    Step { attempt_id: &'a str, step_id: &'a str },
    Hook(&'a str),
    Run,
}

/// `number` is unique among the scenarios and hooks of a run.
pub fn scenario(
    number: usize,
    scenario: &ScenarioResult,
    known: &mut Definitions,
    is_shard: bool,
    out: &mut Output,
) -> io::Result<()> {
    let attempts = attempts::aligned(scenario);
    let scenario = attempts.last().map_or(scenario, |last| last);
    let [pickle_id, case_id] = ["pickle", "case"].map(|kind| format!("{kind}-{number}"));
    let step_id = |index| format!("{case_id}-{index}");
    send(out, "pickle", pickle::pickle(&pickle_id, scenario))?;

    let mut test_steps = Vec::new();
    for (index, step) in scenario.all_steps().enumerate() {
        let (mut hook_id, mut pickle_step_id, mut definition_ids) = (None, None, None);
        match index.checked_sub(scenario.before.len()) {
            None => hook_id = Some(known.hook(step, Some("BEFORE_TEST_CASE"), out)?),
            Some(own) if own < scenario.steps.len() => {
                let definition = step.definition.as_ref().map(|definition| known.step(definition, out)).transpose()?;
                (pickle_step_id, definition_ids) =
                    (Some(pickle::step_id(&pickle_id, own)), Some(Vec::from_iter(definition)));
            }
            Some(_) => hook_id = Some(known.hook(step, Some("AFTER_TEST_CASE"), out)?),
        }
        let no_arguments = |_| object! { step_match_arguments: [(); 0] };
        let arguments = definition_ids.as_ref().map(|ids| List((0..ids.len()).map(no_arguments)));
        test_steps.push(object! {
            id: step_id(index);
            hook_id: hook_id,
            pickle_step_id: pickle_step_id,
            step_definition_ids: definition_ids,
            step_match_arguments_lists: arguments,
        });
    }
    let case = object! { id: &case_id, pickle_id: &pickle_id, test_steps: test_steps, test_run_started_id: RUN_ID };
    send(out, "testCase", case)?;

    if is_shard && !scenario.example.is_empty() {
        supplement(Owner::Run, &Supplement::Example(scenario.example.clone()), out)?;
    }
    for (count, attempt) in attempts.iter().enumerate() {
        let attempt_id = format!("attempt-{number}-{count}");
        let started = object! {
            id: &attempt_id,
            test_case_id: &case_id,
            attempt: count,
            worker_id: attempt.job.to_string(),
            timestamp: timestamp(attempt.started),
        };
        send(out, "testCaseStarted", started)?;
        for (index, step) in attempt.all_steps().enumerate() {
            test_step(&attempt_id, &step_id(index), step, attempt, is_shard, out)?;
        }
        let finished = object! {
            test_case_started_id: &attempt_id,
            timestamp: timestamp(attempt.started + attempt.duration),
            will_be_retried: count + 1 < attempts.len(),
        };
        send(out, "testCaseFinished", finished)?;
    }
    Ok(())
}

fn test_step(
    attempt_id: &str,
    step_id: &str,
    step: &StepResult,
    of: &ScenarioResult,
    is_shard: bool,
    out: &mut Output,
) -> io::Result<()> {
    let started =
        object! { test_case_started_id: attempt_id, test_step_id: step_id, timestamp: timestamp(step.started) };
    send(out, "testStepStarted", started)?;
    attach_all(Owner::Step { attempt_id, step_id }, step, is_shard, out)?;
    let finished = object! {
        test_case_started_id: attempt_id,
        test_step_id: step_id,
        test_step_result: result(step, Some(of)),
        timestamp: timestamp(step.started + step.duration),
    };
    send(out, "testStepFinished", finished)
}

pub fn hook(
    number: usize,
    hook: &HookResult,
    known: &mut Definitions,
    is_shard: bool,
    out: &mut Output,
) -> io::Result<()> {
    let (id, step) = (format!("hook-{number}"), &hook.result);
    let kind = if hook.is_teardown { "AFTER_TEST_RUN" } else { "BEFORE_TEST_RUN" };
    let hook_id = known.hook(step, hook.document_id.is_none().then_some(kind), out)?;
    let started =
        object! { id: &id, test_run_started_id: RUN_ID, hook_id: hook_id, timestamp: timestamp(step.started) };
    send(out, "testRunHookStarted", started)?;
    attach_all(Owner::Hook(&id), step, is_shard, out)?;
    let ended = timestamp(step.started + step.duration);
    send(
        out,
        "testRunHookFinished",
        object! { test_run_hook_started_id: &id, result: result(step, None), timestamp: ended },
    )
}

fn result(step: &StepResult, scenario: Option<&ScenarioResult>) -> impl Serialize {
    let diagnostics: Vec<String> =
        incidents([step]).iter().map(|incident| incident.diagnostic(scenario).plain()).collect();
    let message = (!diagnostics.is_empty()).then(|| diagnostics.join("\n"));
    let exception = step.failure.as_ref().filter(|_| step.status.is_failure()).map(|failure| {
        object! { r#type: label::kind(failure.kind), message: &failure.message; stack_trace: message.clone() }
    });
    object! {
        status: label::status(step.status).to_ascii_uppercase(),
        duration: duration(step.duration);
        message: message,
        exception: exception,
    }
}

fn attach_all(owner: Owner, step: &StepResult, is_shard: bool, out: &mut Output) -> io::Result<()> {
    for entry in &step.log {
        log(owner, entry, out)?;
    }
    if !step.children.is_empty() {
        attach(owner, Some("nested steps"), "text/plain", transcript::plain(&step.children).as_bytes(), out)?;
    }
    for file in transcript::attachments(step) {
        attach(owner, Some(&file.name), &file.media_type, &file.content, out)?;
    }
    if is_shard && Record::is_needed(step) {
        supplement(owner, &Supplement::Step(Record::flatten(step)), out)
    } else {
        Ok(())
    }
}

pub fn supplement(owner: Owner, supplement: &Supplement, out: &mut Output) -> io::Result<()> {
    attach(owner, None, MEDIA_TYPE, &serde_json::to_vec(supplement)?, out)
}

pub fn log(owner: Owner, entry: &str, out: &mut Output) -> io::Result<()> {
    attach(owner, None, LOG, entry.as_bytes(), out)
}

fn attach(owner: Owner, name: Option<&str>, media_type: &str, content: &[u8], out: &mut Output) -> io::Result<()> {
    let is_text = media_type.starts_with("text/") || media_type.contains("json");
    let (encoding, body) = match is_text.then(|| str::from_utf8(content)) {
        Some(Ok(text)) => ("IDENTITY", Cow::from(text)),
        _ => ("BASE64", BASE64_STANDARD.encode(content).into()),
    };
    let (step, hook_id, run_id) = match owner {
        Owner::Step { attempt_id, step_id } => (Some((attempt_id, step_id)), None, None),
        Owner::Hook(id) => (None, Some(id), None),
        Owner::Run => (None, None, Some(RUN_ID)),
    };
    let (attempt_id, step_id) = step.unzip();
    let attachment = object! {
        body: body,
        content_encoding: encoding,
        media_type: media_type;
        file_name: name,
        test_case_started_id: attempt_id,
        test_step_id: step_id,
        test_run_hook_started_id: hook_id,
        test_run_started_id: run_id,
    };
    send(out, "attachment", attachment)
}
