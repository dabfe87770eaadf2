//! The report that a person watches.

mod page;
mod screen;
mod summary;

use std::io::{self, IsTerminal, Write};

use stepwell_runner::events::{Event, Problem, Summary};

use crate::Reporter;
use crate::diagnostic::{Diagnostic, Severity};
use crate::style::{ColorChoice, Palette};
pub use page::Page;
use screen::Screen;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Verbosity {
    /// Failures and the summary.
    Quiet,
    /// Also warnings, and a line for each scenario.
    #[default]
    Normal,
    /// Also steps, nested steps and logs.
    Verbose,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct ConsoleOptions {
    pub color: ColorChoice,
    pub verbosity: Verbosity,
}

/// Writes to standard output. A reader that has gone away is no error.
pub struct Console {
    page: Page,
    screen: Screen,
}

impl Console {
    pub fn new(options: ConsoleOptions) -> Self {
        let palette = Palette::of(&io::stdout(), options.color);
        let shows_progress = options.verbosity != Verbosity::Quiet && io::stdout().is_terminal();
        Self { page: Page::new(palette, options.verbosity), screen: Screen::new(palette, shows_progress) }
    }
}

impl Reporter for Console {
    fn event(&mut self, event: &Event) -> io::Result<()> {
        self.screen.show(event, &self.page.render(event));
        if matches!(event, Event::RunFinished(_)) { self.screen.finish() } else { Ok(()) }
    }
}

/// Shows on standard error a problem that is no part of a run.
pub fn print_error(problem: &Problem, color: ColorChoice) {
    print(Severity::Error, problem, color);
}

pub fn print_warning(problem: &Problem, color: ColorChoice) {
    print(Severity::Warning, problem, color);
}

/// The console's last line, without colour.
pub(crate) fn verdict_line(summary: &Summary, is_dry_run: bool) -> String {
    let mut tally = summary::Tally::default();
    tally.is_dry_run = is_dry_run;
    tally.verdict(summary, Palette::PLAIN)
}

fn print(severity: Severity, problem: &Problem, color: ColorChoice) {
    let mut stderr = io::stderr();
    let text = Diagnostic::of_problem(severity, problem).render(Palette::of(&stderr, color));
    // There is nowhere left to say that this failed.
    let _ = stderr.write_all(text.as_bytes());
}
