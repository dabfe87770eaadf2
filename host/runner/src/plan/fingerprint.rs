//! Names a scenario by what it says, so that it is known again in another run, whatever line it has moved to.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};
use stepwell_syntax::{CaseRef, Document};

use super::Entry;

/// FNV-1a, which unlike the standard hasher is the same in every release and on every machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Fingerprint(u64);

impl Default for Fingerprint {
    fn default() -> Self {
        Self(0xcbf2_9ce4_8422_2325)
    }
}

impl Fingerprint {
    fn bytes(self, bytes: &[u8]) -> Self {
        Self(bytes.iter().fold(self.0, |hash, byte| (hash ^ u64::from(*byte)).wrapping_mul(0x0100_0000_01b3)))
    }

    pub(crate) fn number(self, number: usize) -> Self {
        self.bytes(&(number as u64).to_le_bytes())
    }

    pub(crate) fn text(self, text: &str) -> Self {
        self.number(text.len()).bytes(text.as_bytes())
    }

    pub(crate) fn and(self, other: Self) -> Self {
        self.bytes(&other.0.to_le_bytes())
    }

    /// With a row of data, which is the `number`th of its source.
    pub(crate) fn row(self, number: usize, fields: &[(String, String)]) -> Self {
        fields.iter().fold(self.number(number), |print, (_, value)| print.text(value))
    }
}

/// Counts the scenarios of one document that read the same, to tell them apart.
#[derive(Default)]
pub(super) struct Twins(HashMap<Fingerprint, usize>);

impl Twins {
    /// `entries` are all those of the scenario.
    pub fn identify(&mut self, document: &Document, scenario: CaseRef, entries: &mut [Entry]) {
        let case = document.case(scenario);
        let rule = Fingerprint::default().text(case.rule.map_or("", |rule| &rule.heading.name));
        let named = rule.text(&case.scenario.heading.name);
        let wording = case.scenario.steps.iter().fold(named, |print, step| print.text(&step.text));
        let twins = self.0.entry(wording).and_modify(|twins| *twins += 1).or_default();
        for (place, entry) in entries.iter_mut().enumerate() {
            let cells = document.case(entry.case).row.into_iter().flat_map(|row| &row.cells);
            entry.id = cells.fold(wording.number(*twins).number(place), |print, cell| print.text(&cell.text));
        }
    }
}
