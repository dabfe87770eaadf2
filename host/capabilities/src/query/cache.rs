//! Keeps what was compiled from a text, for each thread by itself.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use stepwell_base::Failure;

/// Starts afresh when it is full: a suite's working set is small, and one-off keys must not pile up.
pub(super) struct Cache<T> {
    entries: RefCell<HashMap<String, Rc<T>>>,
    capacity: usize,
}

/// Longer keys are not kept, which bounds the cache's memory.
const MAX_KEY_BYTES: usize = 1 << 20;

impl<T> Cache<T> {
    pub(super) fn new(capacity: usize) -> Self {
        Self { entries: RefCell::default(), capacity }
    }

    /// `build` may use the cache itself.
    pub(super) fn get(&self, key: &str, build: impl FnOnce() -> Result<T, Failure>) -> Result<Rc<T>, Failure> {
        if let Some(found) = self.entries.borrow().get(key) {
            return Ok(found.clone());
        }
        let built = Rc::new(build()?);
        let mut entries = self.entries.borrow_mut();
        if entries.len() >= self.capacity {
            entries.clear();
        }
        if key.len() <= MAX_KEY_BYTES {
            entries.insert(key.to_owned(), built.clone());
        }
        Ok(built)
    }

    pub(super) fn forget(&self, key: &str) {
        self.entries.borrow_mut().remove(key);
    }
}
