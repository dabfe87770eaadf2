//! The one stream of events that feeds every report.
//!
//! A scenario is reported whole once it has ended. That keeps parallel output apart, and lets a
//! secret that a late step captures be masked in the steps before it. Every text here, sources
//! included, is already masked; none is yet made safe for a terminal or for markup.

use std::sync::Arc;
use std::time::{Duration, SystemTime};

use stepwell_base::{Failure, FailureKind};
use stepwell_syntax::{Document, Located, Location, Position, Source, Step, SyntaxError};

use crate::{Fingerprint, Leftovers, Shard};

/// `RunStarted` comes first and `RunFinished` last, whatever happens between. A document comes
/// before its scenarios. With several jobs, scenarios of different documents are mixed.
#[derive(Debug)]
pub enum Event {
    RunStarted(RunStart),
    /// A file that parsed. `id` is unique in the run.
    Document {
        id: usize,
        document: Arc<Document>,
    },
    /// A file that did not parse.
    BrokenDocument {
        source: Arc<Source>,
        errors: Vec<SyntaxError>,
    },
    /// How many scenarios are selected, unless that is not known before they run.
    Planned {
        scenarios: Option<usize>,
    },
    ScenarioFinished(Box<ScenarioResult>),
    /// Steps that ran before or after a feature or the run, outside any scenario.
    HookFinished(Box<HookResult>),
    /// Something outside any step that makes the run fail.
    Error(Problem),
    Warning(Problem),
    RunFinished(Summary),
}

#[derive(Clone, Debug)]
pub struct RunStart {
    pub at: SystemTime,
    pub jobs: usize,
    pub dry_run: bool,
    pub shard: Option<Shard>,
}

#[derive(Clone, Debug)]
pub struct Problem {
    pub failure: Failure,
    pub location: Option<Location>,
}

impl Problem {
    pub fn of_syntax(source: &Arc<Source>, error: &SyntaxError) -> Self {
        let mut failure = Failure::error(&error.message);
        failure.help.clone_from(&error.help);
        Self { failure, location: Some(Location { source: source.clone(), position: error.position }) }
    }
}

impl From<Failure> for Problem {
    fn from(failure: Failure) -> Self {
        Self { failure, location: None }
    }
}

/// Ordered from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Passed,
    /// Not run: after a failure, in a dry run, or because the run stopped early.
    Skipped,
    Pending,
    Undefined,
    Ambiguous,
    Failed,
}

impl Status {
    /// Whether it makes the run fail.
    pub fn is_failure(self) -> bool {
        self >= Self::Pending
    }

    pub fn of(failure: &Failure) -> Self {
        match failure.kind {
            FailureKind::Pending => Self::Pending,
            FailureKind::Undefined => Self::Undefined,
            FailureKind::Ambiguous => Self::Ambiguous,
            _ => Self::Failed,
        }
    }
}

#[derive(Clone, Debug)]
pub struct ScenarioResult {
    /// The `id` of its document's event.
    pub document_id: usize,
    pub document: Arc<Document>,
    /// With an example row's values filled in.
    pub name: String,
    /// Of its heading.
    pub position: Position,
    /// Of its example row, if that is written in the document.
    pub row: Option<Position>,
    /// Its example row or input record, as names and values.
    pub example: Vec<(String, String)>,
    /// Its own and those that it inherits, outermost first.
    pub tags: Vec<Located>,
    pub status: Status,
    /// Hooks that ran before the steps.
    pub before: Vec<StepResult>,
    /// The background's steps, then its own.
    pub steps: Vec<StepResult>,
    /// Hooks that ran after the steps.
    pub after: Vec<StepResult>,
    /// Which job ran it, counted from 0.
    pub job: usize,
    pub started: SystemTime,
    pub duration: Duration,
    /// The attempts that failed before this one, oldest first.
    pub earlier: Vec<ScenarioResult>,
}

impl ScenarioResult {
    /// Whether it failed, and then did not.
    pub fn is_flaky(&self) -> bool {
        !self.earlier.is_empty() && self.status == Status::Passed
    }

    /// What its steps and hooks add up to. Without steps it has shown nothing, so it has not passed.
    pub fn worst_status(&self) -> Status {
        let own = self.steps.iter().map(|step| step.status).max().unwrap_or(Status::Skipped);
        self.before.iter().chain(&self.after).map(|hook| hook.status).fold(own, Status::max)
    }

    /// Oldest first, so this one is the last.
    pub fn attempts(&self) -> impl Iterator<Item = &ScenarioResult> + Clone {
        self.earlier.iter().chain([self])
    }

