//! The browser's own alerts, confirmations and prompts.

use std::time::Duration;

use serde_json::json;
use stepwell_sdk::prelude::*;

use crate::{driver, finding};

/// Fails as an assertion if none is open.
pub fn message() -> Result<String> {
    driver::get_text("alert/text")
}

/// Waits until one is open, or with `false`, until none is.
pub fn expect(is_open: bool, patience: Duration) -> Outcome {
    clock::keep_trying(patience, || match message() {
        Ok(message) if !is_open => Err(Failure::assertion("a popup is open").note(format!("it says: {message}"))),
        Err(failure) if is_open || failure.kind() != FailureKind::Assertion => Err(failure),
        _ => Ok(()),
    })
}

/// Waits for one, and accepts or dismisses it.
pub fn answer(accept: bool, patience: Duration) -> Outcome {
    let command = if accept { "alert/accept" } else { "alert/dismiss" };
    clock::keep_trying(patience, || driver::post(command, &json!({}))).map_err(Failure::into_error)?;
    finding::resume()
}
