//! The `clock` interface.

use std::fmt::Display;
use std::sync::LazyLock;
use std::time::{Duration, Instant, UNIX_EPOCH};

use crate::bindings::clock;
use crate::bindings::types::Failure;
use crate::host::Host;

const MAX_RANDOM_BYTES: u32 = 1 << 20;

static ORIGIN: LazyLock<Instant> = LazyLock::new(Instant::now);

impl clock::Host for Host {
    fn now(&mut self) -> u64 {
        saturate(UNIX_EPOCH.elapsed().unwrap_or_default().as_millis())
    }

    fn monotonic(&mut self) -> u64 {
        saturate(ORIGIN.elapsed().as_micros())
    }

    fn remaining(&mut self) -> u64 {
        saturate(self.deadline.remaining().as_millis())
    }

    fn sleep(&mut self, milliseconds: u64) -> Result<(), Failure> {
        self.attempt(|call| call.caller().deadline.sleep(Duration::from_millis(milliseconds)))
    }

    fn random(&mut self, count: u32) -> Result<Vec<u8>, Failure> {
        self.attempt(|_| {
            let mut bytes = room_for(count)?;
            getrandom::fill(&mut bytes).map_err(|error| cannot_give(count, error))?;
            Ok(bytes)
        })
    }
}

/// As many zeros as a pack has asked for random bytes.
pub(super) fn room_for(count: u32) -> Result<Vec<u8>, stepwell_base::Failure> {
    if count > MAX_RANDOM_BYTES {
        return Err(cannot_give(count, format_args!("the most at once is {MAX_RANDOM_BYTES}")));
    }
    Ok(vec![0; count as usize])
}

fn cannot_give(count: u32, why: impl Display) -> stepwell_base::Failure {
    stepwell_base::Failure::error(format!("cannot give {count} random bytes: {why}"))
}

fn saturate(count: u128) -> u64 {
    u64::try_from(count).unwrap_or(u64::MAX)
}
