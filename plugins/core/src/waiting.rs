//! Steps that let time pass.

use std::time::Duration;

use stepwell_language::{Condition, condition, script, text};
use stepwell_sdk::prelude::*;

steps![wait_seconds, wait_milliseconds, wait_until, wait_for_script];

pub const WAIT: Setting = Setting::new("core.wait", "How long `I wait until` waits.").default("10s");

/// Waits for a number of seconds.
#[action("I wait {int} second(s)", example = "I wait 1 second")]
fn wait_seconds(seconds: u64) -> Outcome {
    clock::sleep(Duration::from_secs(seconds))
}

/// Waits for a number of milliseconds.
#[action("I wait {int} millisecond(s)", example = "I wait 20 milliseconds")]
fn wait_milliseconds(milliseconds: u64) -> Outcome {
    clock::sleep(Duration::from_millis(milliseconds))
}

/// Waits until a condition holds.
#[action(regex = concat!("I wait until ", condition!()), example = r#"I wait until "out/order.txt" file exists"#)]
fn wait_until(step: &Invocation, condition: Condition) -> Outcome {
    wait(step, &format!("`{}`", condition.words()), || condition.holds(step))
}

/// Waits until JavaScript gives true.
#[action(regex = concat!("I wait until", text!()), example = r#"I wait until "new Date().getSeconds() % 2 == 0""#)]
fn wait_for_script(step: &Invocation, code: Text) -> Outcome {
    wait(step, "the script", || Ok(script::evaluate(&code)? == "true"))
}

fn wait(step: &Invocation, what: &str, holds: impl Fn() -> Result<bool>) -> Outcome {
    let patience = step.patience(patterns::parse_duration(&WAIT.require::<String>()?)?);
    let timed_out = || {
        Failure::assertion(format!("timed out: {what} still does not hold"))
            .help("if it needs longer, put @Timeout('2m') before the step's text")
    };
    clock::keep_trying(patience, || if holds()? { Ok(()) } else { Err(timed_out()) }).map_err(Failure::into_error)
}
