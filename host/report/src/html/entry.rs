//! One result in the page: a line of JSON for the list, and one that is parsed only when it is shown or searched.

use std::io::{self, Write};
use std::time::{Duration, SystemTime};

use base64::prelude::BASE64_STANDARD;
use base64::write::EncoderWriter;
use serde::Serialize;
use stepwell_runner::events::{Attachment, HookResult, ScenarioResult, StepResult};

use super::{element, json};
use crate::destination::Output;
use crate::diagnostic::{Diagnostic, Severity, incidents};
use crate::mishap::Mishap;
use crate::style::Palette;
use crate::{label, text};

/// The most failures shown for one attempt.
const DIAGNOSTICS: usize = 50;
/// A compared value that is longer is also given whole, up to the second length.
const SHORT_VALUE: usize = 100;
const LONGEST_VALUE: usize = 200_000;

#[derive(Default)]
pub struct Entries {
    /// When the run started.
    pub origin: Option<SystemTime>,
    /// How many attachments were written. A step names its own by their numbers.
    files: usize,
}

#[derive(Default, Serialize)]
struct Head {
    kind: &'static str,
    name: String,
    status: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    document: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<u32>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    tags: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    job: Option<usize>,
    /// For each attempt, when it began and how long it took.
    spans: Vec<[f64; 2]>,
}

#[derive(Default, Serialize)]
struct Attempt {
    status: &'static str,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    example: Vec<[String; 2]>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    problems: Vec<Shown>,
    steps: Vec<Step>,
}

#[derive(Serialize)]
struct Shown {
    warns: bool,
    /// As the console shows it, colours included.
    text: String,
    expected: Option<String>,
    actual: Option<String>,
}

#[derive(Serialize)]
struct Step {
    keyword: String,
    text: String,
    status: &'static str,
    time: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    doc: Option<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    table: Vec<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    log: Vec<String>,
    /// Each one's number, name and media type.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    files: Vec<(usize, String, String)>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    steps: Vec<Step>,
}

pub fn milliseconds(time: Duration) -> f64 {
    time.as_micros() as f64 / 1000.0
}

impl Entries {
    pub fn scenario(&mut self, scenario: &ScenarioResult, out: &mut Output) -> io::Result<()> {
        let mut attempts = Vec::new();
        for attempt in scenario.attempts() {
            let example =
                attempt.example.iter().map(|(name, value)| [name, value].map(|text| text::line(text).into_owned()));
            let steps = self.attempt(attempt.all_steps(), Some(attempt), out)?;
            attempts.push(Attempt { status: label::status(attempt.status), example: example.collect(), ..steps });
        }
        let head = Head {
            kind: "scenario",
            name: label::scenario(scenario),
            status: if scenario.is_flaky() { "flaky" } else { label::status(scenario.status) },
            document: Some(scenario.document_id),
            line: Some(label::scenario_location(scenario).own_line()),
            tags: scenario.tags.iter().map(|tag| text::line(&tag.text).into_owned()).collect(),
            error: scenario.attempts().filter_map(|attempt| headline(attempt.all_steps())).last(),
            job: Some(scenario.job),
            spans: scenario.attempts().map(|attempt| self.span(attempt.started, attempt.duration)).collect(),
        };
        write(&head, &attempts, out)
    }

    pub fn hook(&mut self, hook: &HookResult, out: &mut Output) -> io::Result<()> {
        let (result, status) = (&hook.result, label::status(hook.result.status));
        let attempt = Attempt { status, ..self.attempt([result], None, out)? };
        let (name, document, error) = (label::hook(hook), hook.document_id, headline([result]));
        let spans = vec![self.span(result.started, result.duration)];
        write(&Head { kind: "hook", name, status, document, error, spans, ..Head::default() }, &[attempt], out)
    }

