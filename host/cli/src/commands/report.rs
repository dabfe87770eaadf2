//! `stepwell report merge`, and the timings that `--timings` reads from the same files.

use std::path::PathBuf;

use clap::{Args, Subcommand};
use stepwell_base::{Cancel, Failure};
use stepwell_report::{ColorChoice, Console, ConsoleOptions, Merge, Verbosity};
use stepwell_runner::Timings;
use stepwell_runner::events::{Problem, Verdict};

use crate::arguments::{self, ProjectArguments};
use crate::project::Project;
use crate::reporting::{Report, Reports};
use crate::{disk, help, setup};

#[derive(Subcommand)]
pub enum ReportCommand {
    /// Turn the Messages files of a run's shards into any report
    #[command(after_help = help::REPORT)]
    Merge(MergeArguments),
}

#[derive(Args)]
pub struct MergeArguments {
    /// Messages files, and folders that hold them as *.ndjson
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,

    /// Write a report: junit, messages, json, html or reportportal; may be repeated
    #[arg(long, value_name = "FORMAT=PATH", value_parser = Report::parse)]
    report: Vec<Report>,

    /// Give a setting for ReportPortal
    #[arg(short = 'D', value_name = "NAME=VALUE", value_parser = arguments::setting)]
    settings: Vec<(String, String)>,

    /// Use the settings under [env.NAME] in stepwell.toml
    #[arg(long, value_name = "NAME")]
    env: Option<String>,

    /// List every scenario, and not only the failures
    #[arg(short, long)]
    verbose: bool,
}

pub fn perform(ReportCommand::Merge(arguments): ReportCommand, color: ColorChoice) -> Result<Verdict, Problem> {
    let MergeArguments { paths, report, settings, env, verbose } = arguments;
    let outputs = Vec::from_iter(report.iter().filter_map(|report| report.path()?.canonicalize().ok()));
    let is_output = |path: &PathBuf| path.canonicalize().is_ok_and(|real| outputs.contains(&real));
    if let Some(path) = paths.iter().find(|path| is_output(path)) {
        let lost = Failure::error(format!("{} is to be merged, and would be overwritten", path.display()));
        return Err(lost.help("give the report another path").into());
    }
    let mut files = messages_files(&paths)?;
    files.retain(|file| !is_output(file));
    if files.is_empty() {
        let none = Failure::error("there is nothing to merge: the folders hold no .ndjson file");
        return Err(none.help("have each shard write one with --report messages=PATH").into());
    }
    let merge = Merge::open(&files)?;
    merge.check_overlap()?;

    let verbosity = if verbose { Verbosity::Normal } else { Verbosity::Quiet };
    let console = Box::new(Console::new(ConsoleOptions { color, verbosity }));
    let reports = Reports::open(&report, console, &Cancel::default(), color)?;
    if let Some(inquire) = &reports.inquiry {
        let options = setup::options(&Project::read()?, &ProjectArguments { settings, env, ..Default::default() });
        options.unknown_profile.map_or(Ok(()), Err)?;
        inquire(&options.settings)?;
    }
    Ok(reports.feed(|listener| merge.replay(listener)))
}

/// A file that was cut short still tells of the scenarios that it has.
pub fn timings(paths: &[PathBuf]) -> Result<Timings, Failure> {
    let mut timings = Timings::default();
    let merge = messages_files(paths).and_then(|files| Merge::open(&files));
    merge.map_err(|failure| failure.note("it is given with --timings"))?.replay(|event| timings.learn(event));
    Ok(timings)
}

/// Each file once, and a folder's at any depth.
fn messages_files(paths: &[PathBuf]) -> Result<Vec<PathBuf>, Failure> {
    let mut files = Vec::new();
    for path in paths {
        if path.is_dir() {
            let within = disk::list(path, &|_| true)?.into_iter();
            files.extend(within.filter(|file| file.extension().is_some_and(|extension| extension == "ndjson")));
        } else {
            files.push(path.clone());
        }
    }
    files.sort();
    let mut seen = std::collections::HashSet::new();
    files.retain(|file| seen.insert(file.canonicalize().unwrap_or_else(|_| file.clone())));
    Ok(files)
}
