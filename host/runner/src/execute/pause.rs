//! Stops a scenario for a debugger, which can then run steps in it and look at its variables.

use std::path::Path;
use std::rc::Rc;
use std::time::Duration;

use stepwell_base::{Cancel, Failure, FailureKind};
use stepwell_syntax::Location;

use super::Job;
use super::context::{Context, Typed};
use super::resolve::query;
use super::sequence::Tally;
use super::session::Session;
use super::step::Written;
use crate::Phrasebook;
use crate::definitions::{Around, Layers};
use crate::events::{Problem, StepResult};
use crate::matching::Query;
use crate::plan::{Unusable, typed_metas, typed_step};
use crate::state::Variable;

pub trait Debugger: Send + Sync {
    /// Whether to pause before a step, which is within `depth` macros and may be marked `@Breakpoint`.
    fn stops_before(&self, step: &Location, depth: usize, is_marked: bool) -> bool;

    /// The scenario goes on when this returns.
    fn pause(&self, pause: &mut Pause<'_>, cause: Cause<'_>);
}

pub enum Cause<'a> {
    /// The empty scenario of [`Options::is_prompt`](crate::Options::is_prompt) is set up.
    Prompt,
    Before {
        step: &'a Location,
        depth: usize,
    },
    /// A step of the scenario or a hook before it. No teardown has run.
    Failed(&'a StepResult),
}

/// A scenario that stands still. All that it hands out has its secrets masked.
pub struct Pause<'a> {
    session: &'a Rc<Session>,
    context: &'a Context,
    /// Where a typed step's relative paths start.
    location: Location,
    /// The scenario's own, then those that were loaded since it stopped.
    macros: Layers,
}

impl Session {
    pub(super) fn pause_before(self: &Rc<Self>, written: &Written, context: &Context) {
        let Some(debugger) = self.debugger(context) else { return };
        let depth = context.frames().count();
        if debugger.stops_before(&written.location, depth, written.annotations.has("Breakpoint")) {
            let mut step = written.location.clone();
            self.run().secrets.mask_source(&mut step.source);
            self.pause(Cause::Before { step: &step, depth }, written.location.clone(), context);
        }
    }

    pub(super) fn pause_if_failed(self: &Rc<Self>, result: &StepResult, context: &Context) {
        let is_interrupted = result.failure.as_ref().is_some_and(|failure| failure.kind == FailureKind::Interrupted);
        if result.status.is_failure() && !is_interrupted && self.debugger(context).is_some() {
            self.pause(Cause::Failed(&self.masked(result.clone())), self.feature.location(), context);
        }
    }

    pub(super) fn pause_for_prompt(self: &Rc<Self>, context: &Context) {
        if self.run().options.is_prompt {
            self.pause(Cause::Prompt, self.feature.location(), context);
        }
    }

    /// A wrapper's time would run out while a step within it is paused.
    pub(super) fn without_time_limit(&self, context: &Context) -> Option<Context> {
        self.debugger(context).filter(|_| context.deadline.is_none())?;
        Some(Context { deadline: Some(self.deadline_after(Duration::MAX, context)), ..context.clone() })
    }

    fn debugger(&self, context: &Context) -> Option<&dyn Debugger> {
        let options = &self.run().options;
        let debugger = options.debugger.as_deref()?;
        let is_watched = context.typed.is_none() && !context.is_service && !options.stop.steps.is_cancelled();
        (is_watched && !self.is_dry()).then_some(debugger)
    }

    fn pause(self: &Rc<Self>, cause: Cause<'_>, location: Location, context: &Context) {
        if let Some(debugger) = self.debugger(context) {
            let macros = self.feature.definitions.clone();
            debugger.pause(&mut Pause { session: self, context, location, macros }, cause);
        }
    }

    fn masked(&self, mut result: StepResult) -> StepResult {
        self.run().secrets.mask_result(&mut result);
        result
    }
}

