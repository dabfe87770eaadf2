//! What the schema of Messages has no room for. A shard attaches it, so that a merged report lacks nothing.

use std::time::{Duration, SystemTime};

use serde::{Deserialize, Serialize};
use stepwell_base::Failure;
use stepwell_runner::events::{Attachment, Status, StepResult};
use stepwell_runner::{Fingerprint, Shard};
use stepwell_syntax::{DocString, Position, Source, Step};

use super::document::table;
use crate::label;

/// Its number changes with the layout below.
pub const MEDIA_TYPE: &str = "application/x.stepwell.v1+json";

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Supplement {
    Start {
        shard: Shard,
        dry_run: bool,
    },
    /// The row of data of the scenario that is running.
    Example(Vec<(String, String)>),
    /// The feature to which the next hook belongs.
    Hook {
        uri: String,
        is_teardown: bool,
    },
    /// A step and all within it, each after its children: parsers bound how deeply JSON may nest.
    Step(Vec<Record>),
    End {
        division: Option<Fingerprint>,
        not_started: usize,
    },
}

/// One step. The contents of attachments are sent as Messages sends them.
#[derive(Serialize, Deserialize)]
pub struct Record {
    uri: Option<String>,
    place: (u32, u32),
    /// The line as it is written, where a failure will quote it.
    written: Option<String>,
    keyword: String,
    text: String,
    doc_string: Option<String>,
    table: Vec<Vec<String>>,
    status: String,
    failure: Option<Fault>,
    log: Vec<String>,
    attachments: usize,
    children: usize,
    started: SystemTime,
    duration: Duration,
}

#[derive(Serialize, Deserialize)]
struct Fault {
    kind: String,
    message: String,
    expected: Option<String>,
    actual: Option<String>,
    notes: Vec<String>,
    help: Option<String>,
}

impl Record {
    /// Whether the standard messages lose something of this step.
    pub fn is_needed(result: &StepResult) -> bool {
        result.failure.is_some() || result.resolved.is_some() || !result.children.is_empty()
    }

    pub fn flatten(result: &StepResult) -> Vec<Self> {
        result.children.iter().flat_map(Self::flatten).chain([Self::of(result)]).collect()
    }

    /// `files` are those attached to the outermost step, of which the first lists its children as text.
    pub fn unflatten(flat: Vec<Self>, files: Vec<Attachment>) -> Option<StepResult> {
        let (mut files, mut done) = (files.into_iter().skip(usize::from(flat.len() > 1)), Vec::new());
        for step in flat {
            let children = done.split_off(done.len().checked_sub(step.children)?);
            done.push(step.restore(children, &mut files));
        }
        done.pop()
    }

    fn of(result: &StepResult) -> Self {
        let Step { position, keyword, text, doc_string, table, .. } = &result.step;
        let quoted = result.source.as_ref().filter(|_| result.failure.is_some());
        let rows = table.iter().flat_map(|table| &table.rows);
        Self {
            uri: result.source.as_ref().map(|source| source.uri()),
            place: (position.line, position.column),
            written: quoted.and_then(|source| source.line(position.line)).map(str::to_owned),
            keyword: keyword.clone(),
            text: result.resolved.as_ref().unwrap_or(text).clone(),
            doc_string: doc_string.as_ref().map(|doc| doc.content.clone()),
            table: rows.map(|row| row.cells.iter().map(|cell| cell.text.clone()).collect()).collect(),
            status: label::status(result.status).to_owned(),
            failure: result.failure.as_ref().map(|failure| Fault {
                kind: label::kind(failure.kind).to_owned(),
                message: failure.message.clone(),
                expected: failure.expected.clone(),
                actual: failure.actual.clone(),
                notes: failure.notes.clone(),
                help: failure.help.clone(),
            }),
            log: result.log.clone(),
            attachments: result.attachments.len(),
            children: result.children.len(),
            started: result.started,
            duration: result.duration,
        }
    }

    fn restore(self, children: Vec<StepResult>, files: &mut impl Iterator<Item = Attachment>) -> StepResult {
        let position = Position { line: self.place.0, column: self.place.1 };
        let blank_lines = |line: String| "\n".repeat(position.line.saturating_sub(1).min(1 << 24) as usize) + &line;
        StepResult {
            source: self.uri.map(|uri| Source::new(uri, self.written.map(blank_lines).unwrap_or_default())),
            step: Step {
                position,
                keyword: self.keyword,
                text: self.text,
                doc_string: self.doc_string.map(|content| DocString { content, ..DocString::default() }),
                table: table(self.table),
                ..Step::default()
            },
            resolved: None,
            status: label::status_named(&self.status).unwrap_or(Status::Failed),
            failure: self.failure.map(|Fault { kind, message, expected, actual, notes, help }| {
                let mut failure = Failure::new(label::kind_named(&kind), message);
                (failure.expected, failure.actual, failure.notes, failure.help) = (expected, actual, notes, help);
                failure
            }),
            definition: None,
            log: self.log,
            attachments: files.take(self.attachments).collect(),
            children,
            started: self.started,
            duration: self.duration,
        }
    }
}
