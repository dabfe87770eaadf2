//! The wrappers that try again until a check passes.

use std::time::Duration;

use stepwell_language::binding::run_as_check;
use stepwell_language::repeat::WAIT;
use stepwell_language::retry::{retry, unmet};
use stepwell_language::{Time, pace};
use stepwell_sdk::prelude::*;

steps![retry_check, repeat_until];

const USUAL_INTERVAL: Time = Time(Duration::from_millis(200));

/// Runs a check again and again until it passes.
#[assertion(
    regex = concat!("I retry", pace!(), " until (?<step>.+)"),
    example = r#"I retry every 100ms for up to 5s until "out/order.txt" file should exist"#
)]
fn retry_check(step: &Invocation, interval: Option<Time>, limit: Option<Time>, check: InnerStep) -> Outcome {
    until(step, interval, limit, || run_as_check(step, &check))
}

/// Runs a step and then a check, and both again until the check passes.
#[assertion(
    regex = concat!("I repeat (?<step>.+?)", pace!(), " until (?<step2>.+)"),
    example = r#"I repeat I capture the status as the last status for up to 5s until the last status should be "paid""#
)]
fn repeat_until(
    step: &Invocation,
    action: InnerStep,
    interval: Option<Time>,
    limit: Option<Time>,
    check: InnerStep,
) -> Outcome {
    until(step, interval, limit, || action.run().and_then(|()| run_as_check(step, &check)))
}

fn until(step: &Invocation, interval: Option<Time>, limit: Option<Time>, attempt: impl Fn() -> Outcome) -> Outcome {
    let limit = match limit {
        Some(limit) => limit,
        None => Time(step.patience(patterns::parse_duration(&WAIT.require::<String>()?)?)),
    };
    retry(interval.unwrap_or(USUAL_INTERVAL), limit, |_| unmet(attempt()))
}
