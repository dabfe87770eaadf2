//! The `stepwell` command.

mod arguments;
mod authoring;
mod commands;
mod disk;
mod editor;
mod grants;
mod help;
mod interrupt;
mod library;
mod phrases;
mod project;
mod prompt;
mod reporting;
mod setup;
mod stdout;
mod watch;

use std::process::ExitCode;

use clap::Parser;
use stepwell_capabilities::{documents, script};
use stepwell_runner::events::Verdict;

use arguments::{Arguments, Command};

fn main() -> ExitCode {
    if std::env::args_os().nth(1).is_some_and(|first| first == script::WORKER_ARGUMENT) {
        script::serve();
    }
    if std::env::args_os().nth(1).is_some_and(|first| first == documents::PDF_ARGUMENT) {
        return documents::serve_pdf();
    }
    stepwell_capabilities::platform::raise_descriptor_limit();
    let Arguments { command, color } = Arguments::parse();
    let outcome = match command {
        Command::Run(arguments) => commands::run::run(*arguments, color),
        Command::Check(arguments) => commands::check::check(arguments, color),
        Command::Init(arguments) => commands::init::init(arguments).map(|()| Verdict::Passed),
        Command::Repl(arguments) => commands::repl::start(&arguments, color),
        Command::Lsp(arguments) => editor::serve(arguments),
        Command::Completions { shell } => commands::completions::print_script(shell).map(|()| Verdict::Passed),
        Command::Report(command) => commands::report::perform(command, color),
        Command::Mock(arguments) => commands::mock::serve(arguments, color),
        Command::Steps(arguments) => commands::steps::list(&arguments, color).map(|()| Verdict::Passed),
        Command::Pack(command) => commands::pack::perform(command, color).map(|()| Verdict::Passed),
    };
    let verdict = outcome.unwrap_or_else(|problem| {
        stepwell_report::print_error(&problem, color);
        Verdict::Invalid
    });
    ExitCode::from(exit_code(verdict))
}

fn exit_code(verdict: Verdict) -> u8 {
    match verdict {
        Verdict::Passed => 0,
        Verdict::Failed => 1,
        Verdict::Invalid => 2,
        Verdict::Interrupted => 130,
    }
}
