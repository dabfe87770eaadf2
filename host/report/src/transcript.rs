//! Lists steps as they ran, with their nested steps, logs and attachments.

use stepwell_base::duration;
use stepwell_runner::events::{Attachment, Status, StepResult};

use crate::label;
use crate::style::{self, FAINT, Palette};
use crate::text::{self, put};

/// The most lines shown of one log entry, doc string or table.
const BLOCK_LINES: usize = 200;

pub fn write<'a>(out: &mut String, palette: Palette, indent: usize, steps: impl IntoIterator<Item = &'a StepResult>) {
    for result in steps {
        write_step(out, palette, indent, result);
    }
}

pub fn plain<'a>(steps: impl IntoIterator<Item = &'a StepResult>) -> String {
    let mut out = String::new();
    write(&mut out, Palette::PLAIN, 0, steps);
    out
}

/// Those of the steps within it, then its own.
pub fn attachments(result: &StepResult) -> Vec<&Attachment> {
    result.children.iter().flat_map(attachments).chain(&result.attachments).collect()
}

fn write_step(out: &mut String, palette: Palette, indent: usize, result: &StepResult) {
    let remark = match result.status {
        Status::Passed | Status::Failed => duration::format(result.duration),
        status => label::status(status).to_owned(),
    };
    let remark = palette.paint(FAINT, format!("({remark})"));
    put!(out, "{:indent$}{} {} {remark}", "", palette.mark(result.status), label::step(result));

    let margin = " ".repeat(indent + 4);
    let logs = result.log.iter().flat_map(|entry| text::excerpt(entry, BLOCK_LINES));
    let attachments = result.attachments.iter().map(|attachment| {
        let (name, media_type) = (text::line(&attachment.name), text::line(&attachment.media_type));
        format!("attached: {name} ({media_type}, {})", text::count(attachment.content.len(), "byte"))
    });
    for line in argument(result).into_iter().chain(logs).chain(attachments) {
        put!(out, "{margin}{}", palette.paint(FAINT, line));
    }
    write(out, palette, indent + 2, &result.children);
    if let Some(failure) = result.failure.as_ref().filter(|_| result.failure_chain().count() == 1) {
        let lead = if result.status == Status::Passed { "tolerated: " } else { "" };
        put!(
            out,
            "{margin}{lead}{}",
            palette.paint(style::of_status(Status::of(failure)), text::line(&failure.message))
        );
    }
}

pub fn argument(result: &StepResult) -> Vec<String> {
    let mut lines = Vec::new();
    if let Some(doc_string) = &result.step.doc_string {
        lines.push("\"\"\"".to_owned());
        lines.extend(text::excerpt(&doc_string.content, BLOCK_LINES));
        lines.push("\"\"\"".to_owned());
    }
    let rows = result.step.table.iter().flat_map(|table| &table.rows).map(|row| {
        let cells: Vec<&str> = row.cells.iter().map(|cell| cell.text.as_str()).collect();
        format!("| {} |", text::line(&cells.join(" | ")))
    });
    lines.extend(text::first_lines(rows, BLOCK_LINES));
    lines
}
