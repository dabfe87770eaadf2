//! The end of what was logged before a failure.

use stepwell_runner::events::StepResult;

use crate::style::{FAINT, GUTTER, Palette, STRONG};
use crate::text::{self, put};

const ENTRY_LINES: usize = 20;
/// No earlier entry is added once this many lines are shown.
const TOTAL_LINES: usize = 30;

/// Leaves out what was logged after the last failed step, so that a teardown cannot crowd out the cause.
pub fn render(steps: &[&StepResult], palette: Palette) -> String {
    let end = steps.iter().rposition(|step| step.status.is_failure()).map_or(0, |last| last + 1);
    let mut entries = Vec::new();
    for step in &steps[..end] {
        collect(step, &mut entries);
    }
    let mut lines = Vec::new();
    while lines.len() < TOTAL_LINES
        && let Some(entry) = entries.pop()
    {
        lines.splice(..0, text::excerpt(entry, ENTRY_LINES));
    }

    let mut out = String::new();
    if !lines.is_empty() {
        let part = if entries.is_empty() { "" } else { " the end of it; --verbose shows more" };
        put!(out, "{}:{part}", palette.paint(STRONG, "log"));
    }
    for line in lines {
        let gap = if line.is_empty() { "" } else { " " };
        put!(out, "   {}{gap}{}", palette.paint(GUTTER, '|'), palette.paint(FAINT, line));
    }
    out
}

fn collect<'a>(step: &'a StepResult, entries: &mut Vec<&'a str>) {
    for child in &step.children {
        collect(child, entries);
    }
    entries.extend(step.log.iter().map(String::as_str));
}
