//! Single steps and problems as the console shows them, for commands that are no run.

use stepwell_runner::events::{Problem, StepResult};

use crate::diagnostic::{Diagnostic, Severity, incidents, log};
use crate::style::Palette;
pub use crate::text::{clip, count};
use crate::transcript;

pub fn error(problem: &Problem, palette: Palette) -> String {
    Diagnostic::of_problem(Severity::Error, problem).render(palette)
}

pub fn warning(problem: &Problem, palette: Palette) -> String {
    Diagnostic::of_problem(Severity::Warning, problem).render(palette)
}

/// What a step did, or else why it failed.
pub fn step(result: &StepResult, palette: Palette) -> String {
    let mut out = String::new();
    if result.status.is_failure() {
        out.extend(incidents([result]).iter().map(|incident| incident.diagnostic(None).render(palette)));
        out.push_str(&log::render(&[result], palette));
    } else {
        transcript::write(&mut out, palette, 0, [result]);
    }
    out
}
