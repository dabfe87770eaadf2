//! Turns the messages of one file back into the events that they came from.

use std::collections::HashMap;
use std::sync::Arc;
use std::time::{Duration, SystemTime};

use stepwell_base::{Failure, FailureKind};
use stepwell_runner::events::{Definition, Event, HookResult, Problem, ScenarioResult, Status, StepResult};
use stepwell_syntax::{Location, Position, Source, Step, SyntaxError};

use super::Ending;
use super::envelope::{Attached, Envelope, Hook, Outcome, Reference};
use super::shelf::Shelf;
use super::supplement::{Record, Supplement};
use crate::label;

const OUT_OF_ORDER: &str = "it refers to something that no earlier line gives";

pub struct Replay<'a> {
    shelf: &'a mut Shelf,
    emit: &'a mut dyn FnMut(Event),
    /// Jobs are numbered from here, so that each shard has its own lanes in a timeline.
    first_job: usize,
    pub ending: Ending,
    source: Option<Arc<Source>>,
    /// Of the source, so far.
    syntax_errors: Vec<SyntaxError>,
    definitions: HashMap<String, Definition>,
    hooks: HashMap<String, Hook>,
    /// The scenario as its pickle and test case give it, before it has run.
    case: Option<ScenarioResult>,
    attempt: Option<Attempt>,
    earlier: Vec<ScenarioResult>,
    step: Option<(StepResult, Option<Vec<Record>>)>,
    hook_type: Option<String>,
    /// As a shard gives it: the document of the next hook, and whether that is a teardown.
    hook_place: Option<(Option<usize>, bool)>,
    /// The document of the latest result or source, to which a feature's hook is taken to belong.
    document_id: Option<usize>,
}

struct Attempt {
    result: ScenarioResult,
    finished_steps: usize,
}

impl<'a> Replay<'a> {
    pub fn new(shelf: &'a mut Shelf, first_job: usize, emit: &'a mut dyn FnMut(Event)) -> Self {
        let (ending, source, syntax_errors, definitions, hooks, case) = Default::default();
        let (attempt, earlier, step, hook_type, hook_place, document_id) = Default::default();
        Self {
            shelf,
            emit,
            first_job,
            ending,
            source,
            syntax_errors,
            definitions,
            hooks,
            case,
            attempt,
            earlier,
            step,
            hook_type,
            hook_place,
            document_id,
        }
    }

