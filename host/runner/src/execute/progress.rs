//! Where a session stands: the scenario that is running, and what has failed so far.

use std::cell::Cell;
use std::time::SystemTime;

use stepwell_syntax::CaseRef;
use stepwell_syntax::records::Record;

use crate::state::Store;

#[derive(Default)]
pub(super) struct Progress {
    pub scenario: Option<Running>,
    /// A step has asked to skip the steps after it.
    pub skips_rest: bool,
    /// A step has asked to wait for a person, with this message.
    pub pause: Option<String>,
    /// Whether the last failure of a step within another was soft or sustained.
    pub may_go_on: bool,
    failures: Vec<Noted>,
    /// The accumulated errors are the failures from here on.
    accumulated_from: usize,
    /// Whether the current step has read them. A check of the accumulated errors does not add to them.
    were_read: Cell<bool>,
}

pub(super) struct Running {
    pub case: CaseRef,
    pub name: String,
    pub example: Record,
    pub started: SystemTime,
    pub failures_before: usize,
    /// What ends with this very scenario, even where scenarios share their state.
    pub own: Store,
}

struct Noted {
    message: String,
    /// A sustained one does not.
    fails: bool,
    accumulates: bool,
}

impl Progress {
    /// A point to come back to.
    pub fn mark(&self) -> usize {
        self.failures.len()
    }

    /// Gives the [`mark`](Self::mark) at the step's start.
    pub fn begin_step(&self) -> usize {
        self.were_read.set(false);
        self.mark()
    }

    pub fn note(&mut self, message: &str, fails: bool) {
        self.failures.push(Noted { message: message.to_owned(), fails, accumulates: !self.were_read.get() });
    }

    /// Takes back what was noted since a mark.
    pub fn forget(&mut self, mark: usize) {
        self.failures.truncate(mark);
        self.accumulated_from = self.accumulated_from.min(mark);
    }

    pub fn first_failure(&self, mark: usize) -> Option<&str> {
        self.failures.iter().skip(mark).find(|noted| noted.fails).map(|noted| noted.message.as_str())
    }

    pub fn accumulated(&self) -> impl Iterator<Item = &str> {
        self.were_read.set(true);
        self.failures
            .iter()
            .skip(self.accumulated_from)
            .filter(|noted| noted.accumulates)
            .map(|noted| noted.message.as_str())
    }

    pub fn reset_accumulated(&mut self) {
        self.accumulated_from = self.mark();
    }
}
