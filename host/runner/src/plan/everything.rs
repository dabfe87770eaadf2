//! Plans files for a survey, which also wants to know of those that hold nothing to run or cannot be read.

use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use stepwell_syntax::Source;

use super::discover::{self, FEATURE, META, STEP_MACROS, Target, has_extension};
use super::planner::Planner;
use super::specs::{CONCEPT, SPEC};
use super::{FeaturePlan, read};
use crate::execute::Job;

pub(crate) struct Surveyed {
    pub path: PathBuf,
    pub is_usable: bool,
    pub plans: Vec<Arc<FeaturePlan>>,
}

/// Whether a file holds macros, hooks or concepts for others to load.
pub fn is_library(path: &Path) -> bool {
    [META, STEP_MACROS, CONCEPT].iter().any(|extension| has_extension(path, extension))
}

/// Whether the name alone says that a file holds scenarios.
pub fn is_test(path: &Path) -> bool {
    has_extension(path, FEATURE) || has_extension(path, SPEC)
}

/// The selected files or those in `only`, then those in `also` that are neither among them nor loaded by them.
pub(crate) fn plan_all(job: &Rc<Job>, only: Option<&[PathBuf]>, also: &[PathBuf]) -> Vec<Surveyed> {
    let run = &job.run;
    let Ok(mut planner) = Planner::new(job).map_err(|failure| run.fail(failure, None)) else { return Vec::new() };
    planner.keeps_all = true;
    let whole = |path: &PathBuf| Target { path: path.clone(), lines: None };
    let mut report = |failure| {
        // An editor's file is worth a look even where the project has nothing to run.
        if also.is_empty() {
            run.fail(failure, None);
        }
    };
    let mut targets = match only {
        Some(paths) => paths.iter().map(whole).collect(),
        None => discover::targets(&run.options.selection.paths, &planner.specs, &mut report),
    };
    let others: Vec<_> = also.iter().filter(|path| targets.iter().all(|target| target.path != **path)).collect();
    targets.extend(others.into_iter().map(whole));
    targets.sort_by_key(|target| is_library(&target.path));
    let needs_concepts = |path: &Path| planner.specs.is_spec(path) || has_extension(path, CONCEPT);
    let lacks_concepts = targets.iter().any(|target| needs_concepts(&target.path)) && !planner.prepare_for_specs();

    let mut files = Vec::<Surveyed>::new();
    for (id, target) in targets.iter().enumerate() {
        let path = &target.path;
        let layers = files.iter().flat_map(|file| &file.plans).flat_map(|plan| &plan.definitions.0);
        if is_library(path) && layers.flat_map(|layer| layer.files()).any(|loaded| loaded == path) {
            continue;
        }
        // Without its concepts, most steps of a spec would be called undefined.
        let is_readable = !(is_library(path) || lacks_concepts && planner.specs.is_spec(path));
        let own = is_readable.then(|| planner.feature(id, target).map_err(|unusable| unusable.report(run)).ok());
        let (is_usable, plans) = match own.flatten() {
            Some(plans) => (true, plans),
            None => (false, stand_in(job, &mut planner, id, path)),
        };
        let is_usable = is_usable || is_library(path) && !plans.is_empty();
        files.push(Surveyed { path: path.clone(), is_usable, plans: plans.into_iter().map(Arc::new).collect() });
    }
    files
}

/// The plan of a file without scenarios in the same place, which has the same packs and loads the same macros.
fn stand_in(job: &Rc<Job>, planner: &mut Planner<'_>, id: usize, path: &Path) -> Vec<FeaturePlan> {
    let source = if planner.specs.is_spec(path) || has_extension(path, CONCEPT) {
        Source::new(path.with_extension(SPEC), "# Spec\n## Scenario\n* step\n")
    } else {
        let written = read::latest(&job.run, path).ok().filter(|_| !is_library(path));
        let lines = written.iter().flat_map(|source| source.text.lines()).map(str::trim);
        let header = lines.filter(|line| line.starts_with("@Import") || line.to_lowercase().starts_with("uses:"));
        let header: String = header.flat_map(|line| [line, "\n"]).collect();
        Source::new(path.with_extension(FEATURE), format!("# language: en\n{header}Feature: Feature\n"))
    };
    let target = Target { path: source.path.clone(), lines: None };
    let planned = planner.written(id, &target, source).map_err(|unusable| {
        if is_library(path) {
            unusable.report(&job.run);
        }
    });
    planned.unwrap_or_default().into_iter().map(|plan| FeaturePlan { entries: Vec::new(), ..plan }).collect()
}