    pub fn take(&mut self, envelope: Envelope) -> Result<(), String> {
        if !matches!(envelope, Envelope::ParseError { .. }) && !self.syntax_errors.is_empty() {
            let (source, errors) = (self.source.take().ok_or(OUT_OF_ORDER)?, std::mem::take(&mut self.syntax_errors));
            self.tell_once(source.uri(), Event::BrokenDocument { source, errors });
        }
        match envelope {
            Envelope::Meta { .. } | Envelope::TestRunStarted { .. } => {}
            Envelope::Source { uri, data } => self.source = Some(Source::new(uri, data)),
            Envelope::GherkinDocument(node) => {
                let (id, announcement) = self.shelf.add(self.source.take().ok_or(OUT_OF_ORDER)?, *node);
                self.document_id = Some(id);
                announcement.into_iter().for_each(&mut *self.emit);
            }
            Envelope::ParseError { source, message } => {
                let message = message.split_once("): ").map_or(&*message, |(_, message)| message);
                self.syntax_errors.push(SyntaxError::new(source.location.unwrap_or_default().into(), message));
            }
            Envelope::StepDefinition { id, pattern, source_reference } => {
                let (name, is_regex) = (pattern.source.into(), pattern.r#type == "REGULAR_EXPRESSION");
                let definition = match location(&source_reference) {
                    Some(location) => Definition::Macro { name, location },
                    None => Definition::Pack { pack: "pack".into(), pattern: name, is_regex },
                };
                self.definitions.insert(id, definition);
            }
            Envelope::Hook(hook) => drop(self.hooks.insert(hook.id.clone(), hook)),
            Envelope::Pickle(pickle) => self.case = Some(self.shelf.scenario(pickle).ok_or(OUT_OF_ORDER)?),
            Envelope::TestCase { test_steps } => {
                let case = self.case.as_mut().ok_or(OUT_OF_ORDER)?;
                self.document_id = Some(case.document_id);
                let mut own = case.steps.iter_mut();
                for step in test_steps {
                    match step.hook_id.map(|id| self.hooks.get(&id).ok_or(OUT_OF_ORDER)).transpose()? {
                        Some(hook) if is_teardown(hook.r#type.as_deref()) => case.after.push(of_hook(hook)),
                        Some(hook) => case.before.push(of_hook(hook)),
                        None => {
                            let definition = step.step_definition_ids.first().and_then(|id| self.definitions.get(id));
                            own.next().ok_or(OUT_OF_ORDER)?.definition = definition.cloned();
                        }
                    }
                }
            }
            Envelope::TestCaseStarted { worker_id, timestamp } => {
                let job = usize::from(worker_id.parse::<u16>().unwrap_or_default());
                self.ending.jobs = self.ending.jobs.max(job + 1);
                let case = self.case.clone().ok_or(OUT_OF_ORDER)?;
                let result = ScenarioResult { job: self.first_job + job, started: timestamp.moment(), ..case };
                self.attempt = Some(Attempt { result, finished_steps: 0 });
            }
            Envelope::TestStepStarted { timestamp } => {
                self.step = Some((StepResult { started: timestamp.moment(), ..self.slot()?.clone() }, None));
            }
            Envelope::Attachment(attached) => self.attach(attached)?,
            Envelope::TestStepFinished { test_step_result } => {
                let finished = self.finish_step(test_step_result)?;
                *self.slot()? = finished;
                self.attempt.iter_mut().for_each(|attempt| attempt.finished_steps += 1);
            }
            Envelope::TestCaseFinished { timestamp, will_be_retried } => {
                self.finish_attempt(timestamp.moment(), will_be_retried)?
            }
            Envelope::TestRunHookStarted { hook_id, timestamp } => {
                let hook = self.hooks.get(&hook_id).ok_or(OUT_OF_ORDER)?;
                self.hook_type.clone_from(&hook.r#type);
                self.step = Some((StepResult { started: timestamp.moment(), ..of_hook(hook) }, None));
            }
            Envelope::TestRunHookFinished { result } => self.finish_hook(result)?,
            Envelope::TestRunFinished { success, timestamp, message } => {
                self.ending.is_interrupted = message.as_deref() == Some(crate::messages::INTERRUPTED);
                (self.ending.at, self.ending.has_failed) = (Some(timestamp.moment()), !success);
            }
        }
        Ok(())
    }

    /// Every shard reads every file, and so meets the same errors.
    fn tell_once(&mut self, text: String, event: Event) {
        if self.shelf.told.insert(text) {
            (self.emit)(event);
        }
    }

    /// The step of the attempt that is next to finish.
    fn slot(&mut self) -> Result<&mut StepResult, &'static str> {
        let Attempt { result, finished_steps } = self.attempt.as_mut().ok_or(OUT_OF_ORDER)?;
        let mut steps = result.before.iter_mut().chain(&mut result.steps).chain(&mut result.after);
        steps.nth(*finished_steps).ok_or(OUT_OF_ORDER)
    }

    fn attach(&mut self, attached: Attached) -> Result<(), String> {
        match (attached.supplement().transpose()?, &mut self.step) {
            (Some(Supplement::Start { .. }), _) => {}
            (Some(Supplement::Example(row)), _) => self.case.as_mut().ok_or(OUT_OF_ORDER)?.example = row,
            (Some(Supplement::Hook { uri, is_teardown }), _) => {
                self.hook_place = Some((self.shelf.id_of(&uri), is_teardown))
            }
            (Some(Supplement::Step(tree)), step) => step.as_mut().ok_or(OUT_OF_ORDER)?.1 = Some(tree),
            (Some(Supplement::End { division, not_started }), _) => {
                (self.ending.division, self.ending.not_started) = (division, not_started);
            }
            (None, Some((step, _))) if attached.file_name.is_none() => step.log.push(attached.body),
            (None, Some((step, _))) => step.attachments.push(attached.file()?),
            (None, None) => {
                let problem = problem(FailureKind::Error, &attached.body);
                let event = if attached.body.starts_with("warning") { Event::Warning } else { Event::Error };
                self.tell_once(attached.body, event(problem));
            }
        }
        Ok(())
    }

    fn finish_step(&mut self, outcome: Outcome) -> Result<StepResult, String> {
        let (mut step, tree) = self.step.take().ok_or(OUT_OF_ORDER)?;
        let status = label::status_named(&outcome.status).ok_or_else(|| format!("{} is no status", outcome.status))?;
        let kind = outcome.exception.map_or(FailureKind::Assertion, |exception| label::kind_named(&exception.r#type));
        (step.status, step.duration) = (status, outcome.duration.duration());
        step.failure = outcome.message.map(|text| problem(kind, &text).failure);
        let Some(tree) = tree else { return Ok(step) };
        let whole = Record::unflatten(tree, std::mem::take(&mut step.attachments)).ok_or(OUT_OF_ORDER)?;
        let resolved = Some(whole.step.text.clone()).filter(|text| *text != step.step.text);
        let written =
            if step.step.keyword.is_empty() { Step { text: step.step.text, ..whole.step.clone() } } else { step.step };
        Ok(StepResult { step: written, resolved, definition: step.definition, ..whole })
    }

    fn finish_attempt(&mut self, ended: SystemTime, will_be_retried: bool) -> Result<(), &'static str> {
        let mut result = self.attempt.take().ok_or(OUT_OF_ORDER)?.result;
        result.duration = ended.duration_since(result.started).unwrap_or_default();
        result.status = result.worst_status();
        if will_be_retried {
            self.earlier.push(result);
        } else {
            result.earlier = std::mem::take(&mut self.earlier);
            (self.emit)(Event::ScenarioFinished(Box::new(result)));
        }
        Ok(())
    }

    fn finish_hook(&mut self, outcome: Outcome) -> Result<(), String> {
        let (result, kind) = (self.finish_step(outcome)?, self.hook_type.take());
        let guessed = match kind {
            Some(kind) => (None, is_teardown(Some(&kind))),
            None => {
                (self.document_id, self.case.as_ref().is_some_and(|case| Some(case.document_id) == self.document_id))
            }
        };
        let (document_id, is_teardown) = self.hook_place.take().unwrap_or(guessed);
        (self.emit)(Event::HookFinished(Box::new(HookResult { document_id, is_teardown, result })));
        Ok(())
    }
}

fn is_teardown(hook_type: Option<&str>) -> bool {
    hook_type.is_some_and(|kind| kind.starts_with("AFTER"))
}

fn location(reference: &Reference) -> Option<Location> {
    Some(Location { source: Source::new(reference.uri.as_ref()?, ""), position: reference.location?.into() })
}

fn of_hook(hook: &Hook) -> StepResult {
    let (source, position) = location(&hook.source_reference).map(|at| (at.source, at.position)).unzip();
    not_run(source, Step { position: position.unwrap_or_default(), text: hook.name.clone(), ..Step::default() })
}

pub fn not_run(source: Option<Arc<Source>>, step: Step) -> StepResult {
    let (resolved, failure, definition, log, attachments, children) = Default::default();
    let (status, started, duration) = (Status::Skipped, SystemTime::UNIX_EPOCH, Duration::ZERO);
    StepResult { source, step, resolved, status, failure, definition, log, attachments, children, started, duration }
}

/// Reads a diagnostic as it was rendered: its headline, its place, and its remarks as notes.
fn problem(kind: FailureKind, text: &str) -> Problem {
    let mut lines = text.lines();
    let headline = lines.next().and_then(|line| line.split_once(": ")).map_or(text, |(_, message)| message);
    let mut problem = Problem::from(Failure::new(kind, headline));
    let mut margin = 0;
    for line in lines {
        let body = line.trim_start();
        if let Some(note) = body.strip_prefix("= ").filter(|_| margin == 0 || line.len() - body.len() + 2 == margin) {
            margin = line.len() - note.len();
            problem.failure.notes.push(note.to_owned());
        } else if let Some(note) = problem.failure.notes.last_mut() {
            *note += &format!("\n{}", line.get(margin..).filter(|_| line.starts_with(' ')).unwrap_or(line));
        } else if let Some([column, line, path]) =
            body.strip_prefix("--> ").map(|place| Vec::from_iter(place.rsplitn(3, ':'))).as_deref()
        {
            let position =
                Position { line: line.parse().unwrap_or_default(), column: column.parse().unwrap_or_default() };
            problem.location = Some(Location { source: Source::new(*path, ""), position });
        }
    }
    problem
}
