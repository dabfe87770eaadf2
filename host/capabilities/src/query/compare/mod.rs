//! The one JSON comparer: exact by value, and it names each difference by path and type.

mod pairing;
mod refinement;
#[cfg(test)]
mod tests;

use std::cell::Cell;
use std::fmt::Display;

pub use refinement::{Refinement, Wildcard};
use serde_json::Map;
use stepwell_base::{Deadline, Failure, Json};

use super::path::Place;
use super::{describe, number};

/// How many differences are put into words. The rest are only counted.
const DESCRIBED: usize = 20;

/// How many values are compared between two looks at the clock.
const CLOCK_INTERVAL: u32 = 4096;

#[derive(Clone, Copy, Debug, Default)]
pub struct Comparison {
    /// Actual objects may have further members, at any depth.
    pub extra_members: bool,
    /// Actual arrays may have further items.
    pub extra_items: bool,
    pub any_order: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    pub path: String,
    pub message: String,
}

/// The first differences, and how many there are in all.
#[derive(Debug, Default)]
pub struct Differences {
    pub first: Vec<Difference>,
    pub total: u64,
}

impl Differences {
    pub(super) fn add(&mut self, path: &dyn Display, message: impl FnOnce() -> String) {
        self.total += 1;
        if self.first.len() < DESCRIBED {
            self.first.push(Difference { path: path.to_string(), message: message() });
        }
    }
}

/// Every way in which `actual` is not as `expected`. Paths start with `origin`.
pub fn differences(
    actual: &Json,
    expected: &Json,
    comparison: Comparison,
    origin: &dyn Display,
    deadline: &Deadline,
) -> Result<Differences, Failure> {
    let mut found = Differences::default();
    Comparer::new(comparison, deadline).values(actual, expected, origin, &mut found)?;
    Ok(found)
}

/// As `differences`, for whole documents and with a refinement.
pub(super) fn refined_differences(
    actual: &Json,
    expected: &Json,
    comparison: Comparison,
    refinement: &Refinement,
    deadline: &Deadline,
) -> Result<Differences, Failure> {
    let mut found = Differences::default();
    Comparer { refinement, ..Comparer::new(comparison, deadline) }.values(actual, expected, &"$", &mut found)?;
    Ok(found)
}

/// As `differences`, for an array whose items lie in several places.
pub(super) fn list_differences(
    actual: &[&Json],
    expected: &Json,
    comparison: Comparison,
    origin: &dyn Display,
    deadline: &Deadline,
) -> Result<Differences, Failure> {
    let mut found = Differences::default();
    match expected {
        Json::Array(expected) => Comparer::new(comparison, deadline).arrays(actual, expected, origin, &mut found)?,
        _ => found.add(origin, || {
            format!(
                "expected {}, got a list of matches with {}",
                describe::typed(expected),
                describe::items(actual.len())
            )
        }),
    }
    Ok(found)
}

pub(super) struct Comparer<'a> {
    comparison: Comparison,
    refinement: &'a Refinement,
    deadline: &'a Deadline,
    compared: Cell<u32>,
}

impl<'a> Comparer<'a> {
    pub(super) fn new(comparison: Comparison, deadline: &'a Deadline) -> Self {
        Self { comparison, refinement: Refinement::NONE, deadline, compared: Cell::new(0) }
    }

    /// Whether there is no difference. Stops at the first.
    pub(super) fn fits(&self, actual: &Json, expected: &Json) -> Result<bool, Failure> {
        self.tick()?;
        if let Some(wildcard) = self.refinement.wildcard(expected) {
            return wildcard.admits(actual);
        }
        let Comparison { extra_members, extra_items, .. } = self.comparison;
        let sized = |actual, expected, extra| actual == expected || (extra && actual > expected);
        Ok(match (actual, expected) {
            (Json::Number(actual), Json::Number(expected)) => {
                number::order(actual, expected).is_eq() && !self.refinement.tells_apart(actual, expected)
            }
            (Json::Object(actual), Json::Object(expected)) => {
                let member =
                    |(name, expected)| actual.get::<String>(name).map_or(Ok(false), |at| self.fits(at, expected));
                sized(actual.len(), expected.len(), extra_members) && all(expected.iter().map(member))?
            }
            (Json::Array(actual), Json::Array(expected)) if !sized(actual.len(), expected.len(), extra_items) => false,
            (Json::Array(actual), Json::Array(expected)) if self.is_positional() => {
                all(actual.iter().zip(expected).map(|(actual, expected)| self.fits(actual, expected)))?
            }
            (Json::Array(actual), Json::Array(expected)) => {
                self.pair(&actual.iter().collect::<Vec<_>>(), expected)?.iter().all(Option::is_some)
            }
            _ => actual == expected,
        })
    }

