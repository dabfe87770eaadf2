//! The command line.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand};
use regex::Regex;
use stepwell_report::ColorChoice;
use stepwell_runner::{Shard, parse_jobs, parse_retries, parse_timeout};
use stepwell_syntax::tags::TagExpression;

use crate::commands::check::CheckArguments;
use crate::commands::init::InitArguments;
use crate::commands::mock::MockArguments;
use crate::commands::pack::PackCommand;
use crate::commands::repl::ReplArguments;
use crate::commands::report::ReportCommand;
use crate::editor::LspArguments;
use crate::help;
use crate::prompt::Breakpoint;
use crate::reporting::Report;

const RUN_HELP: &str = "\
Examples:
  stepwell run
  stepwell run features/orders.feature:14
  stepwell run --tags '@smoke and not @slow' --jobs auto --report junit=reports/junit.xml
  stepwell run --env staging -D http.base-url=http://localhost:8080
  stepwell run --watch --debug
  stepwell run --failed --report html=reports/index.html
  stepwell run --shard 2/4 --retry 1 --report messages=shards/2.ndjson

Exit codes:
  0    everything passed
  1    a scenario failed, or a step is undefined, ambiguous or pending
  2    a mistake in the command, the configuration or a file, or nothing to run
  130  interrupted";

/// Runs acceptance tests written in plain language.
#[derive(Parser)]
#[command(name = "stepwell", version, after_help = help::STEPWELL)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,

    /// When to use colour: auto, always or never
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    pub color: ColorChoice,
}

#[derive(Subcommand)]
pub enum Command {
    /// Run scenarios
    #[command(after_help = RUN_HELP)]
    Run(Box<RunArguments>),
    /// Find mistakes in features, specs and macros without running anything
    #[command(after_help = help::CHECK)]
    Check(CheckArguments),
    /// List the steps that features can use
    #[command(after_help = help::STEPS)]
    Steps(StepsArguments),
    /// Start a project, or configure an existing suite for Stepwell
    #[command(after_help = help::INIT)]
    Init(InitArguments),
    /// Type steps and see them run
    #[command(after_help = help::REPL)]
    Repl(ReplArguments),
    /// Serve an editor over the Language Server Protocol
    #[command(after_help = help::LSP)]
    Lsp(LspArguments),
    /// Work with the reports of earlier runs
    #[command(subcommand, after_help = help::REPORT)]
    Report(ReportCommand),
    /// Answer HTTP requests as features say, until interrupted
    #[command(after_help = help::MOCK)]
    Mock(MockArguments),
    /// Make, examine and install packs
    #[command(subcommand, after_help = help::PACK)]
    Pack(PackCommand),
    /// Print a script that completes these commands in a shell
    #[command(after_help = help::COMPLETIONS)]
    Completions {
        /// The shell that will read it
        shell: clap_complete::Shell,
    },
}

#[derive(Args, Clone)]
pub struct RunArguments {
    /// Files and folders to run [default: features/, else specs/]
    #[arg(value_name = "PATH[:LINE]")]
    pub paths: Vec<String>,

    #[command(flatten)]
    pub project: ProjectArguments,

    /// Run each feature once for each record of a CSV or JSON file
    #[arg(short, long, value_name = "FILE")]
    pub input_data: Option<String>,

    /// Run scenarios whose tags fit, as in '@a and not @b'; if repeated, all must fit
    #[arg(short, long, value_name = "EXPRESSION", value_parser = TagExpression::parse, help_heading = "Selection")]
    pub tags: Vec<TagExpression>,

    /// Run scenarios whose name matches; if repeated, any may match
    #[arg(short, long, value_name = "REGEX", help_heading = "Selection")]
    pub name: Vec<Regex>,

    /// Run what failed in the last run, and what it never reached
    #[arg(long, conflicts_with_all = ["shard", "watch"], help_heading = "Selection")]
    pub failed: bool,

