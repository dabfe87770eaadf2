//! Steps that stop a process, or check whether and how it has ended.

use std::time::Duration;

use stepwell_sdk::prelude::*;
use stepwell_sdk::process::{Exit, Process, Status};

use crate::group::Group;
use crate::phrases::{any, name, seconds, subject, within};
use crate::starting::{self, Note};

steps![exits_with, wait_for_exit, stop, is_running, is_not_running, has_stopped];

/// How long a process gets when a step says that it has already ended.
const PATIENCE: Duration = Duration::from_secs(5);

/// Waits for a process to exit, and checks its exit code.
#[assertion(
    regex = concat!(subject!(), " (?:should exit|exits|has exited) with code ([0-9]+)", within!()),
    example = "the process greeter should exit with code 0"
)]
fn exits_with(name: &str, code: i32, limit: Option<u64>) -> Outcome {
    require_exit_code(name, code, limit)
}

/// Waits for a process to exit, with any exit code.
#[assertion(
    regex = concat!(any!(), "wait for (?:(?:up to )?([0-9]+) seconds? for )?", subject!(), " to (?:stop|terminate)", any!()),
    example = "I wait for up to 10 seconds for the process greeter to stop"
)]
fn wait_for_exit(step: &Invocation, limit: Option<u64>, name: &str) -> Outcome {
    refuse_exit_code(step, name)?;
    exit_within(name, exit_time(name, limit)?).map(drop)
}

/// Stops a process, and all that it started.
#[action(regex = concat!(any!(), "stop (?:the )?process (?:named )?", name!(), any!()), example = "I stop the process worker")]
#[action(regex = concat!(any!(), "stop the ", name!(), " process"), example = "I stop the worker process")]
#[action(regex = concat!("Processes stop ", name!()), example = "Processes stop worker")]
fn stop(name: &str) -> Outcome {
    require(name)?;
    Process(name).stop()
}

/// Checks that a process has not exited.
#[assertion(regex = concat!(any!(), subject!(), " is running"), example = "the process worker is running")]
fn is_running(name: &str) -> Outcome {
    let Some(exit) = require(name)?.exit else { return Ok(()) };
    Err(Process(name).explain(Failure::assertion(format!("the process \"{name}\" is not running: it {exit}"))))
}

/// Checks that a process has exited, or was never started. It gets 5 seconds.
#[assertion(regex = concat!(any!(), subject!(), " is not running"), example = "the process greeter is not running")]
fn is_not_running(name: &str) -> Outcome {
    // A name that means nothing is more likely a slip than a process that is down.
    let is_known = || Ok::<_, Failure>(starting::was_started(name)? || Group::of(name).is_configured());
    if Process(name).status()?.is_none() && is_known()? {
        return Ok(());
    }
    exit_within(name, PATIENCE).map(drop)
}

/// Checks that a process was started and has exited. It gets 5 seconds.
#[assertion(
    regex = concat!(any!(), subject!(), " (?:is|has) (?:stopped|terminated)", any!()),
    example = "the process greeter has stopped"
)]
fn has_stopped(step: &Invocation, name: &str) -> Outcome {
    refuse_exit_code(step, name)?;
    exit_within(name, PATIENCE).map(drop)
}

/// Any words may follow `has stopped`, so `has stopped with code 0` would pass whatever the code was.
fn refuse_exit_code(step: &Invocation, name: &str) -> Outcome {
    let is_verb = |word: &str| ["stop", "stopped", "terminate", "terminated"].contains(&word);
    let words = step.text.split(|letter: char| letter.is_whitespace() || letter == ',');
    let mut closing = words.skip_while(|word| !is_verb(word));
    if !closing.any(|word| word != name && ["code", "status", "successfully"].contains(&word)) {
        return Ok(());
    }
    Err(Failure::error(format!("this step would not check how the process \"{name}\" has ended"))
        .help(format!("write: the process {name} should exit with code 0")))
}

pub fn require_exit_code(name: &str, code: i32, limit: Option<u64>) -> Outcome {
    let exit = exit_within(name, exit_time(name, limit)?)?;
    if exit == Exit::Code(code) {
        return Ok(());
    }
    Err(Process(name).explain(Failure::assertion(format!("the process \"{name}\" {exit}, not with code {code}"))))
}

/// The status of a process that must have been started.
pub fn require(name: &str) -> Result<Status> {
    Process(name).status()?.ok_or_else(|| {
        let missing = Failure::error(format!("there is no process named \"{name}\""));
        missing.help(if starting::was_started(name).unwrap_or(false) {
            "it is not enabled, or its scope has ended; to keep it longer, set its scope to feature or run"
        } else {
            "check the name, or start the process in an earlier step"
        })
    })
}

fn exit_time(name: &str, given: Option<u64>) -> Result<Duration> {
    Group::of(&Note::of(&require(name)?).group).seconds("terminateWaitTime", given, 30)
}

fn exit_within(name: &str, limit: Duration) -> Result<Exit> {
    require(name)?;
    Process(name).wait(limit)?.ok_or_else(|| {
        let message = format!("the process \"{name}\" is still running after {}", seconds(limit));
        Process(name).explain(Failure::assertion(message))
    })
}
