//! `stepwell run`.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use stepwell_base::Failure;
use stepwell_report::{ColorChoice, Console, ConsoleOptions, Format, Reporter, Verbosity, print_error};
use stepwell_runner::events::{Event, Problem, Verdict};
use stepwell_runner::{Options, Selection, Setting, Settings, Stop};

use crate::arguments::RunArguments;
use crate::project::Project;
use crate::{interrupt, library};

/// Tells packs which profile `--env` names.
const ENV_SETTING: &str = "stepwell.env";

pub fn run(arguments: RunArguments, color: ColorChoice) -> Result<Verdict, Problem> {
    let stop = Stop::default();
    interrupt::watch(stop.clone())?;
    let project = Project::read()?;
    let library = library::open(&project, stop.steps.clone())?;
    let profile = arguments.env.as_deref().map_or(Ok(Default::default()), |name| project.profile(name));
    let unknown_profile = profile.as_ref().err().cloned();
    let given = arguments.env.map(|name| (ENV_SETTING.to_owned(), name)).into_iter().chain(arguments.settings);
    let settings = Settings {
        command_line: given.map(|(name, value)| Setting::named(&name, value, None)).collect(),
        profile: profile.unwrap_or_default(),
        project: project.settings,
        ..Settings::default()
    };
    let options = Options {
        selection: Selection {
            paths: given_or(arguments.paths, project.paths),
            tags: given_or(arguments.tags, project.tags),
            names: arguments.name,
        },
        uses: [project.uses, arguments.packs.uses].concat(),
        settings,
        unknown_profile,
        meta: [project.meta, arguments.meta].concat(),
        input_data: arguments.input_data,
        jobs: arguments.jobs.or(project.jobs),
        dry_run: arguments.dry_run,
        fail_fast: arguments.fail_fast || project.fail_fast,
        timeout: arguments.timeout.or(project.timeout),
        stop,
    };

    let verbosity = match (arguments.quiet, arguments.verbose) {
        (true, _) => Verbosity::Quiet,
        (_, true) => Verbosity::Verbose,
        _ => Verbosity::Normal,
    };
    let mut reporters = open_reports(&given_or(arguments.report, project.reports))?;
    reporters.push(Box::new(Console::new(ConsoleOptions { color, verbosity })));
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
