//! Steps that let time pass.

use std::time::Duration;

use stepwell_language::repeat::wait;
use stepwell_language::{Condition, condition, script, text};
use stepwell_sdk::browser;
use stepwell_sdk::prelude::*;

steps![wait_seconds, wait_milliseconds, wait_until, wait_for_script];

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

/// Waits until JavaScript gives true: in the page, if a browser is open.
#[action(regex = concat!("I wait until", text!()), example = r#"I wait until "new Date().getSeconds() % 2 == 0""#)]
fn wait_for_script(step: &Invocation, code: Text) -> Outcome {
    let evaluate = if browser::current().is_some() { script::evaluate_in_page } else { script::evaluate };
    wait(step, "the script", || Ok(evaluate(&code)? == "true"))
}
