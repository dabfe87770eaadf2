//! Learns all that can be known of a project without running a step: what its files load, what their steps mean,
//! and what is wrong with them.

mod findings;
mod inputs;

use std::collections::{BTreeMap, HashSet};
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use stepwell_base::{Failure, Json};

use crate::events::{Event, HookResult, Problem};
use crate::execute::{Job, declaration, rehearse};
use crate::plan::{FeaturePlan, Surveyed, plan_all};
use crate::run::conduct;
use crate::{Library, Options, Phrasebook, schedule};
pub use findings::{Finding, Findings, Gravity, Line};

/// How much a survey looks at.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Depth {
    /// Reads the files, and matches no step.
    Files,
    /// Also matches every step.
    Steps,
    /// Also takes the files to be all that there are, so that a macro that none calls is unused.
    Project,
}

pub struct Survey {
    pub files: Vec<SurveyedFile>,
    pub findings: Findings,
}

pub struct SurveyedFile {
    pub path: PathBuf,
    /// False if it, or a file that it loads, cannot be read.
    pub is_usable: bool,
    pub has_scenarios: bool,
    /// The files that give it macros and hooks.
    pub loads: Vec<PathBuf>,
    pub phrasebook: Option<Phrasebook>,
}

/// Surveys the files that the options select, unless `only` names others, and those in `also`.
pub fn survey(options: Options, library: Library, depth: Depth, only: Option<&[PathBuf]>, also: &[PathBuf]) -> Survey {
    let shared = Arc::new(Mutex::new(Findings::default()));
    let (heard, mut files) = (shared.clone(), Vec::new());
    let mut options = Options { dry_run: true, fail_fast: false, jobs: Some(1), ..options };
    options.settings.force("fail-fast", "false");
    conduct(options, library, Box::new(move |event: &Event| lock(&heard).hear(event)), None, |run| {
        let job = Job::new(run, 0);
        let surveyed = plan_all(&job, only, also);
        files = surveyed.iter().map(SurveyedFile::of).collect();
        if depth != Depth::Files {
            let plans: Vec<_> = surveyed.into_iter().flat_map(|file| file.plans).collect();
            let filled: Vec<_> = plans.iter().filter(|plan| !plan.entries.is_empty()).cloned().collect();
            schedule::execute(&job, &filled, filled.clone(), 1);
            uncalled_macros(&job, &plans, &shared, depth == Depth::Project && !run.has_errors());
            let missing = inputs::missing(&job, &plans, &lock(&shared).lines);
            missing.into_iter().for_each(|problem| run.emit(Event::Warning(problem)));
        }
        run.store.close();
        None
    });
    let findings = std::mem::take(&mut *lock(&shared));
    Survey { files, findings }
}

/// What each dialect that can be named answers when one of its functions is called, if it has that function.
pub fn ask_every_dialect(library: Library, function: &str) -> BTreeMap<String, Json> {
    let mut answers = BTreeMap::new();
    conduct(Options::default(), library, Box::new(|_: &Event| ()), None, |run| {
        let job = Job::new(run, 0);
        for pack in run.library.known().into_iter().filter(|pack| pack.is_dialect()) {
            answers.extend(declaration(&job, &pack, function).map(|answer| (pack.name.to_string(), answer)));
        }
        None
    });
    answers
}

fn lock(findings: &Mutex<Findings>) -> MutexGuard<'_, Findings> {
    findings.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Matches the steps of the macros that no scenario has reached.
fn uncalled_macros(job: &Rc<Job>, plans: &[Arc<FeaturePlan>], findings: &Mutex<Findings>, are_unused: bool) {
    let (called, mut seen) = (lock(findings).called.clone(), HashSet::new());
    for plan in plans {
        for definition in plan.definitions.macros().filter(|definition| seen.insert(Arc::as_ptr(definition))) {
            let location = definition.body.location();
            if called.contains(&location.origin()) {
                continue;
            }
            if let Some(result) = rehearse(job, plan, definition) {
                let hook = HookResult { document_id: None, is_teardown: false, result };
                job.run.emit(Event::HookFinished(Box::new(hook)));
            }
            if are_unused {
                let kind = if definition.is_concept { "concept" } else { "macro" };
                let unused = Failure::error(format!("no scenario uses the {kind} \"{}\"", definition.title));
                let failure = unused.help("call it, or remove it");
                job.run.emit(Event::Warning(Problem { failure, location: Some(location) }));
            }
        }
    }
}

impl SurveyedFile {
    fn of(file: &Surveyed) -> Self {
        let plan = file.plans.first();
        let loads = plan.iter().flat_map(|plan| &plan.definitions.0).flat_map(|layer| layer.files());
        Self {
            path: file.path.clone(),
            is_usable: file.is_usable,
            has_scenarios: plan.is_some_and(|plan| !plan.entries.is_empty()),
            loads: loads.filter(|path| **path != file.path).cloned().collect(),
            phrasebook: plan.map(|plan| Phrasebook::of(plan)),
        }
    }
}
