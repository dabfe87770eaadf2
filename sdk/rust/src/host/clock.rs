//! Time and chance. These need no grant.

use std::time::Duration;

use crate::bindings::stepwell::pack::clock as host;
use crate::{Failure, Outcome, Result};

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

/// Unpredictable bytes.
pub fn random(count: u32) -> Result<Vec<u8>> {
    host::random(count).map_err(Failure::from_host)
}