impl Pause<'_> {
    /// Runs a step, with the doc string or table on its further lines. Its outcome is not the scenario's.
    pub fn run(&self, text: &str, cancel: Cancel) -> Result<Vec<StepResult>, Problem> {
        let session = self.session;
        let written = self.written(text).map_err(|failure| self.masked_problem(failure.into()))?;
        let mut results = Vec::new();
        self.aside(cancel, |context| {
            session.run_sequence([written].into_iter(), context, &mut Tally::default(), &mut |ran| results.push(ran));
        });
        Ok(results.into_iter().map(|result| session.masked(result)).collect())
    }

    /// Whether a line is a step only once it has a doc string or a table.
    pub fn is_incomplete(&self, line: &str) -> bool {
        let Ok(Written { step, .. }) = self.written(line) else { return false };
        let (context, bare) = (self.typing(Cancel::default()), query(&step.text, &step));
        let has_meaning = |query: Query<'_>| self.session.meaning(query, &|_| false, &context).is_ok();
        let lacks_its_table = || self.macros.any(bare).ok().flatten().is_some_and(|it| it.definition.table.is_some());
        match has_meaning(bare) {
            true => lacks_its_table(),
            false => {
                has_meaning(Query { has_doc_string: true, ..bare }) || has_meaning(Query { has_table: true, ..bare })
            }
        }
    }

    /// Adds the macros of meta files for the steps that are typed, and runs what they do before a feature.
    pub fn load(&mut self, path: &Path, cancel: Cancel) -> Result<Vec<StepResult>, Problem> {
        let (session, unusable) = (self.session, |why: Unusable| self.masked_problem(why.into_problem()));
        let metas = typed_metas(&self.reader(), &session.feature, path).map_err(unusable)?;
        if metas.is_empty() {
            return Err(Failure::error(format!("there is no .meta file in {}", path.display())).into());
        }
        for used in metas.iter().flat_map(|meta| &meta.document.uses) {
            let name = session.run().library.load(&used.text)?.name.clone();
            if session.feature.vocabulary.packs().iter().all(|pack| pack.name != name) {
                let inactive = Failure::error(format!("it uses the pack \"{name}\", which is not active"));
                return Err(inactive.help(format!("start again with --meta {}", path.display())).into());
            }
        }
        let loaded = Layers(metas.iter().map(|meta| meta.definitions.clone()).collect());
        self.macros.0.extend(loaded.0.iter().cloned());
        let hooks = loaded.hooks(Around::Feature, false);
        Ok(self.aside(cancel, |context| {
            hooks.iter().map(|hook| session.masked(session.run_hook(hook, context))).collect()
        }))
    }

    /// Each name with its value, or with `None` if that is computed when it is read.
    pub fn variables(&self) -> Vec<(String, Option<String>)> {
        let mut names: Vec<String> = self.context.names().chain(self.session.variable_names()).collect();
        names.sort();
        names.dedup();
        let with_value = |name: String| match self.session.bound(&name, self.context)? {
            Variable::Value(value) => Some((self.mask(&name), Some(self.mask(&value.as_text())))),
            Variable::Lazy(_) => Some((self.mask(&name), None)),
        };
        names.into_iter().filter_map(with_value).collect()
    }

    /// What `${name}` would give.
    pub fn value(&self, name: &str, cancel: Cancel) -> Result<String, Problem> {
        let session = self.session;
        let read = |context: &Context| session.read(name, context)?.ok_or_else(|| session.unknown(name, context));
        // What a pack logs as it computes the value belongs to no step of the scenario.
        session.journal.borrow_mut().open();
        let value = self.aside(cancel, read);
        session.journal.borrow_mut().close();
        value.map(|value| self.mask(&value.as_text())).map_err(|failure| self.masked_problem(failure.into()))
    }

    pub fn phrasebook(&self) -> Phrasebook {
        Phrasebook { macros: self.macros.clone(), ..Phrasebook::of(&self.session.feature) }
    }

    pub fn mask(&self, text: &str) -> String {
        let mut text = text.to_owned();
        self.session.run().secrets.mask(&mut text);
        text
    }

    fn masked_problem(&self, mut problem: Problem) -> Problem {
        self.session.run().secrets.mask_problem(&mut problem);
        problem
    }

    /// Asking a dialect resets the pack instances of a job, so it is asked in another.
    fn reader(&self) -> Rc<Job> {
        Job::new(&self.session.job.run, self.session.job.number)
    }

    fn written(&self, text: &str) -> Result<Written, Failure> {
        let feature = &self.session.feature;
        Ok(Written::typed(typed_step(&self.reader(), feature, text)?, self.location.clone(), &feature.vocabulary))
    }

    /// That of the paused step, but with the user's own authority and time.
    fn typing(&self, cancel: Cancel) -> Context {
        let Context { frame, table, locals, is_synchronized, calls, .. } = self.context.clone();
        let typed = Some(Rc::new(Typed { cancel, macros: self.macros.clone() }));
        Context { frame, table, locals, is_synchronized, calls, typed, ..Context::default() }
    }

    /// Does work whose failures the scenario does not hear of.
    fn aside<T>(&self, cancel: Cancel, work: impl FnOnce(&Context) -> T) -> T {
        let progress = &self.session.progress;
        let (mark, skips_rest) = (progress.borrow().mark(), progress.borrow().skips_rest);
        progress.borrow_mut().skips_rest = false;
        let outcome = work(&self.typing(cancel));
        let mut progress = progress.borrow_mut();
        progress.forget(mark);
        progress.skips_rest = skips_rest;
        outcome
    }
}
