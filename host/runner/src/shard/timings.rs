//! How long scenarios took in an earlier run, and so how long they may take now.

use std::collections::HashMap;

use stepwell_syntax::{Document, Position};

use crate::events::{Event, Status};
use crate::plan::Entry;

/// Known by file and name, since lines move between runs. All sums are whole microseconds, so that the order in
/// which reports are read changes nothing.
#[derive(Default)]
pub struct Timings {
    all: Times,
    files: HashMap<String, File>,
    /// For each document of the earlier run, its path and the names of its scenarios by their lines.
    documents: HashMap<usize, (String, HashMap<u32, String>)>,
}

#[derive(Default)]
struct File {
    all: Times,
    hooks: u128,
    scenarios: HashMap<String, Scenario>,
}

#[derive(Default)]
struct Scenario {
    all: Times,
    /// By how many lines below the heading they stand.
    rows: HashMap<u32, Times>,
}

#[derive(Clone, Copy, Default)]
struct Times {
    sum: u128,
    count: u128,
}

impl Times {
    fn mean(self) -> Option<u128> {
        self.sum.checked_div(self.count)
    }
}

fn depth(heading: Position, row: Option<Position>) -> u32 {
    row.map_or(0, |row| row.line.saturating_sub(heading.line))
}

impl Timings {
    pub fn learn(&mut self, event: &Event) {
        match event {
            Event::Document { id, document } => {
                let headings = document.scenarios().map(|scenario| &document.case(scenario).scenario.heading);
                let names = headings.map(|heading| (heading.position.line, heading.name.clone())).collect();
                self.documents.insert(*id, (document.source.uri(), names));
            }
            Event::ScenarioFinished(result) if result.status != Status::Skipped => {
                let Some((uri, names)) = self.documents.get(&result.document_id) else { return };
                let file = self.files.entry(uri.clone()).or_default();
                let name = names.get(&result.position.line).cloned().unwrap_or_default();
                let scenario = file.scenarios.entry(name).or_default();
                let row = scenario.rows.entry(depth(result.position, result.row)).or_default();
                for times in [&mut self.all, &mut file.all, &mut scenario.all, row] {
                    times.sum += result.duration.as_micros();
                    times.count += 1;
                }
            }
            Event::HookFinished(hook) => {
                if let Some((uri, _)) = hook.document_id.and_then(|id| self.documents.get(&id)) {
                    self.files.entry(uri.clone()).or_default().hooks += hook.result.duration.as_micros();
                }
            }
            _ => {}
        }
    }

    pub(super) fn of_file<'a>(&'a self, document: &'a Document) -> Estimate<'a> {
        let file = self.files.get(&document.source.uri());
        let usual = file.and_then(|file| file.all.mean()).or(self.all.mean()).unwrap_or(1);
        Estimate { document, file, usual }
    }
}

pub(super) struct Estimate<'a> {
    document: &'a Document,
    file: Option<&'a File>,
    /// For a scenario that is new.
    usual: u128,
}

impl Estimate<'_> {
    pub fn hooks(&self) -> u128 {
        self.file.map_or(0, |file| file.hooks)
    }

    pub fn entry(&self, entry: &Entry) -> u128 {
        let case = self.document.case(entry.case);
        let heading = &case.scenario.heading;
        let Some(known) = self.file.and_then(|file| file.scenarios.get(&heading.name)) else { return self.usual };
        let row = known.rows.get(&depth(heading.position, case.row.map(|row| row.position)));
        match entry.source {
            Some(_) => known.rows.get(&0).map_or(self.usual, |unwritten| unwritten.sum),
            None => row.unwrap_or(&known.all).mean().unwrap_or(self.usual),
        }
    }
}
