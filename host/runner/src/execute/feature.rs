//! One run of a feature: its hooks, and its scenarios, which several jobs may share.

use std::ops::Deref;
use std::rc::Rc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::SystemTime;

use stepwell_syntax::records::Record;

use super::Job;
use super::context::Context;
use super::rows::Rows;
use super::scenario::Turn;
use super::session::Session;
use crate::Scope;
use crate::definitions::Around;
use crate::events::{HookResult, Problem, ScenarioResult};
use crate::pack::Moment;
use crate::plan::{Entry, FeaturePlan, Fingerprint};
use crate::run::Run;
use crate::state::Store;

pub(crate) struct FeatureRun {
    pub(super) plan: Arc<FeaturePlan>,
    /// Its input record, counted from 1.
    pub(super) input: Option<(usize, Record)>,
    /// Its place in the run, counted from 1.
    pub(super) number: usize,
    pub(super) started: SystemTime,
    pub(super) store: Store,
    /// The message of its first failure.
    pub(super) failure: OnceLock<String>,
    /// Whether its remaining scenarios are skipped.
    pub(super) is_abandoned: AtomicBool,
    /// The jobs at work on it. The last to leave ends it.
    jobs: AtomicUsize,
    /// The entries that are handed out.
    taken: AtomicUsize,
    cursor: Mutex<Cursor>,
    score: Mutex<Score>,
}

#[derive(Default)]
struct Cursor {
    has_begun: bool,
    /// Whether its setup ran, which calls for its teardown.
    was_set_up: bool,
    /// The rows of the next entry, once it is open.
    rows: Option<Rows>,
}

/// What `--failed` must know of it.
#[derive(Default)]
struct Score {
    passed: Vec<Fingerprint>,
    has_missed: bool,
}

impl Deref for FeatureRun {
    type Target = FeaturePlan;

    fn deref(&self) -> &FeaturePlan {
        &self.plan
    }
}

impl FeatureRun {
    /// Its maker is its first job.
    pub fn new(plan: Arc<FeaturePlan>, input: Option<(usize, Record)>) -> Self {
        let (store, failure, is_abandoned, taken, cursor, score) = Default::default();
        let (started, jobs) = (SystemTime::now(), AtomicUsize::new(1));
        Self { plan, input, number: 0, started, store, failure, is_abandoned, jobs, taken, cursor, score }
    }

    /// Unless the run is prepared, its scenarios are skipped.
    pub fn numbered(self, number: usize, is_prepared: bool) -> Self {
        Self { number, is_abandoned: AtomicBool::new(!is_prepared), ..self }
    }

    /// Takes on another job, if there may be a scenario for it.
    pub fn admit(&self) -> bool {
        let taken = self.taken.load(Ordering::SeqCst);
        let is_needed = |jobs| taken < self.entries.len() && (jobs < self.entries.len() || self.scenarios().is_none());
        let one_more = |jobs| (jobs > 0 && is_needed(jobs)).then_some(jobs + 1);
        !self.rules.is_in_order && self.jobs.fetch_update(Ordering::SeqCst, Ordering::SeqCst, one_more).is_ok()
    }

    /// Runs scenarios until there is none left for this job.
    pub fn work(self: &Arc<Self>, job: &Rc<Job>) {
        let outer = Session::new(job, self, Scope::Feature);
        while let Some(turn) = self.next_turn(&outer) {
            let (id, was_abandoned) = (turn.id, self.is_abandoned.load(Ordering::SeqCst));
            let result = self.try_until_passed(&outer, turn);
            let mut score = self.score.lock().unwrap_or_else(PoisonError::into_inner);
            if was_abandoned || result.status.is_failure() {
                score.has_missed = true;
            } else {
                score.passed.push(id);
            }
            drop(score);
            job.run.report_scenario(self, result);
        }
        if self.jobs.fetch_sub(1, Ordering::SeqCst) == 1 {
            if self.cursor.lock().unwrap_or_else(PoisonError::into_inner).was_set_up {
                outer.report_hooks(Around::Feature, true);
                for result in outer.notify(Moment::FeatureEnd, &Context::default().for_teardown()) {
                    job.run.report_hook(self, HookResult { document_id: Some(self.id), is_teardown: true, result });
                }
            }
            drop(outer);
            self.store.close();
            self.settle(&job.run);
        }
    }

