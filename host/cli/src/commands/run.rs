//! `stepwell run`.

use stepwell_report::{ColorChoice, Console, ConsoleOptions, Verbosity, last_run, print_error, print_warning};
use stepwell_runner::events::{Event, Problem, Summary, Verdict};
use stepwell_runner::{Depth, Options, Selection, Stop, survey};

use crate::arguments::RunArguments;
use crate::commands::report;
use crate::project::Project;
use crate::reporting::Reports;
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
    let common = setup::options(project, &arguments.project);
    let settings = &common.settings;
    Options {
        selection: Selection {
            paths: given_or(arguments.paths, common.selection.paths),
            tags: given_or(arguments.tags, setup::key(settings, "tags", &project.tags)),
            names: arguments.name,
            shard: arguments.shard,
            ..Selection::default()
        },
        input_data: arguments.input_data,
        seed: arguments.seed,
        jobs: arguments.jobs.or(setup::key(settings, "jobs", &project.jobs)),
        retries: arguments.retry.or(setup::key(settings, "retry", &project.retry)),
        dry_run: arguments.dry_run,
        fail_fast: arguments.fail_fast || setup::key(settings, "fail-fast", &project.fail_fast),
        timeout: arguments.timeout.or(common.timeout),
        stop: stop.clone(),
        ..common
    }
}

fn run_once(arguments: RunArguments, stop: &Stop, color: ColorChoice) -> Result<Verdict, Problem> {
    let project = Project::read()?;
    let library = library::open(&project, stop.steps.clone())?;
    if !arguments.watch {
        // The process ends with the run, and sooner if it does not first unload the packs.
        std::mem::forget(library.clone());
    }
    let mut options = options(arguments.clone(), &project, stop);
    options.selection.timings = report::timings(&arguments.timings)?;
    if arguments.failed {
        // The last run's selection takes the place of the project's.
        let (paths, tags, names) = (arguments.paths, arguments.tags, arguments.name);
        options.selection = Selection { paths, tags, names, rerun: Some(last_run::read()?), ..Selection::default() };
    }

    let verbosity = match (arguments.quiet, arguments.verbose) {
        (true, _) => Verbosity::Quiet,
        (_, true) => Verbosity::Verbose,
        _ => Verbosity::Normal,
    };
    let console = ConsoleOptions { color, verbosity };
    let is_debugged = arguments.debug || !arguments.breakpoints.is_empty();
    let patient = is_debugged.then(|| prompt::attach(&mut options, &arguments.breakpoints, console)).flatten();
    let console = patient.unwrap_or_else(|| Box::new(Console::new(console)));
    let mut reports = Reports::open(&given_or(arguments.report, project.reports), console, &stop.teardown, color)?;
    options.inquiry = reports.inquiry.take();
    Ok(reports.feed(|mut listener| {
        stepwell_runner::run(options, library, move |event: &Event| {
            if let Event::RunFinished(Summary { leftovers: Some(leftovers), .. }) = event {
                last_run::write(leftovers).unwrap_or_else(|failure| print_warning(&failure.into(), color));
            }
            listener(event);
        })
    }))
}

/// A list on the command line takes the place of the project's.
fn given_or<T>(given: Vec<T>, configured: Vec<T>) -> Vec<T> {
    if given.is_empty() { configured } else { given }
}
