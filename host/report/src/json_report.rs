//! Cucumber's JSON report: an array of features, each with its scenarios.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, Write};

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use serde::Serialize;
use stepwell_runner::events::{Definition, Event, ScenarioResult, StepResult};
use stepwell_syntax::{Document, Heading, Located};

use crate::destination::Output;
use crate::diagnostic::{self, errors};
use crate::file::Encoder;
use crate::json::{List, plain_object};
use crate::mishap::Mishap;
use crate::spool::{Parts, Spool};
use crate::{label, transcript};

/// Where what belongs to no document is listed, after all documents.
const RUN: usize = usize::MAX;

pub struct JsonReport {
    spool: Spool,
    features: BTreeMap<usize, Feature>,
}

#[derive(Default)]
struct Feature {
    heading: Heading,
    uri: String,
    elements: Parts,
}

impl Encoder for JsonReport {
    fn encode(&mut self, event: &Event, out: &mut Output) -> io::Result<()> {
        if let Some(mishap) = Mishap::of(event) {
            self.add(mishap.document_id.unwrap_or(RUN), of_mishap(&mishap))?;
        }
        match event {
            Event::Document { id, document } => drop(self.features.insert(*id, Feature::of(document))),
            Event::ScenarioFinished(scenario) => {
                let feature = self.features.get(&scenario.document_id).map(|feature| slug(&feature.heading.name));
                self.add(scenario.document_id, element(scenario, &feature.unwrap_or_default()))?;
            }
            Event::RunFinished(_) => self.finish(out)?,
            _ => {}
        }
        Ok(())
    }
}

impl JsonReport {
    pub fn new(spool: File) -> Self {
        let heading = Heading { keyword: "Feature".into(), name: "The run".into(), ..Heading::default() };
        let run = Feature { heading, uri: "stepwell".into(), ..Feature::default() };
        Self { spool: Spool::new(spool), features: [(RUN, run)].into() }
    }

    fn add(&mut self, id: usize, element: impl Serialize) -> io::Result<()> {
        let elements = &mut self.features.entry(id).or_default().elements;
        let mut json = Vec::from(if elements.is_empty() { "\n" } else { ",\n" });
        serde_json::to_writer(&mut json, &element)?;
        self.spool.add(elements, &json)
    }

    fn finish(&mut self, out: &mut Output) -> io::Result<()> {
        write!(out, "[")?;
        let listed = self.features.values().filter(|feature| !feature.elements.is_empty());
        for (index, Feature { heading, uri, elements }) in listed.enumerate() {
            let fields = serde_json::to_string(&plain_object! {
                uri: uri,
                id: slug(&heading.name),
                keyword: &heading.keyword,
                name: &heading.name,
                description: &heading.description,
                line: heading.position.line,
                tags: tags(&heading.tags),
            })?;
            let (comma, unclosed) = (if index == 0 { "" } else { "," }, &fields[..fields.len() - 1]);
            write!(out, "{comma}\n{unclosed},\"elements\":[")?;
            self.spool.copy(elements, out)?;
            write!(out, "\n]}}")?;
        }
        writeln!(out, "\n]")
    }
}

impl Feature {
    fn of(document: &Document) -> Self {
        let heading = document.feature.as_ref().map(|feature| feature.heading.clone()).unwrap_or_default();
        Self { heading, uri: document.source.uri(), elements: Parts::default() }
    }
}

fn slug(name: &str) -> String {
    name.to_lowercase().replace(' ', "-")
}

fn tags(tags: &[Located]) -> impl Serialize {
    List(tags.iter().map(|tag| plain_object! { name: &tag.text, line: tag.position.line }))
}

fn element<'a>(scenario: &'a ScenarioResult, feature_id: &str) -> impl Serialize + use<'a> {
    let steps = move |steps: &'a [StepResult]| List(steps.iter().map(move |result| step(result, scenario)));
    let row = scenario.row.map(|row| format!(";{}", row.line)).unwrap_or_default();
    let is_retried = !scenario.earlier.is_empty();
    let earlier =
        scenario.earlier.iter().map(|attempt| diagnostic::joined(&errors(attempt.all_steps(), Some(attempt))));
    plain_object! {
        id: format!("{feature_id};{}{row}", slug(&scenario.name)),
        keyword: if scenario.example.is_empty() { "Scenario" } else { "Scenario Outline" },
        r#type: "scenario",
        name: &scenario.name,
        description: "",
        line: label::scenario_location(scenario).own_line(),
        tags: tags(&scenario.tags),
        before: steps(&scenario.before),
        steps: steps(&scenario.steps),
        after: steps(&scenario.after);
        start_timestamp: jiff::Timestamp::try_from(scenario.started).ok().map(|started| format!("{started:.3}")),
        attempts: is_retried.then_some(scenario.earlier.len() + 1),
        flaky: is_retried.then(|| scenario.is_flaky()),
        earlier_errors: is_retried.then(|| earlier.collect::<Vec<_>>()),
    }
}

fn step<'a>(result: &'a StepResult, scenario: &ScenarioResult) -> impl Serialize + use<'a> {
    let step = &result.step;
    let location = result.definition.as_ref().map(|definition| match definition {
        Definition::Pack { pack, pattern, .. } => format!("{pack}: {pattern}"),
        Definition::Macro { location, .. } => location.to_string(),
    });
    let message = result.status.is_failure().then(|| diagnostic::joined(&errors([result], Some(scenario))));
    let nested = (!result.children.is_empty()).then(|| transcript::plain(&result.children));
    let nested = nested.iter().map(|text| ("nested steps", "text/plain", text.as_bytes()));
    let files =
        transcript::attachments(result).into_iter().map(|file| (&*file.name, &*file.media_type, &*file.content));
    let embeddings = Vec::from_iter(nested.chain(files).map(|(name, media_type, content)| {
        plain_object! { name: name.to_owned(), mime_type: media_type.to_owned(), data: BASE64_STANDARD.encode(content) }
    }));
    let rows = step.table.as_ref().map(|table| {
        List(table.rows.iter().map(|row| plain_object! { cells: List(row.cells.iter().map(|cell| &cell.text)) }))
    });
    plain_object! {
        keyword: &step.keyword,
        name: result.resolved.as_ref().unwrap_or(&step.text),
        line: step.position.line,
        r#match: plain_object! { ; location: location },
        result: plain_object! {
            status: label::status(result.status),
            duration: u64::try_from(result.duration.as_nanos()).unwrap_or(u64::MAX);
            error_message: message,
        };
        doc_string: step.doc_string.as_ref().map(|doc| {
            plain_object! { value: &doc.content, line: doc.position.line; content_type: doc.media_type.as_ref() }
        }),
        rows: rows,
        output: Some(&result.log).filter(|log| !log.is_empty()),
        embeddings: (!embeddings.is_empty()).then_some(embeddings),
    }
}

/// As a scenario with one step, which failed.
fn of_mishap(mishap: &Mishap) -> impl Serialize {
    let line = mishap.diagnostics.first().and_then(|first| first.location.as_ref()).map_or(0, |at| at.position.line);
    let result =
        plain_object! { status: "failed", duration: 0, error_message: diagnostic::joined(&mishap.diagnostics) };
    plain_object! {
        id: slug(&mishap.name),
        keyword: "Scenario",
        r#type: "scenario",
        name: &mishap.name,
        description: "",
        line: line,
        tags: [(); 0],
        steps: [plain_object! { keyword: "* ", name: &mishap.name, line: line, result: result }],
    }
}