    pub fn all_steps(&self) -> impl Iterator<Item = &StepResult> {
        self.before.iter().chain(&self.steps).chain(&self.after)
    }
}

#[derive(Clone, Debug)]
pub struct HookResult {
    /// `None` for a hook of the run.
    pub document_id: Option<usize>,
    pub is_teardown: bool,
    /// Its text is the hook's name, and its children are the hook's steps.
    pub result: StepResult,
}

#[derive(Clone, Debug)]
pub struct StepResult {
    /// The file in which the step is written. `None` for a step or hook that a pack supplied.
    pub source: Option<Arc<Source>>,
    /// As written, with an example row's values filled in.
    pub step: Step,
    /// Its text once `${name}` was replaced, where that differs.
    pub resolved: Option<String>,
    /// A step that passed may still have a `failure`, which it was told to tolerate.
    pub status: Status,
    pub failure: Option<Failure>,
    pub definition: Option<Definition>,
    pub log: Vec<String>,
    pub attachments: Vec<Attachment>,
    /// The steps that ran within it: a macro's body, or a wrapper's inner steps.
    pub children: Vec<StepResult>,
    pub started: SystemTime,
    pub duration: Duration,
}

impl StepResult {
    /// Where it is written, if it is.
    pub fn location(&self) -> Option<Location> {
        let source = self.source.clone().filter(|_| self.step.position.line > 0)?;
        Some(Location { source, position: self.step.position })
    }

    /// This step, then the nested steps from which its failure rose: the last is its origin.
    pub fn failure_chain(&self) -> impl Iterator<Item = &StepResult> {
        std::iter::successors(Some(self), |step| {
            let message = &step.failure.as_ref()?.message;
            step.children.iter().rfind(|child| child.failure.as_ref().is_some_and(|f| f.message == *message))
        })
    }
}

/// What a step was matched to.
#[derive(Clone, Debug)]
pub enum Definition {
    Pack { pack: Arc<str>, pattern: Arc<str>, is_regex: bool },
    Macro { name: Arc<str>, location: Location },
}

#[derive(Clone, Debug)]
pub struct Attachment {
    pub name: String,
    pub media_type: String,
    pub content: Vec<u8>,
}

/// Scenarios by status.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counts {
    pub passed: usize,
    pub skipped: usize,
    pub pending: usize,
    pub undefined: usize,
    pub ambiguous: usize,
    pub failed: usize,
}

impl Counts {
    pub fn add(&mut self, status: Status) {
        *match status {
            Status::Passed => &mut self.passed,
            Status::Skipped => &mut self.skipped,
            Status::Pending => &mut self.pending,
            Status::Undefined => &mut self.undefined,
            Status::Ambiguous => &mut self.ambiguous,
            Status::Failed => &mut self.failed,
        } += 1;
    }

    pub fn failures(&self) -> usize {
        self.pending + self.undefined + self.ambiguous + self.failed
    }

    pub fn total(&self) -> usize {
        self.passed + self.skipped + self.failures()
    }
}

#[derive(Clone, Debug, Default)]
pub struct Summary {
    pub scenarios: Counts,
    /// How many of those that passed had failed first.
    pub flaky: usize,
    /// Selected scenarios that never started, after `--fail-fast` or an interrupt.
    pub not_started: usize,
    pub failed_hooks: usize,
    /// Broken documents and `Error` events.
    pub errors: usize,
    /// The seed, if random data was drawn from it.
    pub seed: Option<u64>,
    pub interrupted: bool,
    /// Why a run that had nothing to do has passed.
    pub remark: Option<&'static str>,
    /// For a shard, how the scenarios were divided.
    pub division: Option<Fingerprint>,
    /// What `--failed` would run next.
    pub leftovers: Option<Arc<Leftovers>>,
    pub duration: Duration,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Passed,
    Failed,
    /// Something could not be read or loaded, or there was nothing to run.
    Invalid,
    Interrupted,
}

impl Summary {
    pub fn count(&mut self, event: &Event) {
        match event {
            Event::ScenarioFinished(result) => {
                self.scenarios.add(result.status);
                self.flaky += usize::from(result.is_flaky());
            }
            Event::HookFinished(hook) => self.failed_hooks += usize::from(hook.result.status.is_failure()),
            Event::BrokenDocument { .. } | Event::Error(_) => self.errors += 1,
            _ => {}
        }
    }

    pub fn verdict(&self) -> Verdict {
        if self.interrupted {
            Verdict::Interrupted
        } else if self.errors > 0 {
            Verdict::Invalid
        } else if self.scenarios.failures() + self.failed_hooks > 0 {
            Verdict::Failed
        } else {
            Verdict::Passed
        }
    }
}
