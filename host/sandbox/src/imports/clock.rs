//! The `clock` interface.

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
            let cannot = |why| stepwell_base::Failure::error(format!("cannot give {count} random bytes: {why}"));
            if count > MAX_RANDOM_BYTES {
                return Err(cannot(format!("the most at once is {MAX_RANDOM_BYTES}")));
            }
            let mut bytes = vec![0; count as usize];
            getrandom::fill(&mut bytes).map_err(|error| cannot(error.to_string()))?;
            Ok(bytes)
        })
    }
}

fn saturate(count: u128) -> u64 {
    u64::try_from(count).unwrap_or(u64::MAX)
}
