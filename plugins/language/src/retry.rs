//! Tries something again and again until it passes, or its time is up.

use std::time::Duration;

use stepwell_sdk::prelude::*;

use crate::Time;

/// What an attempt gets even at the end of the time, so that the last failure is the system's and not the clock's.
pub const SHORTEST_ATTEMPT: Duration = Duration::from_secs(1);

/// The pause and the time for all attempts, each of which a step may leave out. Read them as [`Time`].
#[macro_export]
macro_rules! pace {
    () => {
        r"(?: every ((?:[\d.]+ ?[a-z]+)+))?(?: for up to ((?:[\d.]+ ?[a-z]+)+))?"
    };
}

/// `attempt` is told the time left, and gives a failure that a later attempt may not meet, if there is one.
pub fn retry(interval: Time, wanted: Time, mut attempt: impl FnMut(Duration) -> Result<Option<Failure>>) -> Outcome {
    // Ending before the step's deadline lets the last failure be reported.
    let limit =
        wanted.min(Time(clock::remaining().saturating_sub(SHORTEST_ATTEMPT * 5 / 4).max(clock::remaining() / 2)));
    let end = clock::monotonic() + limit.0;
    let time_left = || end.saturating_sub(clock::monotonic());
    let mut attempts = 1;
    while let Some(failure) = attempt(time_left())? {
        if time_left().is_zero() {
            let cut_short = if limit < wanted { ", all that the step's own time limit allows" } else { "" };
            let plural = if attempts == 1 { "" } else { "s" };
            return Err(failure.note(format!("gave up after {attempts} attempt{plural} in {limit}{cut_short}")));
        }
        clock::sleep(interval.0.min(time_left()))?;
        steps::forget_attempts();
        attempts += 1;
    }
    Ok(())
}

/// A failed assertion is worth another attempt. Any other failure is final.
pub fn unmet(outcome: Outcome) -> Result<Option<Failure>> {
    match outcome {
        Err(failure) if failure.kind() == FailureKind::Assertion => Ok(Some(failure)),
        outcome => outcome.map(|()| None),
    }
}
