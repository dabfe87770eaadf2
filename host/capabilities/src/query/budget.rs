//! Bounds what one query hands to a pack.

use stepwell_base::Failure;

const MAX_ANSWER_BYTES: usize = 64 << 20;

/// Charged for each text, so that a flood of empty ones is bounded too.
const OVERHEAD: usize = 16;

#[derive(Default)]
pub(super) struct Budget {
    spent: usize,
}

impl Budget {
    pub(super) fn spend<T: AsRef<str>>(&mut self, text: T) -> Result<T, Failure> {
        self.spent += text.as_ref().len() + OVERHEAD;
        if self.spent <= MAX_ANSWER_BYTES {
            return Ok(text);
        }
        Err(Failure::error(format!("the query's result is larger than the limit of {} MiB", MAX_ANSWER_BYTES >> 20))
            .help("select less at a time"))
    }
}
