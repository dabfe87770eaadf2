//! Shows a failure as a compiler would: what, where, the line itself, and what to do.

mod comparison;
mod incident;
pub mod log;

use std::sync::Arc;

use stepwell_base::Failure;
use stepwell_runner::events::{Problem, ScenarioResult, StepResult};
use stepwell_syntax::{Location, Source, SyntaxError};
use unicode_width::UnicodeWidthStr;

use crate::label;
use crate::style::{BAD, DOUBTFUL, GUTTER, Palette, STRONG};
use crate::text::{self, LINE_WIDTH, put};

pub use incident::incidents;

/// The most lines shown of one note, and the most notes.
const NOTE_LINES: usize = 30;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

pub struct Diagnostic {
    pub severity: Severity,
    pub failure: Failure,
    pub location: Option<Location>,
    /// Whether the fault lies at the column, and not in the line as a whole.
    has_caret: bool,
    /// What the line stood for when it ran.
    readings: Vec<String>,
    /// The steps that led to it, innermost first.
    callers: Vec<String>,
}

/// The failures that count, without those that were tolerated.
pub fn errors<'a>(
    steps: impl IntoIterator<Item = &'a StepResult>,
    scenario: Option<&ScenarioResult>,
) -> Vec<Diagnostic> {
    let counted = incidents(steps).into_iter().filter(|incident| incident.severity == Severity::Error);
    counted.map(|incident| incident.diagnostic(scenario)).collect()
}

/// As plain text, with a blank line between them.
pub fn joined(diagnostics: &[Diagnostic]) -> String {
    diagnostics.iter().map(Diagnostic::plain).collect::<Vec<_>>().join("\n")
}

impl Diagnostic {
    fn new(severity: Severity, failure: Failure, location: Option<Location>) -> Self {
        Self { severity, failure, location, has_caret: false, readings: Vec::new(), callers: Vec::new() }
    }

    pub fn of_problem(severity: Severity, problem: &Problem) -> Self {
        Self { has_caret: true, ..Self::new(severity, problem.failure.clone(), problem.location.clone()) }
    }

    pub fn of_syntax(source: &Arc<Source>, error: &SyntaxError) -> Self {
        Self::of_problem(Severity::Error, &Problem::of_syntax(source, error))
    }

    pub fn plain(&self) -> String {
        self.render(Palette::PLAIN)
    }

    /// Whole lines, with no blank one before or after.
    pub fn render(&self, palette: Palette) -> String {
        let (word, color) = match self.severity {
            Severity::Error => ("error", BAD.bold()),
            Severity::Warning => ("warning", DOUBTFUL.bold()),
        };
        let failure = &self.failure;
        let (headline, rest) = failure.message.split_once('\n').unwrap_or((&failure.message, ""));
        let mut out = String::new();
        put!(out, "{}: {}", palette.paint(color, word), palette.paint(STRONG, text::line(headline.trim_end())));

        let number =
            self.location.as_ref().map_or(0, |location| location.source.origin(location.position.line).1).to_string();
        let margin = " ".repeat(number.len().max(2));
        let bar = palette.paint(GUTTER, '|');
        if let Some(location) = &self.location {
            let arrow = palette.paint(GUTTER, "-->");
            match (location.position.line, location.position.column) {
                (0, _) => put!(out, "{margin}{arrow} {}", text::neutral(&location.source.uri())),
                (_, column) => put!(out, "{margin}{arrow} {}:{}", label::place(location), column.max(1)),
            }
            if let Some((line, caret)) = source_line(location) {
                put!(out, "{margin} {bar}");
                let gap = if line.is_empty() { "" } else { " " };
                put!(out, "{} {bar}{gap}{line}", palette.paint(GUTTER, format!("{number:>2}")));
                if self.has_caret {
                    put!(out, "{margin} {bar} {:caret$}{}", "", palette.paint(color, '^'));
                } else {
                    put!(out, "{margin} {bar}");
                }
            }
        }

        for remark in self.remarks(rest, palette) {
            for (index, line) in remark.iter().enumerate() {
                let sign = if index == 0 { palette.paint(GUTTER, '=').to_string() } else { " ".to_owned() };
                put!(out, "{}", format!("{margin} {sign} {line}").trim_end());
            }
        }
        out
    }

    /// What follows the source line: each remark is a list of lines.
    fn remarks(&self, rest_of_message: &str, palette: Palette) -> Vec<Vec<String>> {
        let failure = &self.failure;
        let paragraph = |note: &str| text::excerpt(note, NOTE_LINES);
        let mut remarks = vec![paragraph(rest_of_message)];
        remarks.extend(self.readings.iter().map(|reading| paragraph(reading)));
        remarks.extend(comparison::remarks(failure.expected.as_deref(), failure.actual.as_deref(), palette));
        let mut notes: Vec<&str> = failure.notes.iter().map(String::as_str).collect();
        let hidden = format!("… {}", text::count(notes.len().saturating_sub(NOTE_LINES), "more note"));
        if notes.len() > NOTE_LINES + 1 {
            // The last note tends to give the circumstances of all the others.
            notes.splice(NOTE_LINES - 1..notes.len() - 1, [hidden.as_str()]);
        }
        remarks.extend(notes.into_iter().map(paragraph));
        remarks.extend(self.callers.iter().map(|caller| vec![caller.clone()]));
        if let Some(help) = &failure.help {
            let mut lines = paragraph(help);
            if let Some(first) = lines.first_mut() {
                *first = format!("{}: {first}", palette.paint(STRONG, "help"));
            }
            remarks.push(lines);
        }
        remarks
    }
}

/// The line as it is shown, and how many cells of it lie before the column.
fn source_line(location: &Location) -> Option<(String, usize)> {
    let line = location.source.line(location.position.line)?;
    let before = location.position.column.saturating_sub(1) as usize;
    let start = if before < LINE_WIDTH { 0 } else { before - 40 };
    let show = |part: &str| text::neutral(part).replace('\t', "    ");
    let shown = text::window(line, start, LINE_WIDTH);
    let lead: String = shown.chars().take(before - start + usize::from(start > 0)).collect();
    Some((show(&shown), show(&lead).width()))
}
