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
use crate::events::{HookResult, Problem};
use crate::pack::Moment;
use crate::plan::FeaturePlan;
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
}

#[derive(Default)]
struct Cursor {
    has_begun: bool,
    /// Whether its setup ran, which calls for its teardown.
    was_set_up: bool,
    /// The rows of the next entry, once it is open.
    rows: Option<Rows>,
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
        let (store, failure, is_abandoned, taken, cursor) = Default::default();
        let (started, jobs) = (SystemTime::now(), AtomicUsize::new(1));
        Self { plan, input, number: 0, started, store, failure, is_abandoned, jobs, taken, cursor }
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
            let session =
                if self.rules.shares_state { outer.clone() } else { Session::new(job, self, Scope::Scenario) };
            job.run.report_scenario(self, session.run_scenario(turn));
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
        }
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
            let turn = Turn { case, example, problem };
            // The rows of an abandoned feature may depend on what never ran.
            let Some(source) = entry.source.as_ref().filter(|_| !self.is_abandoned.load(Ordering::SeqCst)) else {
                self.taken.fetch_add(1, Ordering::SeqCst);
                return Some(Turn { example: self.document.case(case).values(), ..turn });
            };
            let rows = cursor.rows.get_or_insert_with(|| Rows::new((**source).clone(), case));
            let ending = match outer.next_row(rows, &Context::default()) {
                Ok(Some(example)) if outer.run().options.selection.has_name(self.document.case(case), &example) => {
                    return Some(Turn { example, ..turn });
                }
                Ok(Some(_)) => continue,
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
