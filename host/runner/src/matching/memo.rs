//! Remembers what step texts matched, since a suite says the same things again and again.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::sync::Arc;

use super::{Match, Miss, Query, Vocabulary};

/// A full memo starts afresh, so that texts which come only once do not pile up.
const MAX_TEXTS: usize = 1024;
const MAX_TEXT_BYTES: usize = 512;

/// One job's.
#[derive(Default)]
pub(crate) struct Memo(RefCell<HashMap<String, Known>>);

struct Known {
    vocabulary: Arc<Vocabulary>,
    /// Whether the step had a doc string, and a table.
    shape: (bool, bool),
    found: Match,
}

impl Memo {
    /// As [`Vocabulary::find`].
    pub fn find(
        &self,
        vocabulary: &Arc<Vocabulary>,
        query: Query<'_>,
        is_step: &dyn Fn(Query<'_>) -> bool,
    ) -> Result<Match, Miss> {
        let shape = (query.has_doc_string, query.has_table);
        if let Some(known) = self.0.borrow().get(query.text)
            && known.shape == shape
            && Arc::ptr_eq(&known.vocabulary, vocabulary)
        {
            return Ok(known.found.clone());
        }
        // What `is_step` says depends on the macros at hand, so a match for which it was asked may not hold again.
        let was_asked = Cell::new(false);
        let found = vocabulary.find(query, &|inner| {
            was_asked.set(true);
            is_step(inner)
        })?;
        if !was_asked.get() && query.text.len() <= MAX_TEXT_BYTES {
            let mut texts = self.0.borrow_mut();
            if texts.len() == MAX_TEXTS {
                texts.clear();
            }
            texts.insert(query.text.to_owned(), Known { vocabulary: vocabulary.clone(), shape, found: found.clone() });
        }
        Ok(found)
    }
}
