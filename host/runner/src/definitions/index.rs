//! Finds the macros with parameters that could fit a step, without trying them all.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use super::Macro;
use super::macros::HOLE;

#[derive(Default)]
pub(super) struct Index {
    all: Vec<Arc<Macro>>,
    /// Places in `all`, by the words before the first parameter. A regular expression has none.
    by_opening: HashMap<String, Vec<usize>>,
    lengths: BTreeSet<usize>,
}

impl Index {
    pub fn add(&mut self, definition: Arc<Macro>) {
        let opening = definition.shape.split(HOLE).next().unwrap_or_default();
        self.lengths.insert(opening.len());
        self.by_opening.entry(opening.to_owned()).or_default().push(self.all.len());
        self.all.push(definition);
    }

    /// Those whose opening words are the text's, in the order in which they were added.
    pub fn candidates(&self, text: &str) -> impl Iterator<Item = &Arc<Macro>> {
        let openings = self.lengths.range(..=text.len()).filter_map(|&length| text.get(..length));
        let mut places: Vec<usize> = openings.filter_map(|it| self.by_opening.get(it)).flatten().copied().collect();
        places.sort_unstable();
        places.into_iter().map(|place| &self.all[place])
    }
}
