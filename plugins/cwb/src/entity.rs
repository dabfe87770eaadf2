//! Checks the keys and values of a value, or of a part of it.

use serde_json::Value as Json;
use stepwell_exchange::text::{brief, should};
use stepwell_sdk::prelude::*;

use crate::path::Path;
use crate::values::{Entry, shown, spells};

/// How many of the values that do not fit a failure shows.
const LISTED: usize = 5;

pub struct Entity<'a> {
    /// What failures call it.
    pub subject: String,
    /// More or less than one where a path holds `[]`.
    pub candidates: Vec<&'a Json>,
}

struct Wanted {
    path: Path,
    value: Option<String>,
}

impl Wanted {
    /// Why a candidate does not hold it, if so.
    fn fault(&self, candidate: &Json) -> Result<Option<String>> {
        let found = match self.path.select(candidate) {
            Ok(found) if found.is_empty() => return Ok(Some(format!("{}: the list is empty", self.path.written))),
            Ok(found) => found,
            Err(absence) => return Ok(Some(absence)),
        };
        let Some(expected) = &self.value else { return Ok(None) };
        for value in &found {
            if spells(expected, value)? {
                return Ok(None);
            }
        }
        let actual: Vec<String> = found.iter().take(LISTED).map(|value| shown(value)).collect();
        let more = if found.len() > LISTED { ", …" } else { "" };
        Ok(Some(format!("{}: expected \"{}\", got {}{more}", self.path.written, brief(expected), actual.join(", "))))
    }

    fn words(&self) -> String {
        let value = self.value.as_ref().map(|value| format!(" with value \"{}\"", brief(value)));
        format!("\"{}\"{}", self.path.written, value.unwrap_or_default())
    }
}

impl Entity<'_> {
    /// One candidate must hold every entry. When negated, none may hold any.
    pub fn expect(&self, is_negated: bool, entries: Vec<Entry>) -> Outcome {
        let wanted = entries.into_iter().map(|(key, value)| Ok(Wanted { path: key.parse()?, value }));
        let wanted = wanted.collect::<Result<Vec<_>>>()?;
        let unmet = |what: String| format!("{} {} contain {what}", self.subject, should(is_negated));
        if is_negated {
            for (candidate, one) in self.candidates.iter().flat_map(|it| wanted.iter().map(move |one| (it, one))) {
                if one.fault(candidate)?.is_none() {
                    return Err(Failure::assertion(unmet(one.words())).note(format!("it is {}", shown(candidate))));
                }
            }
            return Ok(());
        }
        let what = if let [one] = &wanted[..] { one.words() } else { format!("these {} entries", wanted.len()) };
        self.expect_one(unmet(what), |candidate| {
            wanted.iter().filter_map(|one| one.fault(candidate).transpose()).collect()
        })
    }

    /// Passes if a candidate has no faults, and otherwise lists those of the one that has fewest.
    pub fn expect_one(&self, message: String, faults: impl Fn(&Json) -> Result<Vec<String>>) -> Outcome {
        let mut nearest: Option<Vec<String>> = None;
        for candidate in &self.candidates {
            let found = faults(candidate)?;
            if found.is_empty() {
                return Ok(());
            }
            nearest = nearest.filter(|nearest| nearest.len() <= found.len()).or(Some(found));
        }
        let failure = match self.candidates.len() {
            0 => Failure::assertion(message).note("the list is empty"),
            1 => Failure::assertion(message),
            count => Failure::assertion(message).note(format!("none of its {count} items fits; in the nearest:")),
        };
        Err(nearest.into_iter().flatten().fold(failure, Failure::note))
    }
}