    /// An error or a warning outside any step.
    pub fn notice(status: &'static str, mishap: &Mishap, out: &mut Output) -> io::Result<()> {
        let problems = mishap.diagnostics.iter().take(DIAGNOSTICS).map(shown).collect();
        let head = Head { kind: "notice", name: mishap.name.clone(), status, ..Head::default() };
        write(&head, &[Attempt { status, problems, ..Attempt::default() }], out)
    }

    fn span(&self, started: SystemTime, duration: Duration) -> [f64; 2] {
        [self.origin.and_then(|origin| started.duration_since(origin).ok()).unwrap_or_default(), duration]
            .map(milliseconds)
    }

    fn attempt<'a>(
        &mut self,
        steps: impl IntoIterator<Item = &'a StepResult>,
        scenario: Option<&ScenarioResult>,
        out: &mut Output,
    ) -> io::Result<Attempt> {
        let steps = Vec::from_iter(steps);
        let mut incidents = incidents(steps.iter().copied());
        incidents.sort_by_key(|incident| incident.severity == Severity::Warning);
        let problems =
            incidents.iter().take(DIAGNOSTICS).map(|incident| shown(&incident.diagnostic(scenario))).collect();
        let steps = steps.into_iter().map(|step| self.step(step, out)).collect::<io::Result<_>>()?;
        Ok(Attempt { problems, steps, ..Attempt::default() })
    }

    fn step(&mut self, result: &StepResult, out: &mut Output) -> io::Result<Step> {
        let rows = result.step.table.iter().flat_map(|table| &table.rows);
        let own_failure = result.failure.as_ref().filter(|_| result.failure_chain().count() == 1);
        Ok(Step {
            keyword: text::line(&result.step.keyword).into_owned(),
            text: text::block(result.resolved.as_ref().unwrap_or(&result.step.text)),
            status: label::status(result.status),
            time: milliseconds(result.duration),
            doc: result.step.doc_string.as_ref().map(|doc| text::block(&doc.content)),
            table: rows.map(|row| row.cells.iter().map(|cell| text::block(&cell.text)).collect()).collect(),
            error: own_failure
                .map(|failure| text::line(failure.message.lines().next().unwrap_or_default()).into_owned()),
            log: result.log.iter().map(|entry| text::block(entry)).collect(),
            files: result.attachments.iter().map(|file| self.file(file, out)).collect::<io::Result<_>>()?,
            steps: result.children.iter().map(|child| self.step(child, out)).collect::<io::Result<_>>()?,
        })
    }

    fn file(&mut self, file: &Attachment, out: &mut Output) -> io::Result<(usize, String, String)> {
        element(out, "file", |out| {
            let mut encoder = EncoderWriter::new(out, &BASE64_STANDARD);
            encoder.write_all(&file.content)?;
            encoder.finish().map(drop)
        })?;
        self.files += 1;
        Ok((self.files - 1, text::line(&file.name).into_owned(), text::line(&file.media_type).into_owned()))
    }
}

fn write(head: &Head, attempts: &[Attempt], out: &mut Output) -> io::Result<()> {
    element(out, "result", |out| {
        json(out, head)?;
        out.write_all(b"\n")?;
        json(out, attempts)
    })
}

fn headline<'a>(steps: impl IntoIterator<Item = &'a StepResult>) -> Option<String> {
    let failure = steps.into_iter().filter(|step| step.status.is_failure()).find_map(|step| step.failure.as_ref())?;
    Some(text::line(failure.message.lines().next().unwrap_or_default()).into_owned())
}

fn shown(diagnostic: &Diagnostic) -> Shown {
    let failure = &diagnostic.failure;
    let is_long = failure.expected.iter().chain(&failure.actual).any(|value| value.len() > SHORT_VALUE);
    let whole = |value: &Option<String>| {
        value.as_ref().filter(|_| is_long).map(|value| text::block(&text::window(value, 0, LONGEST_VALUE)))
    };
    Shown {
        warns: diagnostic.severity == Severity::Warning,
        text: diagnostic.render(Palette { is_colored: true }),
        expected: whole(&failure.expected),
        actual: whole(&failure.actual),
    }
}
