//! Gives each expected item of an array an actual item of its own.

use std::collections::{HashMap, VecDeque};
use std::hash::{DefaultHasher, Hash, Hasher};

use stepwell_base::{Failure, Json};

use super::Comparer;
use crate::query::number::Decimal;

/// For each expected item, the index of its actual item.
type Partners = Vec<Option<usize>>;

impl Comparer<'_> {
    pub(super) fn pair(&self, actual: &[&Json], expected: &[Json]) -> Result<Partners, Failure> {
        if self.comparison.any_order {
            self.pair_freely(actual, expected)
        } else {
            self.pair_in_order(actual, expected)
        }
    }

    /// Taking the earliest item that fits never spoils a later choice.
    fn pair_in_order(&self, actual: &[&Json], expected: &[Json]) -> Result<Partners, Failure> {
        let mut next = 0;
        let partner = |wanted| {
            let found = self.first_fit(actual, next..actual.len(), wanted)?.map(|offset| next + offset);
            next = found.map_or(next, |index| index + 1);
            Ok(found)
        };
        expected.iter().map(partner).collect()
    }

    /// A maximum bipartite matching: first come, first served, and then earlier items make way where they can.
    fn pair_freely(&self, actual: &[&Json], expected: &[Json]) -> Result<Partners, Failure> {
        let mut free: HashMap<u64, VecDeque<usize>> = HashMap::new();
        for (index, item) in actual.iter().enumerate() {
            free.entry(self.fingerprint(item)).or_default().push_back(index);
        }
        let mut partners = Partners::new();
        for wanted in expected {
            let alike = free.entry(self.fingerprint(wanted)).or_default();
            let found = self.first_fit(actual, alike.iter().copied(), wanted)?;
            partners.push(found.and_then(|position| alike.remove(position)));
        }
        // Without leniency, items that fit the same item are equal, and exchanging them gains nothing.
        if self.is_lenient() {
            let mut candidates = vec![None; expected.len()];
            for lonely in 0..expected.len() {
                let is_plain = !expected[lonely].is_object() && !expected[lonely].is_array() && !self.has_wildcards();
                if partners[lonely].is_none() && !is_plain {
                    self.augment(actual, expected, lonely, &mut partners, &mut candidates)?;
                }
            }
        }
        Ok(partners)
    }

    /// Searches breadth first for a chain of exchanges that ends at a free item, and makes them.
    /// `candidates` remembers which items each expected item fits.
    fn augment(
        &self,
        actual: &[&Json],
        expected: &[Json],
        lonely: usize,
        partners: &mut Partners,
        candidates: &mut [Option<Vec<usize>>],
    ) -> Result<(), Failure> {
        let mut owners = vec![None; actual.len()];
        for (owner, item) in partners.iter().enumerate().filter_map(|(owner, item)| Some((owner, (*item)?))) {
            owners[item] = Some(owner);
        }
        let mut claimants = vec![None; actual.len()];
        let mut queue = VecDeque::from([lonely]);
        while let Some(seeker) = queue.pop_front() {
            self.deadline.check()?;
            if candidates[seeker].is_none() {
                let fitting = |index| self.fits(actual[index], &expected[seeker]).map(|fits| fits.then_some(index));
                let found = (0..actual.len()).map(fitting).filter_map(Result::transpose);
                candidates[seeker] = Some(found.collect::<Result<_, _>>()?);
            }
            for &item in candidates[seeker].iter().flatten() {
                if claimants[item].is_some() {
                    continue;
                }
                claimants[item] = Some(seeker);
                let Some(owner) = owners[item] else {
                    let mut vacant = Some(item);
                    while let Some((item, Some(claimant))) = vacant.map(|item| (item, claimants[item])) {
                        vacant = partners[claimant].replace(item);
                    }
                    return Ok(());
                };
                queue.push_back(owner);
            }
        }
        Ok(())
    }

    /// The position among `indexes` of the first item that fits.
    fn first_fit(
        &self,
        actual: &[&Json],
        indexes: impl Iterator<Item = usize>,
        wanted: &Json,
    ) -> Result<Option<usize>, Failure> {
        for (position, index) in indexes.enumerate() {
            if self.fits(actual[index], wanted)? {
                return Ok(Some(position));
            }
        }
        Ok(None)
    }

    fn is_lenient(&self) -> bool {
        self.comparison.extra_members || self.comparison.extra_items || self.has_wildcards()
    }

    fn has_wildcards(&self) -> bool {
        !self.refinement.wildcards.is_empty()
    }

    /// Equal for any two values that fit in some order, so that most pairs are never compared.
    fn fingerprint(&self, json: &Json) -> u64 {
        match json {
            _ if self.has_wildcards() => 0,
            Json::Number(number) => hash(Decimal::of(number)),
            Json::Array(_) | Json::Object(_) if self.is_lenient() => hash(json.is_array()),
            Json::Array(items) => hash(items.iter().map(|item| self.fingerprint(item)).fold(0, u64::wrapping_add)),
            Json::Object(members) => {
                members.iter().map(|(name, member)| hash((name, self.fingerprint(member)))).fold(0, u64::wrapping_add)
            }
            _ => hash(json),
        }
    }
}

fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}
