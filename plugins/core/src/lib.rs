//! The `core` pack.

use stepwell_sdk::prelude::*;

pack! { name: "core", steps: [wait] }

/// Waits for a fixed time.
#[action("I wait {int} second(s)", example = "I wait 1 second")]
fn wait(seconds: u64) -> Outcome {
    clock::sleep(std::time::Duration::from_secs(seconds))
}
