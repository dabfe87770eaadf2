//! Compares maps with maps and lists with lists.

use std::collections::VecDeque;

use serde_json::Map;
use stepwell_sdk::Result;

use super::compare::Matcher;
use super::marker::Marker;
use super::operator::{Operator, Relation};
use super::report::{Place, items, typed, wanted};
use crate::{Json, kind};

type Members = Map<String, Json>;

/// How a part of the actual value is compared when the whole is compared with `operator`.
fn for_part(operator: Operator, part: &Json) -> Operator {
    if operator.deep && matches!(kind(part), "map" | "list" | "xml") { operator } else { Operator::EQUALS }
}

fn may_be_absent(expected: &Json) -> bool {
    expected.as_str().and_then(Marker::parse).is_some_and(|marker| marker.allows_absence())
}

impl Matcher<'_> {
    pub(super) fn maps(
        &mut self,
        place: &Place<'_>,
        actual: &Members,
        operator: Operator,
        expected: &Members,
    ) -> Result<bool> {
        if operator.relation == Relation::Any {
            return self.any_member(place, actual, operator, expected);
        }
        let mut holds = true;
        for (name, wish) in expected {
            let place = Place::Member(place, name);
            holds &= match actual.get(name) {
                Some(member) => self.compare(&place, member, for_part(operator, member), wish)?,
                None if operator.relation == Relation::Within || may_be_absent(wish) => true,
                None => self.differences.add(&place, || format!("expected {}, but it is missing", wanted(wish))),
            };
        }
        if operator.relation != Relation::Contains {
            for (name, member) in actual.iter().filter(|(name, _)| !expected.contains_key(*name)) {
                let message = || format!("expected no such member, got {}", typed(member));
                holds = self.differences.add(&Place::Member(place, name), message);
            }
        }
        Ok(holds)
    }

    fn any_member(
        &mut self,
        place: &Place<'_>,
        actual: &Members,
        operator: Operator,
        expected: &Members,
    ) -> Result<bool> {
        for (name, wish) in expected {
            let fits = match actual.get(name) {
                Some(member) => self.distance(member, for_part(operator, member), wish)? == 0,
                None => may_be_absent(wish),
            };
            if fits {
                return Ok(true);
            }
        }
        let message =
            || format!("{} has no member of {}", typed(&actual.clone().into()), typed(&expected.clone().into()));
        Ok(expected.is_empty() || self.differences.add(place, message))
    }

    pub(super) fn lists(
        &mut self,
        place: &Place<'_>,
        actual: &[Json],
        operator: Operator,
        expected: &[Json],
    ) -> Result<bool> {
        self.lists_by(place, actual, operator, expected, &|item| for_part(operator, item))
    }

    /// `by` says how an actual item is compared.
    pub(super) fn lists_by(
        &mut self,
        place: &Place<'_>,
        actual: &[Json],
        operator: Operator,
        expected: &[Json],
        by: &dyn Fn(&Json) -> Operator,
    ) -> Result<bool> {
        let (fits, bound) = match operator.relation {
            Relation::Equals | Relation::Only => (actual.len() == expected.len(), ""),
            Relation::Contains => (actual.len() >= expected.len(), "at least "),
            Relation::Within => (actual.len() <= expected.len(), "at most "),
            Relation::Any => (true, ""),
        };
        let message =
            || format!("expected {bound}{}, got {}: {}", items(expected.len()), actual.len(), typed(&actual.into()));
        let mut holds = fits || self.differences.add(place, message);
        let search = Search { actual, expected, by };
        match operator.relation {
            Relation::Equals => {
                for (index, (item, wish)) in actual.iter().zip(expected).enumerate() {
                    holds &= self.compare(&Place::Item(place, index), item, Operator::EQUALS, wish)?;
                }
            }
            Relation::Contains => {
                for (index, wish) in expected.iter().enumerate() {
                    if search.find(self, index, &|_| true)?.is_none() {
                        holds = self.lacks(place, actual, wish, by, &|_| true)?;
                    }
                }
            }
            Relation::Any => {
                for index in 0..expected.len() {
                    if search.find(self, index, &|_| true)?.is_some() {
                        return Ok(true);
                    }
                }
                holds = self
                    .differences
                    .add(place, || format!("{} has no item of {}", typed(&actual.into()), typed(&expected.into())));
            }
            Relation::Only => {
                let owners = search.pair(self)?;
                let mut paired = vec![false; expected.len()];
                owners.iter().flatten().for_each(|&owner| paired[owner] = true);
                for (wish, _) in expected.iter().zip(paired).filter(|(_, paired)| !paired) {
                    holds = self.lacks(place, actual, wish, by, &|index| owners[index].is_none())?;
                }
                for (index, item) in actual.iter().enumerate().filter(|(index, _)| owners[*index].is_none()) {
                    let message = || format!("expected no such item, got {}", typed(item));
                    holds = self.differences.add(&Place::Item(place, index), message);
                }
            }
            Relation::Within => {
                'items: for item in actual {
                    for wish in expected {
                        if self.distance(item, Operator::EQUALS, wish)? == 0 {
                            continue 'items;
                        }
                    }
                    holds = self
                        .differences
                        .add(place, || format!("{} is not within {}", typed(item), typed(&expected.into())));
                }
            }
        }
        Ok(holds)
    }

    /// Reports that no `free` item matches, and how the nearest object among them differs.
    fn lacks(
        &mut self,
        place: &Place<'_>,
        actual: &[Json],
        wish: &Json,
        by: &dyn Fn(&Json) -> Operator,
        free: &dyn Fn(usize) -> bool,
    ) -> Result<bool> {
        let mut nearest = None;
        if !self.differences.muted && kind(wish) == "map" {
            for (index, item) in actual.iter().enumerate().filter(|(index, item)| free(*index) && kind(item) == "map") {
                let candidate = (self.distance(item, by(item), wish)?, index);
                nearest = Some(nearest.map_or(candidate, |best| candidate.min(best)));
            }
        }
        self.differences.add(place, || match nearest {
            Some((_, index)) => format!("no item matches {}; the nearest is at index {index}", wanted(wish)),
            None => format!("no item matches {} in {}", wanted(wish), typed(&actual.into())),
        });
        if let Some((_, index)) = nearest {
            self.compare(&Place::Item(place, index), &actual[index], by(&actual[index]), wish)?;
        }
        Ok(false)
    }
}