    fn is_positional(&self) -> bool {
        !self.comparison.any_order && !self.comparison.extra_items
    }

    fn tick(&self) -> Result<(), Failure> {
        self.compared.set((self.compared.get() + 1) % CLOCK_INTERVAL);
        if self.compared.get() == 0 { self.deadline.check() } else { Ok(()) }
    }

    fn values(&self, actual: &Json, expected: &Json, at: &dyn Display, found: &mut Differences) -> Result<(), Failure> {
        match (actual, expected) {
            (Json::Object(actual), Json::Object(expected)) => self.objects(actual, expected, at, found),
            (Json::Array(actual), Json::Array(expected)) => {
                self.arrays(&actual.iter().collect::<Vec<_>>(), expected, at, found)
            }
            _ => {
                if !self.fits(actual, expected)? {
                    found.add(at, || describe::mismatch(expected, actual));
                }
                Ok(())
            }
        }
    }

    fn objects(
        &self,
        actual: &Map<String, Json>,
        expected: &Map<String, Json>,
        at: &dyn Display,
        found: &mut Differences,
    ) -> Result<(), Failure> {
        for (name, expected) in expected {
            let at = Place::Member(at, name);
            match actual.get(name) {
                Some(actual) => self.values(actual, expected, &at, found)?,
                None => found.add(&at, || {
                    let instead = describe::other_members(name, actual.keys());
                    format!("expected {}, but the object has no such member ({instead})", describe::typed(expected))
                }),
            }
        }
        if !self.comparison.extra_members {
            for (name, extra) in actual.iter().filter(|(name, _)| !expected.contains_key(*name)) {
                found.add(&Place::Member(at, name), || {
                    format!("expected no such member, got {}", describe::typed(extra))
                });
            }
        }
        Ok(())
    }

    fn arrays(
        &self,
        actual: &[&Json],
        expected: &[Json],
        at: &dyn Display,
        found: &mut Differences,
    ) -> Result<(), Failure> {
        let partners = if self.is_positional() {
            for (index, (actual, expected)) in actual.iter().zip(expected).enumerate() {
                self.values(actual, expected, &Place::Item(at, index), found)?;
            }
            (0..expected.len()).map(|index| (index < actual.len()).then_some(index)).collect()
        } else {
            self.pair(actual, expected)?
        };
        let mut taken = vec![false; actual.len()];
        partners.iter().flatten().for_each(|&index| taken[index] = true);
        let spare: Vec<usize> = (0..actual.len()).filter(|&index| !taken[index]).collect();
        let lonely: Vec<usize> = (0..expected.len()).filter(|&index| partners[index].is_none()).collect();

        // With one item left on each side, what differs inside them says the most.
        if let (&[wanted], &[index], false) = (lonely.as_slice(), spare.as_slice(), self.comparison.extra_items) {
            return self.values(actual[index], &expected[wanted], &Place::Item(at, index), found);
        }
        for index in lonely {
            let wanted = || describe::typed(&expected[index]);
            if self.is_positional() {
                let size = || describe::items(actual.len());
                found.add(&Place::Item(at, index), || format!("expected {}, but the array has {}", wanted(), size()));
            } else {
                found.add(at, || {
                    format!("expected an item that is {}, but {}", wanted(), self.lack(actual, &expected[index]))
                });
            }
        }
        for index in spare.into_iter().filter(|_| !self.comparison.extra_items) {
            found.add(&Place::Item(at, index), || {
                format!("expected no such item, got {}", describe::typed(actual[index]))
            });
        }
        Ok(())
    }

    /// Why an expected item has no partner.
    fn lack(&self, actual: &[&Json], expected: &Json) -> String {
        if actual.iter().any(|item| self.fits(item, expected) == Ok(true)) {
            return if self.comparison.any_order {
                "there are too few of those"
            } else {
                "none follows the items before it"
            }
            .to_owned();
        }
        let items = std::fmt::from_fn(|f| {
            let mut separator = "";
            actual.iter().try_for_each(|item| write!(f, "{}{item}", std::mem::replace(&mut separator, ",")))
        });
        format!("there is none in [{}]", describe::brief(&items))
    }
}

fn all(mut verdicts: impl Iterator<Item = Result<bool, Failure>>) -> Result<bool, Failure> {
    verdicts.find(|verdict| *verdict != Ok(true)).unwrap_or(Ok(true))
}
