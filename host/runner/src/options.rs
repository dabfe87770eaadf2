//! What a run is asked to do.

use std::collections::HashMap;
use std::num::NonZero;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use stepwell_base::{Cancel, Failure, duration};
use stepwell_syntax::tags::TagExpression;
use stepwell_syntax::{Case, fill};

use crate::rules::Reader;
use crate::{Debugger, Rerun, Settings, Shard, Timings};

const MAX_JOBS: usize = 1024;
const MAX_RETRIES: usize = 100;

/// Reads the settings once dialects have added theirs, before the run starts. Gives the secrets that it found.
pub type Inquiry = Box<dyn Fn(&Settings) -> Result<Vec<String>, Failure> + Send + Sync>;

#[derive(Default)]
pub struct Options {
    pub selection: Selection,
    /// Packs that are active for every document.
    pub uses: Vec<String>,
    pub settings: Settings,
    /// Set if `--env` names a profile that the project lacks. Only a dialect may know it.
    pub unknown_profile: Option<Failure>,
    /// Files and folders of macros and hooks, which every feature loads.
    pub meta: Vec<String>,
    /// A data file, for each of whose records every feature runs.
    pub input_data: Option<String>,
    /// What decides the random data. `None` leaves that to chance.
    pub seed: Option<u64>,
    pub jobs: Option<usize>,
    pub dry_run: bool,
    pub fail_fast: bool,
    /// How many more times a failed scenario is tried.
    pub retries: Option<usize>,
    pub inquiry: Option<Inquiry>,
    /// How long one step may take. `None` leaves it to the default.
    pub timeout: Option<Duration>,
    pub stop: Stop,
    /// Is asked before each step and after each failure. It needs a run of one job.
    pub debugger: Option<Arc<dyn Debugger>>,
    /// Runs one empty scenario in place of the selection, and pauses in it.
    pub is_prompt: bool,
    /// What an editor holds in place of the files at these paths.
    pub unsaved: HashMap<PathBuf, String>,
}

impl Options {
    /// Takes from the settings what no flag gave.
    pub(crate) fn complete(&mut self, given: &Reader<'_>) -> Result<(), Failure> {
        if let Some(rerun) = &self.selection.rerun {
            rerun.complete(&mut self.selection.paths, &mut self.input_data);
        }
        if self.selection.paths.is_empty() {
            self.selection.paths = given.list("paths")?;
        }
        if self.selection.tags.is_empty() && self.selection.rerun.is_none() {
            self.selection.tags.extend(given.parsed("tags", TagExpression::parse)?);
        }
        self.meta.splice(..0, given.list("meta")?);
        self.input_data = self.input_data.take().or(given.text("input-data")?);
        self.jobs = self.jobs.or(given.parsed("jobs", parse_jobs)?);
        self.retries = self.retries.or(given.parsed("retry", parse_retries)?);
        self.timeout = self.timeout.or(given.parsed("timeout", parse_timeout)?);
        self.dry_run |= given.flag("dry-run")?;
        self.fail_fast |= given.flag("fail-fast")?;
        Ok(())
    }
}

pub fn parse_jobs(text: &str) -> Result<usize, String> {
    if text == "auto" {
        return Ok(std::thread::available_parallelism().map_or(1, NonZero::get));
    }
    let jobs = text.parse().ok().filter(|jobs| (1..=MAX_JOBS).contains(jobs));
    jobs.ok_or_else(|| format!("the number of jobs is from 1 to {MAX_JOBS}, or \"auto\""))
}

pub fn parse_retries(text: &str) -> Result<usize, String> {
    let retries = text.parse().ok().filter(|retries| *retries <= MAX_RETRIES);
    retries.ok_or_else(|| format!("the number of retries is from 0 to {MAX_RETRIES}"))
}

pub fn parse_timeout(text: &str) -> Result<Duration, String> {
    let timeout = duration::parse(text).map_err(|error| error.to_string())?;
    if timeout.is_zero() { Err("a timeout is longer than zero".to_owned()) } else { Ok(timeout) }
}

#[derive(Default)]
pub struct Selection {
    /// Files and folders, a file perhaps followed by `:LINE`. Empty for the default folder.
    pub paths: Vec<String>,
    /// All must hold.
    pub tags: Vec<TagExpression>,
    /// One must be found in the scenario's name, if there are any.
    pub names: Vec<regex::Regex>,
    pub rerun: Option<Rerun>,
    pub shard: Option<Shard>,
    /// By which shards are balanced.
    pub timings: Timings,
}

impl Selection {
    pub(crate) fn has_name(&self, case: Case<'_>, example: &[(String, String)]) -> bool {
        self.names.is_empty()
            || self.names.iter().any(|name| name.is_match(&fill(&case.scenario.heading.name, example)))
    }
}

/// The two stages of an interrupt.
#[derive(Clone, Default)]
pub struct Stop {
    /// Ends the steps in progress and starts no more scenarios. Teardown still runs.
    pub steps: Cancel,
    /// Ends teardown too.
    pub teardown: Cancel,
}

impl Stop {
    /// Moves to the next stage. Returns false if there is none left.
    pub fn escalate(&self) -> bool {
        let next = [&self.steps, &self.teardown].into_iter().find(|stage| !stage.is_cancelled());
        next.map(Cancel::cancel).is_some()
    }
}