/// A search for expected items among the actual ones.
struct Search<'a> {
    actual: &'a [Json],
    expected: &'a [Json],
    by: &'a dyn Fn(&Json) -> Operator,
}

impl Search<'_> {
    /// A `free` actual item that matches an expected one. Lists are often in the same order, so it starts at that index.
    fn find(&self, matcher: &mut Matcher<'_>, wish: usize, free: &dyn Fn(usize) -> bool) -> Result<Option<usize>> {
        let start = wish.min(self.actual.len());
        for index in (start..self.actual.len()).chain(0..start).filter(|&index| free(index)) {
            let item = &self.actual[index];
            if matcher.distance(item, (self.by)(item), &self.expected[wish])? == 0 {
                return Ok(Some(index));
            }
        }
        Ok(None)
    }

    /// For each actual item, the expected one that it is paired with. As many are paired as can be.
    fn pair(&self, matcher: &mut Matcher<'_>) -> Result<Vec<Option<usize>>> {
        let mut owners = vec![None; self.actual.len()];
        for wish in 0..self.expected.len() {
            match self.find(matcher, wish, &|index| owners[index].is_none())? {
                Some(index) => owners[index] = Some(wish),
                None => self.reassign(matcher, wish, &mut owners)?,
            }
        }
        Ok(owners)
    }

    /// A marker may have taken the only item that `wish` fits. This looks for a chain of swaps that frees one.
    fn reassign(&self, matcher: &mut Matcher<'_>, wish: usize, owners: &mut [Option<usize>]) -> Result<()> {
        // For each item reached: who wants it, and the item that this one would give up.
        let mut claims: Vec<Option<(usize, Option<usize>)>> = vec![None; owners.len()];
        let mut waiting = VecDeque::from([(wish, None)]);
        while let Some(claim) = waiting.pop_front() {
            while let Some(index) = self.find(matcher, claim.0, &|index| claims[index].is_none())? {
                claims[index] = Some(claim);
                let Some(owner) = owners[index] else {
                    let mut next = Some(index);
                    while let Some((index, (claimant, given_up))) = next.and_then(|index| Some((index, claims[index]?)))
                    {
                        (owners[index], next) = (Some(claimant), given_up);
                    }
                    return Ok(());
                };
                if self.expected[owner] != self.expected[claim.0] {
                    waiting.push_back((owner, Some(index)));
                }
            }
        }
        Ok(())
    }
}
