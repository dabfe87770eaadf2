//! The run's seed, and the sequence of random numbers that it gives each scenario.

use std::collections::HashMap;
use std::hash::{BuildHasher, DefaultHasher, Hash, Hasher, RandomState};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

/// Few enough for a seed to pass through JSON unchanged.
const SEED_BITS: u32 = 53;

pub(crate) struct Chance {
    seed: u64,
    /// How many sequences each owner has begun. A repeated row, or a second attempt, must not get the same data.
    begun: Mutex<HashMap<u64, u64>>,
}

/// The numbers of one scenario, or of the hooks of one scope.
#[derive(Default)]
pub(crate) struct Sequence {
    origin: OnceLock<u64>,
    drawn: AtomicU64,
}

impl Chance {
    pub fn new(seed: Option<u64>) -> Self {
        let seed = seed.unwrap_or_else(|| RandomState::new().hash_one(0) >> (u64::BITS - SEED_BITS));
        Self { seed, begun: Mutex::default() }
    }

    /// The seed, if anything was drawn from it.
    pub fn seed_in_use(&self) -> Option<u64> {
        (!self.begun().is_empty()).then_some(self.seed)
    }

    /// The next number of a sequence. `owner` must be the same in every run, whatever is selected and in any order.
    pub fn draw(&self, sequence: &Sequence, owner: impl Hash) -> u64 {
        let origin = sequence.origin.get_or_init(|| {
            let owner = mix(owner);
            mix((self.seed, owner, *self.begun().entry(owner).and_modify(|count| *count += 1).or_default()))
        });
        mix((origin, sequence.drawn.fetch_add(1, Ordering::Relaxed)))
    }

    fn begun(&self) -> MutexGuard<'_, HashMap<u64, u64>> {
        self.begun.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn mix(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}