    /// Run the Ith of N parts, which together hold each scenario once
    #[arg(long, value_name = "I/N", conflicts_with = "watch", help_heading = "Selection")]
    pub shard: Option<Shard>,

    /// Balance shards by an earlier run's Messages file, or a folder of them; may be repeated
    #[arg(long, value_name = "PATH", requires = "shard", help_heading = "Selection")]
    pub timings: Vec<PathBuf>,

    /// Try a failed scenario up to N more times; one that then passes is reported as flaky
    #[arg(long, value_name = "N", value_parser = parse_retries, help_heading = "Running")]
    pub retry: Option<usize>,

    /// How many scenarios to run at once [default: 1]
    #[arg(short, long, value_name = "N|auto", value_parser = parse_jobs, help_heading = "Running")]
    pub jobs: Option<usize>,

    /// How long one step may take, as in 500ms or 2m [default: 60s]
    #[arg(long, value_name = "DURATION", value_parser = parse_timeout, help_heading = "Running")]
    pub timeout: Option<Duration>,

    /// Make the same random data as the run that printed this seed
    #[arg(long, value_name = "N", help_heading = "Running")]
    pub seed: Option<u64>,

    /// Start no more scenarios once one has failed
    #[arg(long, help_heading = "Running")]
    pub fail_fast: bool,

    /// Match every step, and run none
    #[arg(long, help_heading = "Running")]
    pub dry_run: bool,

    /// Stay, and run again whatever a changed file bears on
    #[arg(short, long, help_heading = "Running")]
    pub watch: bool,

    /// On a terminal, open a prompt at a failure or a @Breakpoint, before teardown
    #[arg(long, conflicts_with = "dry_run", help_heading = "Debugging")]
    pub debug: bool,

    /// Like --debug, and also pause before the step on this line; may be repeated
    #[arg(long = "break", value_name = "FILE:LINE", conflicts_with = "dry_run", help_heading = "Debugging")]
    pub breakpoints: Vec<Breakpoint>,

    /// Also write a report: junit, messages, json, html or reportportal; may be repeated
    #[arg(long, value_name = "FORMAT=PATH", value_parser = Report::parse, help_heading = "Output")]
    pub report: Vec<Report>,

    /// Show every step and its log
    #[arg(short, long, conflicts_with = "quiet", help_heading = "Output")]
    pub verbose: bool,

    /// Show only failures and the summary
    #[arg(short, long, help_heading = "Output")]
    pub quiet: bool,
}

#[derive(Args)]
pub struct StepsArguments {
    /// List only the steps that mention all of these
    pub words: Vec<String>,

    #[command(flatten)]
    pub packs: PackArguments,

    /// Print the packs, with their steps and settings, as JSON
    #[arg(long)]
    pub json: bool,
}

#[derive(Args, Clone, Default)]
pub struct ProjectArguments {
    #[command(flatten)]
    pub packs: PackArguments,

    /// Give a setting; NAME:masked=VALUE keeps it out of every report
    #[arg(short = 'D', value_name = "NAME=VALUE", value_parser = setting)]
    pub settings: Vec<(String, String)>,

    /// Use the settings under [env.NAME] in stepwell.toml, and the properties in env/NAME/
    #[arg(long, value_name = "NAME")]
    pub env: Option<String>,

    /// Load macros and hooks from a .meta file, or from a folder of them; may be repeated
    #[arg(short, long, value_name = "PATH", value_delimiter = ',')]
    pub meta: Vec<String>,
}

#[derive(Args, Clone, Default)]
pub struct PackArguments {
    /// Packs to use, each by its name or the path of its .wasm file
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    pub uses: Vec<String>,
}

pub fn setting(text: &str) -> Result<(String, String), String> {
    let (name, value) = text.split_once('=').filter(|(name, _)| !name.is_empty()).ok_or("write it as NAME=VALUE")?;
    Ok((name.to_owned(), value.to_owned()))
}