    fn try_until_passed(self: &Arc<Self>, outer: &Rc<Session>, turn: Turn) -> ScenarioResult {
        let (job, mut earlier) = (&outer.job, Vec::new());
        loop {
            let session =
                if self.rules.shares_state { outer.clone() } else { Session::new(job, self, Scope::Scenario) };
            match session.run_scenario(&turn, earlier.len() < job.run.options.retries.unwrap_or_default()) {
                (failed, true) => earlier.push(failed),
                (last, false) => return ScenarioResult { earlier, ..last },
            }
        }
    }

    /// Scenarios that share their state pass together or not at all, since one cannot run again without the others.
    fn settle(&self, run: &Run) {
        let Score { mut passed, has_missed } =
            std::mem::take(&mut *self.score.lock().unwrap_or_else(PoisonError::into_inner));
        let is_clean = !has_missed && self.taken.load(Ordering::SeqCst) == self.entries.len();
        if self.rules.shares_state && !is_clean {
            passed.clear();
        }
        run.ledger.close(&self.document.source.path, passed, is_clean);
    }

    /// Whether a row that was just read is to run.
    fn wants_row(&self, run: &Run, entry: &Entry, number: usize, row: &Turn) -> bool {
        let (selection, path) = (&run.options.selection, &self.document.source.path);
        if selection.rerun.as_ref().is_some_and(|rerun| rerun.is_settled(path, row.id)) {
            return false;
        }
        let is_own = selection.shard.is_none_or(|shard| !entry.deals_rows || shard.is_dealt(self.id + number - 1));
        let is_wanted = is_own && selection.has_name(self.document.case(row.case), &row.example);
        if !is_wanted {
            run.pass_over(path, [row.id]);
        }
        is_wanted
    }

    fn next_turn(&self, outer: &Rc<Session>) -> Option<Turn> {
        let mut cursor = self.cursor.lock().unwrap_or_else(PoisonError::into_inner);
        while !outer.run().is_stopped() {
            if !std::mem::replace(&mut cursor.has_begun, true) {
                cursor.was_set_up = !self.is_abandoned.load(Ordering::SeqCst);
                let is_ready =
                    self.bind_input(outer) && cursor.was_set_up && outer.report_hooks(Around::Feature, false);
                self.is_abandoned.store(!is_ready, Ordering::SeqCst);
                continue;
            }
            let entry = self.entries.get(self.taken.load(Ordering::SeqCst))?;
            let (case, example, problem) = (entry.case, Record::new(), None);
            let turn = Turn { case, example, problem, id: self.round(self.input.as_ref()).and(entry.id) };
            // The rows of an abandoned feature may depend on what never ran.
            let Some(source) = entry.source.as_ref().filter(|_| !self.is_abandoned.load(Ordering::SeqCst)) else {
                self.taken.fetch_add(1, Ordering::SeqCst);
                return Some(Turn { example: self.document.case(case).values(), ..turn });
            };
            let rows = cursor.rows.get_or_insert_with(|| Rows::new((**source).clone(), case));
            let ending = match outer.next_row(rows, &Context::default()) {
                Ok(Some(example)) => {
                    rows.taken += 1;
                    let row = Turn { id: turn.id.row(rows.taken, &example), example, ..turn };
                    if self.wants_row(outer.run(), entry, rows.taken, &row) {
                        return Some(row);
                    }
                    continue;
                }
                Ok(None) => None,
                Err(failure) => Some(Problem { failure, location: Some(source.location.clone()) }),
            };
            cursor.rows = None;
            self.taken.fetch_add(1, Ordering::SeqCst);
            if ending.is_some() {
                return Some(Turn { problem: ending, ..turn });
            }
        }
        None
    }

    fn bind_input(&self, outer: &Session) -> bool {
        let input = self.input.iter().flat_map(|(_, record)| record);
        let bound = outer.bind_data(self.variation.variables.iter().chain(input));
        bound.map_err(|failure| outer.run().fail(failure, Some(self.location()))).is_ok()
    }
}
