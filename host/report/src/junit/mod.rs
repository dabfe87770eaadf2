//! JUnit XML: one suite for each document, and one for the run as a whole.
//!
//! A suite's tag carries its counts, so cases wait in a scratch file until the run has finished.

mod case;

use std::collections::{BTreeMap, HashMap, HashSet};
use std::fs::File;
use std::hash::BuildHasher;
use std::io::{self, Write};
use std::time::{Duration, SystemTime};

use stepwell_runner::events::{Event, Summary};
use stepwell_syntax::{Document, Source};

use crate::destination::Output;
use crate::diagnostic::{Diagnostic, Severity};
use crate::file::Encoder;
use crate::spool::{Parts, Spool};
use crate::{label, text};
use case::{Case, Outcome, attribute};

const RUN_SUITE: &str = "stepwell";

pub struct JUnit {
    spool: Spool,
    suites: BTreeMap<Key, Suite>,
    is_dry_run: bool,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Key {
    Document(usize),
    Broken(String),
    Run,
}

#[derive(Default)]
struct Suite {
    name: String,
    class: String,
    file: Option<String>,
    /// The names that several of its scenarios have.
    shared_names: HashSet<String>,
    /// How many of its cases have each name, by the name's hash.
    namesakes: HashMap<u64, usize>,
    started: Option<SystemTime>,
    time: Duration,
    totals: Totals,
    cases: Parts,
}

#[derive(Clone, Copy, Default)]
struct Totals {
    tests: usize,
    failures: usize,
    errors: usize,
    skipped: usize,
}

impl Encoder for JUnit {
    fn encode(&mut self, event: &Event, out: &mut Output) -> io::Result<()> {
        match event {
            Event::RunStarted(start) => self.is_dry_run = start.dry_run,
            Event::Document { id, document } => {
                self.suites.insert(Key::Document(*id), Suite::of_document(document));
            }
            Event::BrokenDocument { source, errors } => {
                let key = Key::Broken(source.uri());
                self.suites.entry(key.clone()).or_insert_with(|| Suite::of_source(source));
                let diagnostics: Vec<_> = errors.iter().map(|error| Diagnostic::of_syntax(source, error)).collect();
                self.add(key, &Case::of_error("the file does not parse", "syntax", &diagnostics))?;
            }
            Event::ScenarioFinished(scenario) => {
                let key = Key::Document(scenario.document_id);
                let shares_name =
                    self.suites.get(&key).is_some_and(|suite| suite.shared_names.contains(&scenario.name));
                self.add(key, &Case::of_scenario(scenario, shares_name, self.is_dry_run))?;
            }
            Event::HookFinished(hook) if hook.result.status.is_failure() => {
                self.add(hook.document_id.map_or(Key::Run, Key::Document), &Case::of_hook(hook))?;
            }
            Event::Error(problem) => {
                let diagnostics = [Diagnostic::of_problem(Severity::Error, problem)];
                let kind = label::kind(problem.failure.kind);
                self.add(Key::Run, &Case::of_error(&problem.failure.message, kind, &diagnostics))?;
            }
            Event::RunFinished(summary) => self.finish(summary, out)?,
            Event::Planned { .. } | Event::HookFinished(_) | Event::Warning(_) => {}
        }
        Ok(())
    }
}

impl JUnit {
    pub fn new(spool: File) -> Self {
        let run = Suite { name: RUN_SUITE.to_owned(), class: RUN_SUITE.to_owned(), ..Suite::default() };
        Self { spool: Spool::new(spool), suites: [(Key::Run, run)].into(), is_dry_run: false }
    }

    fn add(&mut self, key: Key, case: &Case) -> io::Result<()> {
        let suite = self.suites.entry(key).or_default();
        let hash = suite.namesakes.hasher().hash_one(&case.name);
        let number = *suite.namesakes.entry(hash).and_modify(|count| *count += 1).or_insert(1);
        let xml = case.xml(&suite.class, number);
        self.spool.add(&mut suite.cases, xml.as_bytes())?;
        suite.started = suite.started.into_iter().chain(case.started).min();
        suite.time += case.time;
        suite.totals.tests += 1;
        match case.outcome {
            Outcome::Passed => {}
            Outcome::Skipped => suite.totals.skipped += 1,
            Outcome::Failure => suite.totals.failures += 1,
            Outcome::Error => suite.totals.errors += 1,
        }
        Ok(())
    }

    fn finish(&mut self, summary: &Summary, out: &mut Output) -> io::Result<()> {
        if let Some(case) = Case::of_early_end(summary) {
            self.add(Key::Run, &case)?;
        }
        let totals = self.suites.values().fold(Totals::default(), |sum, suite| sum.plus(suite.totals));
        writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
        writeln!(out, r#"<testsuites name="{RUN_SUITE}"{}>"#, totals.attributes(summary.duration))?;
        for suite in self.suites.values().filter(|suite| suite.totals.tests > 0) {
            let started = suite.started.and_then(|started| jiff::Timestamp::try_from(started).ok());
            let timestamp = started.map(|started| attribute("timestamp", &format!("{started:.0}"))).unwrap_or_default();
            let file = suite.file.as_ref().map(|file| attribute("file", file)).unwrap_or_default();
            let (name, totals) = (attribute("name", &suite.name), suite.totals.attributes(suite.time));
            writeln!(out, "  <testsuite{name}{totals}{timestamp}{file}>")?;
            self.spool.copy(&suite.cases, out)?;
            writeln!(out, "  </testsuite>")?;
        }
        writeln!(out, "</testsuites>")
    }
}

impl Suite {
    fn of_source(source: &Source) -> Self {
        // Importers group cases by the dotted parts of their class name.
        let stem = source.path.with_extension("");
        let parts = stem.components().filter(|part| matches!(part, std::path::Component::Normal(_)));
        let class = parts.map(|part| part.as_os_str().to_string_lossy()).collect::<Vec<_>>().join(".");
        Self { name: text::neutral(&source.uri()).into_owned(), class, file: Some(source.uri()), ..Self::default() }
    }

    fn of_document(document: &Document) -> Self {
        let scenarios = document
            .feature
            .iter()
            .flat_map(|feature| feature.scenarios.iter().chain(feature.rules.iter().flat_map(|rule| &rule.scenarios)));
        let mut seen = HashSet::new();
        let names = scenarios.map(|scenario| &scenario.heading.name);
        let shared_names = names.filter(|name| !seen.insert(*name)).cloned().collect();
        Self { name: label::document(document), shared_names, ..Self::of_source(&document.source) }
    }
}

impl Totals {
    fn plus(self, other: Self) -> Self {
        Self {
            tests: self.tests + other.tests,
            failures: self.failures + other.failures,
            errors: self.errors + other.errors,
            skipped: self.skipped + other.skipped,
        }
    }

    fn attributes(self, time: Duration) -> String {
        let (Self { tests, failures, errors, skipped }, time) = (self, time.as_secs_f64());
        format!(r#" tests="{tests}" failures="{failures}" errors="{errors}" skipped="{skipped}" time="{time:.3}""#)
    }
}
