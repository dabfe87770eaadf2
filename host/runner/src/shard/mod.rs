//! Splits a run among machines that never talk: each makes the same division, and keeps its own part.

mod timings;

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::fmt;
use std::ops::Range;
use std::str::FromStr;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::definitions::Around;
use crate::plan::{Entry, FeaturePlan, Fingerprint};
use crate::run::Run;
pub use timings::Timings;

const MAX_SHARDS: usize = 10_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Shard {
    /// Counted from 1.
    pub index: usize,
    pub count: usize,
}

impl FromStr for Shard {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let numbers = text.split_once('/').and_then(|(index, count)| index.parse().ok().zip(count.parse().ok()));
        let (index, count) = numbers.ok_or("write it as I/N, such as 1/3 for the first of three shards")?;
        if !(1..=MAX_SHARDS).contains(&count) {
            return Err(format!("the number of shards is from 1 to {MAX_SHARDS}"));
        }
        if !(1..=count).contains(&index) {
            return Err(format!("shards are counted from 1/{count} to {count}/{count}"));
        }
        Ok(Self { index, count })
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}

/// Entries of one plan that go to the same shard.
struct Lot {
    plan: usize,
    entries: Range<usize>,
    micros: u128,
}

impl Shard {
    /// Whether the `number`th of something that is dealt out in turn falls to this shard.
    pub(crate) fn is_dealt(self, number: usize) -> bool {
        number % self.count + 1 == self.index
    }

    /// This shard's part of the plans, and a fingerprint of the whole division, on which all shards must agree.
    pub(crate) fn part(self, run: &Run, plans: &[Arc<FeaturePlan>]) -> (Vec<Arc<FeaturePlan>>, Fingerprint) {
        // Input records are dealt out as they are read, so every shard keeps every feature.
        let lots =
            if run.options.input_data.is_some() { Vec::new() } else { lots(plans, &run.options.selection.timings) };
        let owners = self.owners(plans, lots);
        let (mut part, mut division) = (Vec::new(), Fingerprint::default());
        for (plan, owners) in plans.iter().zip(owners) {
            let (round, mut own, mut others) = (plan.round(None), Vec::new(), Vec::new());
            for (entry, owner) in plan.entries.iter().zip(owners) {
                division = division.and(round).and(entry.id).number(owner.unwrap_or_default());
                match owner {
                    Some(owner) if owner != self.index => others.push(round.and(entry.id)),
                    Some(_) => own.push(entry.clone()),
                    None => own.push(Entry { deals_rows: run.options.input_data.is_none(), ..entry.clone() }),
                }
            }
            run.pass_over(&plan.document.source.path, others);
            if !own.is_empty() {
                part.push(Arc::new(FeaturePlan { entries: own, ..FeaturePlan::clone(plan) }));
            }
        }
        (part, division)
    }

    /// For each entry of each plan, its shard. The longest lot that is left goes to the shard with the least work.
    fn owners(self, plans: &[Arc<FeaturePlan>], mut lots: Vec<Lot>) -> Vec<Vec<Option<usize>>> {
        let mut owners: Vec<_> = plans.iter().map(|plan| vec![None; plan.entries.len()]).collect();
        let mut loads: BinaryHeap<_> = (1..=self.count).map(|index| Reverse((0, index))).collect();
        lots.sort_by_key(|lot| Reverse(lot.micros));
        for Lot { plan, entries, micros } in lots {
            if let Some(Reverse((load, index))) = loads.pop() {
                owners[plan][entries].fill(Some(index));
                loads.push(Reverse((load + micros.max(1), index)));
            }
        }
        owners
    }
}

/// A data file whose rows are the same on every machine is in no lot: its rows are dealt out as they are read.
fn lots(plans: &[Arc<FeaturePlan>], timings: &Timings) -> Vec<Lot> {
    let mut lots = Vec::new();
    for (number, plan) in plans.iter().enumerate() {
        let estimate = timings.of_file(&plan.document);
        if stays_together(plan) {
            let micros = estimate.hooks() + plan.entries.iter().map(|entry| estimate.entry(entry)).sum::<u128>();
            lots.push(Lot { plan: number, entries: 0..plan.entries.len(), micros });
            continue;
        }
        for (place, entry) in plan.entries.iter().enumerate() {
            let file = entry.source.as_ref().and_then(|source| source.file.as_ref());
            if file.is_none_or(|file| file.filter.is_some()) {
                lots.push(Lot { plan: number, entries: place..place + 1, micros: estimate.entry(entry) });
            }
        }
    }
    lots
}

/// Its scenarios may meet in variables, in a spec's store, or in what its hooks set up.
fn stays_together(plan: &FeaturePlan) -> bool {
    let has_hooks = |is_teardown| !plan.definitions.hooks(Around::Feature, is_teardown).is_empty();
    plan.rules.is_in_order || plan.document.is_spec() || has_hooks(false) || has_hooks(true)
}
