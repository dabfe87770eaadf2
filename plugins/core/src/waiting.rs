//! Steps that let time pass.

use std::time::Duration;

use stepwell_sdk::prelude::*;

steps![wait_seconds, wait_milliseconds];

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
