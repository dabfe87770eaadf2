//! `stepwell run`.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use stepwell_base::Failure;
use stepwell_report::{ColorChoice, Console, ConsoleOptions, Format, Reporter, Verbosity, print_error};
use stepwell_runner::events::{Event, Problem, Verdict};
use stepwell_runner::{Depth, Options, Selection, Stop, survey};

use crate::arguments::RunArguments;
use crate::project::Project;
use crate::watch::{self, Watcher};
use crate::{interrupt, library, prompt, setup};

pub fn run(arguments: RunArguments, color: ColorChoice) -> Result<Verdict, Problem> {
    let stop = Stop::default();
    interrupt::watch(stop.clone())?;
    if arguments.watch { watch(&arguments, &stop, color) } else { run_once(arguments, &stop, color) }
}

/// Runs until interrupted. A mistake in a file or in the configuration is one more thing to wait for a change of.
fn watch(arguments: &RunArguments, stop: &Stop, color: ColorChoice) -> Result<Verdict, Problem> {
    let (mut watcher, mut paths) = (Watcher::start(&arguments.paths)?, arguments.paths.clone());
    loop {
        if let Err(problem) = run_once(RunArguments { paths, ..arguments.clone() }, stop, color) {
            print_error(&problem, color);
        }
        let Some(changed) = watcher.changes(&stop.steps)? else { return Ok(Verdict::Interrupted) };
        let files = Project::read().ok().and_then(|project| {
            let library = library::open(&project, stop.steps.clone()).ok()?;
            Some(survey(options(arguments.clone(), &project, stop), library, Depth::Files, None, &[]).files)
        });
        paths = watch::paths_after(&changed, &files.unwrap_or_default(), &arguments.paths);
    }
}

fn options(arguments: RunArguments, project: &Project, stop: &Stop) -> Options {
    Options {
        selection: Selection {
            paths: given_or(arguments.paths, project.paths.clone()),
            tags: given_or(arguments.tags, project.tags.clone()),
            names: arguments.name,
        },
        input_data: arguments.input_data,
        seed: arguments.seed,
        jobs: arguments.jobs.or(project.jobs),
        dry_run: arguments.dry_run,
        fail_fast: arguments.fail_fast || project.fail_fast,
        timeout: arguments.timeout.or(project.timeout),
        stop: stop.clone(),
        ..setup::options(project, &arguments.project)
    }
}

fn run_once(arguments: RunArguments, stop: &Stop, color: ColorChoice) -> Result<Verdict, Problem> {
    let project = Project::read()?;
    let library = library::open(&project, stop.steps.clone())?;
    let mut options = options(arguments.clone(), &project, stop);

    let verbosity = match (arguments.quiet, arguments.verbose) {
        (true, _) => Verbosity::Quiet,
        (_, true) => Verbosity::Verbose,
        _ => Verbosity::Normal,
    };
    let mut reporters = open_reports(&given_or(arguments.report, project.reports))?;
    let console = ConsoleOptions { color, verbosity };
    let is_debugged = arguments.debug || !arguments.breakpoints.is_empty();
    let patient = is_debugged.then(|| prompt::attach(&mut options, &arguments.breakpoints, console)).flatten();
    reporters.push(patient.unwrap_or_else(|| Box::new(Console::new(console))));
    let has_lost_a_report = Arc::new(AtomicBool::new(false));
    let lost = has_lost_a_report.clone();
    let summary = stepwell_runner::run(options, library, move |event: &Event| {
        for error in reporters.iter_mut().filter_map(|reporter| reporter.event(event).err()) {
            print_error(&Failure::error(error.to_string()).into(), color);
            lost.store(true, Ordering::Relaxed);
        }
    });
    let is_incomplete = has_lost_a_report.load(Ordering::Relaxed) && !summary.interrupted;
    Ok(if is_incomplete { Verdict::Invalid } else { summary.verdict() })
}

/// A list on the command line takes the place of the project's.
fn given_or<T>(given: Vec<T>, configured: Vec<T>) -> Vec<T> {
    if given.is_empty() { configured } else { given }
}

fn open_reports(reports: &[(Format, PathBuf)]) -> Result<Vec<Box<dyn Reporter>>, Failure> {
    let open = |(index, (format, path)): (usize, &(Format, PathBuf))| {
        if reports[..index].iter().any(|(_, earlier)| earlier == path) {
            let twice = Failure::error(format!("two reports would be written to {}", path.display()));
            return Err(twice.help("give each its own path"));
        }
        stepwell_report::open(*format, path).map_err(|error| Failure::error(error.to_string()))
    };
    reports.iter().enumerate().map(open).collect()
}
