//! Reads the files that were asked for, and selects the scenarios to run.

mod discover;
mod read;

use std::collections::{HashMap, HashSet};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use stepwell_base::Failure;
use stepwell_syntax::tags::TagExpression;
use stepwell_syntax::{Case, CaseRef, Document, Location, Position, gherkin};

use crate::events::{Event, Problem};
use crate::run::Run;
use crate::state::Store;
use crate::{Selection, Settings, Vocabulary};
use discover::Target;

/// Set to `warn` where a description only looks like a mistyped keyword.
const TYPOS_SETTING: &str = "stepwell.mistyped-keywords";

/// A document with selected scenarios. It is dropped, and its scope ends, after the last of them.
pub(crate) struct FeaturePlan {
    pub id: usize,
    pub document: Arc<Document>,
    pub vocabulary: Arc<Vocabulary>,
    pub settings: Arc<Settings>,
    pub cases: Vec<CaseRef>,
    pub store: Store,
    /// Whether the reports have been told of the document.
    pub is_announced: AtomicBool,
}

impl FeaturePlan {
    pub fn location(&self) -> Location {
        let heading = self.document.feature.as_ref().map(|feature| feature.heading.position);
        Location { source: self.document.source.clone(), position: heading.unwrap_or_default() }
    }
}

/// Whatever goes wrong is reported, and the rest is still planned.
pub(crate) fn plan(run: &Run) -> Vec<FeaturePlan> {
    let settings = Arc::new(run.options.settings.clone());
    let mut planner = Planner { run, settings, vocabularies: HashMap::new(), reported: HashSet::new(), found: 0 };
    let mut features = Vec::new();
    match run.library.vocabulary(&run.options.uses) {
        Ok(vocabulary) => drop(planner.vocabularies.insert(run.options.uses.clone(), Arc::new(vocabulary))),
        Err(failure) => {
            run.fail(failure, None);
            return features;
        }
    }
    let targets = discover::targets(&run.options.selection.paths, &mut |failure| run.fail(failure, None));
    let targets = targets.iter().take_while(|_| !run.is_stopped());
    features.extend(targets.enumerate().filter_map(|(id, target)| planner.feature(id, target)));
    if features.is_empty() && !run.has_errors() && !run.is_stopped() {
        let check = "check the lines, --tags and --name that you gave";
        let (why, help) = match planner.found {
            0 => ("the files hold no scenario".to_owned(), "write one under `Feature:`, starting with `Scenario:`"),
            1 => ("the one scenario is not selected".to_owned(), check),
            found => (format!("none of the {found} scenarios is selected"), check),
        };
        run.fail(Failure::error(format!("there is nothing to run: {why}")).help(help), None);
    }
    features
}

struct Planner<'a> {
    run: &'a Run,
    settings: Arc<Settings>,
    vocabularies: HashMap<Vec<String>, Arc<Vocabulary>>,
    /// Messages about settings, which many documents share.
    reported: HashSet<String>,
    /// Scenarios, selected or not.
    found: usize,
}

impl Planner<'_> {
    fn feature(&mut self, id: usize, target: &Target) -> Option<FeaturePlan> {
        let run = self.run;
        let document = Arc::new(read::document(&target.path).map_err(|event| run.emit(*event)).ok()?);
        let at = |position| Some(Location { source: document.source.clone(), position });
        let settings = read::settings_beside(&target.path, &self.settings).map_err(|event| run.emit(*event)).ok()?;
        run.mask_settings(&settings);

        let only_warn = settings.get(TYPOS_SETTING).is_some_and(|setting| setting.value == "warn");
        for suspect in gherkin::suspects(&document) {
            let mut failure = Failure::error(suspect.message);
            failure.help = suspect.help;
            let failure = failure.note(format!("if it is prose, reword it, or set {TYPOS_SETTING} to \"warn\""));
            let problem = Problem { failure, location: at(suspect.position) };
            run.emit(if only_warn { Event::Warning(problem) } else { Event::Error(problem) });
        }
        for &line in target.lines.iter().flatten() {
            if !document.cases().any(|case| document.case(case).covers_line(line)) {
                let missed = Failure::error(format!("there is no scenario at {}:{line}", document.source.uri()));
                run.fail(missed, document.source.line(line).and(at(Position { line, column: 1 })));
            }
        }

        let all = document.cases().count();
        self.found += all;
        if all == 0 {
            run.emit(Event::Document { id, document });
            return None;
        }
        let selection = &run.options.selection;
        let cases: Vec<CaseRef> =
            document.cases().filter(|case| selects(selection, target, document.case(*case))).collect();
        cases.first()?;
        let vocabulary = self.vocabulary(&document).map_err(|problem| run.emit(Event::Error(problem))).ok()?;
        self.check_settings(&settings, &vocabulary);
        let (store, is_announced) = Default::default();
        Some(FeaturePlan { id, document, vocabulary, settings, cases, store, is_announced })
    }

    fn vocabulary(&mut self, document: &Document) -> Result<Arc<Vocabulary>, Problem> {
        let mut names = self.run.options.uses.clone();
        let problem = |failure, position| Problem {
            failure,
            location: Some(Location { source: document.source.clone(), position }),
        };
        for used in &document.uses {
            self.run.library.load(&used.text).map_err(|failure| problem(failure, used.position))?;
            names.push(used.text.clone());
        }
        if let Some(vocabulary) = self.vocabularies.get(&names) {
            return Ok(vocabulary.clone());
        }
        let first_use = document.uses.first().map(|used| used.position).unwrap_or_default();
        let vocabulary = self.run.library.vocabulary(&names).map_err(|failure| problem(failure, first_use))?;
        Ok(self.vocabularies.entry(names).or_insert(Arc::new(vocabulary)).clone())
    }

    /// A mistyped setting is an error in the project's own file. Elsewhere it may be meant for another tool.
    fn check_settings(&mut self, settings: &Settings, vocabulary: &Vocabulary) {
        for problem in settings.unknown(vocabulary) {
            if self.reported.insert(problem.failure.message.clone()) {
                self.run.emit(if problem.location.is_some() { Event::Error(problem) } else { Event::Warning(problem) });
            }
        }
    }
}

fn selects(selection: &Selection, target: &Target, case: Case<'_>) -> bool {
    let has_tags =
        |expression: &TagExpression| expression.matches(&case.tags().map(|tag| tag.text.as_str()).collect::<Vec<_>>());
    target.lines.as_ref().is_none_or(|lines| lines.iter().any(|line| case.covers_line(*line)))
        && selection.tags.iter().all(has_tags)
        && (selection.names.is_empty() || selection.names.iter().any(|name| name.is_match(&case.name())))
}
