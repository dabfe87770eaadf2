//! A lock that its holder may take again, and that others wait for under a deadline.

use std::sync::{Condvar, Mutex, PoisonError};
use std::thread::{self, ThreadId};
use std::time::Duration;

use stepwell_base::{Deadline, Failure};

use super::lock;

const CHECK_EVERY: Duration = Duration::from_millis(25);

#[derive(Default)]
pub(super) struct Turn {
    holder: Mutex<Option<ThreadId>>,
    freed: Condvar,
}

pub(super) struct Taken<'a> {
    turn: &'a Turn,
    is_nested: bool,
}

impl Turn {
    pub fn take(&self, deadline: &Deadline) -> Result<Taken<'_>, Failure> {
        let me = thread::current().id();
        let mut holder = lock(&self.holder);
        while holder.is_some_and(|other| other != me) {
            deadline.check().map_err(|failure| failure.note("it was waiting for a script of another job"))?;
            holder = self.freed.wait_timeout(holder, CHECK_EVERY).unwrap_or_else(PoisonError::into_inner).0;
        }
        Ok(Taken { turn: self, is_nested: holder.replace(me).is_some() })
    }
}

impl Taken<'_> {
    pub fn is_nested(&self) -> bool {
        self.is_nested
    }
}

impl Drop for Taken<'_> {
    fn drop(&mut self) {
        if !self.is_nested {
            *lock(&self.turn.holder) = None;
            self.turn.freed.notify_one();
        }
    }
}
