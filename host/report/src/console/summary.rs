//! What the console says at the end of a run.

use std::collections::BTreeMap;

use stepwell_base::duration;
use stepwell_runner::Shard;
use stepwell_runner::events::{ScenarioResult, Status, Summary, Verdict};
use unicode_width::UnicodeWidthStr;

use crate::label;
use crate::style::{self, BAD, DOUBTFUL, FAINT, GOOD, Palette, STRONG};
use crate::text::{self, put};

/// The most failed scenarios that are listed.
const LISTED: usize = 50;

#[derive(Default)]
pub struct Tally {
    pub is_dry_run: bool,
    pub shard: Option<Shard>,
    /// The names of the first failed scenarios, by path, line and order of arrival.
    failed: BTreeMap<(String, u32, usize), String>,
    failures: usize,
}

impl Tally {
    pub fn add(&mut self, scenario: &ScenarioResult) {
        if scenario.status.is_failure() {
            let location = label::scenario_location(scenario);
            self.failures += 1;
            self.failed.insert((location.source.uri(), location.own_line(), self.failures), label::scenario(scenario));
            if self.failed.len() > LISTED {
                self.failed.pop_last();
            }
        }
    }

    pub fn render(&self, summary: &Summary, palette: Palette) -> [String; 2] {
        [self.failed_list(palette), self.verdict(summary, palette)]
    }

    fn failed_list(&self, palette: Palette) -> String {
        let mut out = String::new();
        if !self.failed.is_empty() {
            put!(out, "{}", palette.paint(STRONG, "Failed scenarios:"));
        }
        let places: Vec<String> =
            self.failed.keys().map(|(path, line, _)| shell_word(&format!("{path}:{line}"))).collect();
        let width = places.iter().map(|place| place.width()).max().unwrap_or_default();
        for (place, name) in places.iter().zip(self.failed.values()) {
            let padding = width - place.width();
            put!(out, "  {}{:padding$}  {}", palette.paint(BAD, place), "", palette.paint(FAINT, format!("# {name}")));
        }
        if self.failures > LISTED {
            put!(out, "  … and {} more", self.failures - LISTED);
        }
        out
    }

    pub fn verdict(&self, summary: &Summary, palette: Palette) -> String {
        let counts = summary.scenarios;
        let by_status = [
            (counts.passed.saturating_sub(summary.flaky), Status::Passed),
            (counts.failed, Status::Failed),
            (counts.undefined, Status::Undefined),
            (counts.ambiguous, Status::Ambiguous),
            (counts.pending, Status::Pending),
            (counts.skipped, Status::Skipped),
        ];
        let word =
            |status| if self.is_dry_run && status == Status::Skipped { "matched" } else { label::status(status) };
        let parts: Vec<String> = by_status
            .into_iter()
            .map(|(number, status)| (number, word(status), style::of_status(status)))
            .chain([(summary.flaky, "flaky", DOUBTFUL), (summary.not_started, "not started", DOUBTFUL)])
            .filter(|(number, ..)| *number > 0)
            .map(|(number, word, color)| palette.paint(color, format!("{number} {word}")).to_string())
            .collect();

        let mut facts = text::count(counts.total() + summary.not_started, "scenario");
        if !parts.is_empty() {
            facts += &format!(" ({})", parts.join(", "));
        }
        for (number, noun) in [(summary.failed_hooks, "failed hook"), (summary.errors, "error")] {
            if number > 0 {
                facts += &format!(", {}", palette.paint(BAD, text::count(number, noun)));
            }
        }
        let (verdict, color) = match (summary.verdict(), self.is_dry_run) {
            (Verdict::Interrupted, _) => ("Interrupted", DOUBTFUL),
            (Verdict::Passed, false) if counts.total() == 0 => ("Nothing ran", DOUBTFUL),
            (Verdict::Passed, false) if counts.passed == 0 => ("Skipped", DOUBTFUL),
            (Verdict::Passed, false) => ("Passed", GOOD),
            (Verdict::Passed, true) => ("Dry run passed", GOOD),
            (Verdict::Failed | Verdict::Invalid, false) => ("Failed", BAD),
            (Verdict::Failed | Verdict::Invalid, true) => ("Dry run failed", BAD),
        };
        let seed = summary.seed.filter(|_| summary.verdict() != Verdict::Passed);
        let replay =
            seed.map(|seed| format!("To get the same random data again, add --seed {seed}\n")).unwrap_or_default();
        let remark = summary.remark.map(|remark| format!("{remark}\n")).unwrap_or_default();
        let shard = self.shard.map(|shard| format!(", as shard {shard}")).unwrap_or_default();
        let time = duration::format(summary.duration);
        format!("{replay}{remark}{}: {facts} in {time}{shard}\n", palette.paint(color.bold(), verdict))
    }
}

/// Quoted where a shell would otherwise split or expand it.
fn shell_word(word: &str) -> String {
    let word = text::neutral(word);
    if word.chars().all(|c| c.is_alphanumeric() || "/._-:+@,".contains(c)) {
        word.into_owned()
    } else {
        format!("'{}'", word.replace('\'', r"'\''"))
    }
}
