//! Cucumber Messages: one JSON envelope on each line, sent after everything that it refers to.

mod ast;
mod attempts;
mod definitions;
mod execution;
mod pickle;

use std::collections::HashMap;
use std::env::consts::{ARCH, OS};
use std::io;
use std::time::SystemTime;

use stepwell_runner::events::{Event, Summary, Verdict};
use stepwell_syntax::{Location, Source};

use crate::destination::Output;
use crate::diagnostic::{Diagnostic, Severity};
use crate::file::Encoder;
use crate::json::{object, send, timestamp};
use crate::merge::supplement::Supplement;
pub(crate) use ast::{keyword_type, position_of};
use definitions::Definitions;
use execution::Owner;

const PROTOCOL_VERSION: &str = "35.0.0";
pub(crate) const INTERRUPTED: &str = "the run was interrupted";
const RUN_ID: &str = "run";

#[derive(Default)]
pub struct Messages {
    /// When the run started, until that is sent. Readers expect the documents first.
    unsent_start: Option<SystemTime>,
    definitions: Definitions,
    /// How many scenarios and hooks were sent.
    results: usize,
    first_error: Option<String>,
    /// A shard adds what a merge needs.
    is_shard: bool,
    paths: HashMap<usize, String>,
}

impl Encoder for Messages {
    fn encode(&mut self, event: &Event, out: &mut Output) -> io::Result<()> {
        match event {
            Event::RunStarted(start) => {
                self.unsent_start = Some(start.at);
                meta(out)?;
                let Some(shard) = start.shard else { return Ok(()) };
                self.is_shard = true;
                self.start(out)?;
                execution::supplement(Owner::Run, &Supplement::Start { shard, dry_run: start.dry_run }, out)
            }
            Event::Document { id, document } => {
                self.paths.insert(*id, document.source.uri());
                source(&document.source, out)?;
                send(out, "gherkinDocument", ast::Nodes(*id).document(document))
            }
            Event::BrokenDocument { source: broken, errors } => {
                source(broken, out)?;
                errors.iter().try_for_each(|error| {
                    let location = Location { source: broken.clone(), position: error.position };
                    let message = format!("({}:{}): {}", error.position.line, error.position.column, error.message);
                    send(
                        out,
                        "parseError",
                        object! { source: definitions::reference(Some(&location)), message: message },
                    )
                })
            }
            Event::Planned { .. } => Ok(()),
            Event::ScenarioFinished(scenario) => {
                execution::scenario(self.next_result(out)?, scenario, &mut self.definitions, self.is_shard, out)
            }
            Event::HookFinished(hook) => {
                if let Some(uri) = hook.document_id.and_then(|id| self.paths.get(&id)).filter(|_| self.is_shard) {
                    let place = Supplement::Hook { uri: uri.clone(), is_teardown: hook.is_teardown };
                    execution::supplement(Owner::Run, &place, out)?;
                }
                execution::hook(self.next_result(out)?, hook, &mut self.definitions, self.is_shard, out)
            }
            Event::Error(problem) => {
                self.first_error.get_or_insert_with(|| problem.failure.message.clone());
                self.log(&Diagnostic::of_problem(Severity::Error, problem), out)
            }
            Event::Warning(problem) => self.log(&Diagnostic::of_problem(Severity::Warning, problem), out),
            Event::RunFinished(summary) => self.finish(summary, out),
        }
    }
}

impl Messages {
    fn start(&mut self, out: &mut Output) -> io::Result<()> {
        let Some(at) = self.unsent_start.take() else { return Ok(()) };
        send(out, "testRunStarted", object! { id: RUN_ID, timestamp: timestamp(at) })
    }

    fn next_result(&mut self, out: &mut Output) -> io::Result<usize> {
        self.start(out)?;
        self.results += 1;
        Ok(self.results)
    }

    fn log(&mut self, diagnostic: &Diagnostic, out: &mut Output) -> io::Result<()> {
        self.start(out)?;
        execution::log(Owner::Run, &diagnostic.plain(), out)
    }

    fn finish(&mut self, summary: &Summary, out: &mut Output) -> io::Result<()> {
        self.start(out)?;
        if self.is_shard {
            let end = Supplement::End { division: summary.division, not_started: summary.not_started };
            execution::supplement(Owner::Run, &end, out)?;
        }
        let finished = object! {
            test_run_started_id: RUN_ID,
            success: summary.verdict() == Verdict::Passed,
            timestamp: timestamp(SystemTime::now());
            message: summary.interrupted.then_some(INTERRUPTED).or(self.first_error.as_deref()),
        };
        send(out, "testRunFinished", finished)
    }
}

fn meta(out: &mut Output) -> io::Result<()> {
    let product = |name, version| object! { name: name; version: version };
    let meta = object! {
        protocol_version: PROTOCOL_VERSION,
        implementation: product("stepwell", Some(env!("CARGO_PKG_VERSION"))),
        runtime: product("rust", None),
        os: product(OS, None),
        cpu: product(ARCH, None),
    };
    send(out, "meta", meta)
}

fn source(source: &Source, out: &mut Output) -> io::Result<()> {
    send(out, "source", object! { uri: source.uri(), data: &source.text, media_type: "text/x.cucumber.gherkin+plain" })
}
