//! The Timers handler. Its steps are fallbacks, since other steps hold the same words.

use std::time::Duration;

use stepwell_sdk::prelude::*;

steps![wait, wait_half_a_second];

/// Waits for a number of seconds or milliseconds.
#[action(regex = r".*wait (?:for )?([0-9]+) (milli)?second.*", example = "I wait for 20 milliseconds", fallback)]
fn wait(count: u64, milli: Option<&str>) -> Outcome {
    clock::sleep(if milli.is_some() { Duration::from_millis(count) } else { Duration::from_secs(count) })
}

/// Waits for half a second.
#[action(regex = ".*wait (?:for )?half a second.*", example = "I wait half a second", fallback)]
fn wait_half_a_second() -> Outcome {
    clock::sleep(Duration::from_millis(500))
}
