//! Reads the files that were asked for, and selects the scenarios to run.

mod dialects;
mod discover;
mod environments;
mod everything;
mod fingerprint;
mod meta;
mod planner;
mod read;
mod select;
mod specs;
mod typed;

use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use stepwell_base::Failure;
use stepwell_syntax::records::Record;
use stepwell_syntax::{CaseRef, Document, Location, Source};

use crate::definitions::{Layers, RowSource};
use crate::execute::Job;
use crate::pack::Variation;
use crate::rules::Rules;
use crate::{Settings, Vocabulary};
pub(crate) use dialects::with_defaults;
pub(crate) use discover::without_lines;
pub(crate) use environments::add_environments;
pub(crate) use everything::{Surveyed, plan_all};
pub use everything::{is_library, is_test};
pub use fingerprint::Fingerprint;
use planner::Planner;
pub(crate) use read::{Unusable, source as read_source};
pub(crate) use typed::{typed_metas, typed_step};

/// A document with selected scenarios.
#[derive(Clone)]
pub(crate) struct FeaturePlan {
    pub id: usize,
    pub document: Arc<Document>,
    pub vocabulary: Arc<Vocabulary>,
    pub settings: Arc<Settings>,
    pub rules: Rules,
    pub definitions: Layers,
    pub variation: Variation,
    pub entries: Vec<Entry>,
    /// Whether the reports have been told of the document.
    pub is_announced: Arc<AtomicBool>,
}

/// One scenario, or as many as a source has rows.
#[derive(Clone)]
pub(crate) struct Entry {
    pub case: CaseRef,
    pub source: Option<Box<RowSource>>,
    pub id: Fingerprint,
    /// Whether every shard reads the source, and keeps its share of the rows.
    pub deals_rows: bool,
}

impl Entry {
    pub fn new(case: CaseRef, source: Option<RowSource>) -> Self {
        Self { case, source: source.map(Box::new), id: Fingerprint::default(), deals_rows: false }
    }
}

impl FeaturePlan {
    /// For a file that is not parsed yet.
    pub fn bare(source: Arc<Source>, vocabulary: Arc<Vocabulary>, settings: Arc<Settings>) -> Self {
        let document = Arc::new(Document { source, uses: Vec::new(), feature: None, comments: Vec::new() });
        let (rules, definitions, variation, entries, is_announced) = Default::default();
        Self { id: 0, document, vocabulary, settings, rules, definitions, variation, entries, is_announced }
    }

    pub fn location(&self) -> Location {
        let heading = self.document.feature.as_ref().map(|feature| feature.heading.position);
        Location { source: self.document.source.clone(), position: heading.unwrap_or_default() }
    }

    /// Tells apart the runs of one file: its variations, and its input records.
    pub fn round(&self, input: Option<&(usize, Record)>) -> Fingerprint {
        let variation = Fingerprint::default().text(&self.variation.name).row(0, &self.variation.variables);
        input.map_or(variation, |(number, record)| variation.row(*number, record))
    }

    /// How many it has, unless rows are read as it runs.
    pub fn scenarios(&self) -> Option<usize> {
        self.entries.iter().all(|entry| entry.source.is_none()).then_some(self.entries.len())
    }
}

/// Whatever goes wrong is reported, and the rest is still planned.
pub(crate) fn plan(job: &Rc<Job>) -> Vec<Arc<FeaturePlan>> {
    let run = &job.run;
    let Ok(mut planner) = Planner::new(job).map_err(|failure| run.fail(failure, None)) else { return Vec::new() };
    if run.options.is_prompt {
        let plans = typed::empty_scenario(&mut planner).map_err(|unusable| unusable.report(run));
        return plans.into_iter().flatten().map(Arc::new).collect();
    }
    let mut targets =
        discover::targets(&run.options.selection.paths, &planner.specs, &mut |failure| run.fail(failure, None));
    let rerun = run.options.selection.rerun.as_ref();
    targets.retain(|target| rerun.is_none_or(|rerun| rerun.has_file(&target.path)));
    targets.iter().for_each(|target| run.ledger.set_planned(&target.path, false));
    if targets.iter().any(|target| planner.specs.is_spec(&target.path)) && !planner.prepare_for_specs() {
        return Vec::new();
    }
    let mut features = Vec::new();
    for (id, target) in targets.iter().enumerate().take_while(|_| !run.is_stopped()) {
        match planner.feature(id, target) {
            Ok(plans) => {
                run.ledger.set_planned(&target.path, true);
                features.extend(plans);
            }
            Err(unusable) => unusable.report(run),
        }
    }
    if features.is_empty() && rerun.is_none() && !run.has_errors() && !run.is_stopped() {
        let check = "check the lines, --tags and --name that you gave";
        let (why, help) = match planner.found {
            0 => ("the files hold no scenario".to_owned(), "write one under `Feature:`, starting with `Scenario:`"),
            1 => ("the one scenario is not selected".to_owned(), check),
            found => (format!("none of the {found} scenarios is selected"), check),
        };
        run.fail(Failure::error(format!("there is nothing to run: {why}")).help(help), None);
    }
    select::narrow_to_focus(run, &mut features);
    select::refuse_without_steps(run, &mut features);
    features.into_iter().map(Arc::new).collect()
}
