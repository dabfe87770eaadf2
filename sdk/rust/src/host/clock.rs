//! Time and chance. These need no grant.

use std::time::Duration;

use crate::bindings::stepwell::pack::clock as host;
use crate::{Failure, FailureKind, Invocation, Outcome, Result};

/// What is kept of a step's time for saying why it failed. `@Timeout` gives a step this much more than it names.
const MARGIN: Duration = Duration::from_millis(500);
const FIRST_PAUSE: Duration = Duration::from_millis(10);
const LONGEST_PAUSE: Duration = Duration::from_millis(100);

/// The time since 1970 began in UTC, to the millisecond.
pub fn now() -> Duration {
    Duration::from_millis(host::now())
}

/// The reading of a clock that never goes back. Subtract two to time something.
pub fn monotonic() -> Duration {
    Duration::from_micros(host::monotonic())
}

/// The time until the current step's deadline.
pub fn remaining() -> Duration {
    Duration::from_millis(host::remaining())
}

/// Waits. Fails at the step's deadline, or when the run is interrupted.
pub fn sleep(duration: Duration) -> Outcome {
    host::sleep(duration.as_millis().try_into().unwrap_or(u64::MAX)).map_err(Failure::from_host)
}

/// Repeats an attempt while it fails as an assertion, for `patience` at most. Any other failure ends it at once.
pub fn keep_trying<T>(patience: Duration, mut attempt: impl FnMut() -> Result<T>) -> Result<T> {
    let started = monotonic();
    attempt().or_else(|failure| retry_after(failure, started, patience.saturating_sub(monotonic() - started), attempt))
}

pub(crate) fn retry_after<T>(
    mut failure: Failure,
    started: Duration,
    patience: Duration,
    mut attempt: impl FnMut() -> Result<T>,
) -> Result<T> {
    let end = monotonic() + patience.min(remaining().saturating_sub(MARGIN));
    let mut pause = FIRST_PAUSE;
    while failure.kind() == FailureKind::Assertion && monotonic() < end {
        sleep(pause.min(end.saturating_sub(monotonic())))?;
        pause = (pause * 2).min(LONGEST_PAUSE);
        match attempt() {
            Ok(value) => return Ok(value),
            Err(later) => failure = later,
        }
    }
    let has_waited = failure.kind() == FailureKind::Assertion && pause > FIRST_PAUSE;
    let tenths = (monotonic() - started).as_millis() / 100;
    Err(if has_waited { failure.note(format!("kept trying for {}.{} s", tenths / 10, tenths % 10)) } else { failure })
}

impl Invocation {
    /// How long the step may go on waiting: what is left of its `@Timeout`, or else the usual time.
    pub fn patience(&self, usual: Duration) -> Duration {
        match self.annotation("Timeout").map(crate::patterns::parse_duration) {
            Some(Ok(time)) => time.min(remaining().saturating_sub(MARGIN)),
            _ => usual,
        }
    }
}

/// Unpredictable bytes. Test data comes from [`chance`](crate::chance), which a seed replays.
pub fn random(count: u32) -> Result<Vec<u8>> {
    host::random(count).map_err(Failure::from_host)
}
