//! Reads what a user types at a prompt, and plans the empty scenario in which a prompt of its own stands.

use std::path::Path;
use std::rc::Rc;

use stepwell_base::Failure;
use stepwell_syntax::{Source, Step, gherkin};

use super::discover::{self, Target};
use super::meta::{Meta, Metas};
use super::planner::Planner;
use super::{FeaturePlan, Unusable, dialects, read};
use crate::execute::Job;

const PATH: &str = "(prompt)";
const HEAD: &str = "Feature: Prompt\nScenario: Prompt\n";

pub(super) fn empty_scenario(planner: &mut Planner<'_>) -> Result<Vec<FeaturePlan>, Unusable> {
    if planner.specs.are_present() && !planner.prepare_for_specs() {
        return Err(Unusable::Reported);
    }
    let target = Target { path: PATH.into(), lines: None };
    let plans = planner.written(0, &target, Source::new(PATH, format!("# language: en\n{HEAD}")))?;
    Ok(plans.into_iter().take(1).collect())
}

/// A step's text with a keyword before it, unless it has one.
fn with_keyword(text: &str) -> String {
    let keywords = gherkin::vocabulary("en").map(|(_, steps)| steps).unwrap_or_default();
    let has_one = keywords.iter().any(|keyword| text.starts_with(keyword));
    format!("{}{text}", if has_one { "" } else { "* " })
}

/// One step, with the doc string or table below it.
pub(crate) fn typed_step(job: &Rc<Job>, plan: &FeaturePlan, text: &str) -> Result<Step, Failure> {
    // A directive belongs to the scenario below it, so here it is taken for the step that it is.
    let text = with_keyword(text.trim().trim_start_matches("#!").trim_start());
    let read = || {
        let source = dialects::rewritten(job, plan, &Source::new(PATH, format!("{HEAD}{text}\n")))?;
        let document = gherkin::parse(source.clone(), "en").map_err(|errors| Unusable::Broken(source, errors))?;
        read::mask_literals(&job.run, &document)?;
        Ok::<_, Unusable>(document)
    };
    let document = read().map_err(|unusable| unusable.into_problem().failure)?;
    let mut steps = document.scenarios().flat_map(|scenario| &document.case(scenario).scenario.steps);
    match (steps.next(), steps.next()) {
        (Some(step), None) => Ok(step.clone()),
        _ => Err(Failure::error("this is not one step").help("`:help` says what can be typed")),
    }
}

/// The meta files at a path and those that they import, read afresh.
pub(crate) fn typed_metas(job: &Rc<Job>, plan: &FeaturePlan, path: &Path) -> Result<Vec<Rc<Meta>>, Unusable> {
    let bare = FeaturePlan::bare(Source::new(PATH, ""), plan.vocabulary.clone(), plan.settings.clone());
    let files = discover::meta_files(&[path.to_string_lossy().into_owned()])?;
    Metas::default().for_feature(job, &FeaturePlan { rules: plan.rules.clone(), ..bare }, &files)
}
