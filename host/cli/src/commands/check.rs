//! `stepwell check`.

use clap::Args;
use stepwell_base::{Cancel, Failure};
use stepwell_report::piece::{self, count};
use stepwell_report::{ColorChoice, Palette, style};
use stepwell_runner::events::{Problem, Verdict};
use stepwell_runner::{Depth, Finding, Gravity, survey};

use crate::arguments::ProjectArguments;
use crate::project::Project;
use crate::stdout::print;
use crate::{grants, library, setup};

#[derive(Args)]
pub struct CheckArguments {
    /// Files and folders to check [default: those that `stepwell run` takes]
    #[arg(value_name = "PATH")]
    paths: Vec<String>,

    #[command(flatten)]
    project: ProjectArguments,

    /// Fail on warnings too
    #[arg(long)]
    strict: bool,
}

pub fn check(arguments: CheckArguments, color: ColorChoice) -> Result<Verdict, Problem> {
    let project = Project::read()?;
    let mut options = setup::unfiltered(&project, &arguments.project);
    // A macro that some files do not call may well be called by the others.
    let depth = if arguments.paths.is_empty() { Depth::Project } else { Depth::Steps };
    if !arguments.paths.is_empty() {
        options.selection.paths = arguments.paths;
    }
    let mut survey = survey(options, library::open(&project, Cancel::default())?, depth, None, &[]);
    grants::add_missing(&mut survey, &project);

    let has_errors = survey.findings.list.iter().any(|finding| finding.gravity != Gravity::Warning);
    if depth == Depth::Project && survey.findings.scenarios == 0 && !has_errors {
        let nothing = Failure::error("there is nothing to run: the files hold no scenario");
        survey.findings.add(Gravity::Invalid, nothing.into());
    }

    let mut findings = survey.findings.list;
    findings.sort_by_cached_key(|finding| {
        finding.problem.location.as_ref().map(|location| (location.source.path.clone(), location.position))
    });
    let palette = Palette::of(&std::io::stdout(), color);
    for Finding { gravity, problem } in &findings {
        let render = if *gravity == Gravity::Warning { piece::warning } else { piece::error };
        print(&format!("{}\n", render(problem, palette)))?;
    }

    let verdict = match findings.iter().map(|finding| finding.gravity).max() {
        Some(Gravity::Invalid) => Verdict::Invalid,
        Some(Gravity::Fails) => Verdict::Failed,
        Some(Gravity::Warning) if arguments.strict => Verdict::Failed,
        _ => Verdict::Passed,
    };
    let warnings = findings.iter().filter(|finding| finding.gravity == Gravity::Warning).count();
    let result = match findings.len() {
        0 => "no problems".to_owned(),
        all => format!("{}, {}", count(all - warnings, "error"), count(warnings, "warning")),
    };
    let result = palette.paint(if verdict == Verdict::Passed { style::GOOD } else { style::BAD }, result);
    let (scenarios, files) = (count(survey.findings.scenarios, "scenario"), count(survey.files.len(), "file"));
    print(&format!("Checked {scenarios} in {files}: {result}\n"))?;
    Ok(verdict)
}
