//! Runs one scenario: what comes before it, its steps, and its teardown.

use std::rc::Rc;
use std::sync::atomic::Ordering;
use std::sync::{Arc, PoisonError};
use std::time::{Instant, SystemTime};

use stepwell_syntax::records::Record;
use stepwell_syntax::{Case, CaseRef, KeywordKind, Step, fill};

use super::Call;
use super::context::Context;
use super::progress::Running;
use super::sequence::Tally;
use super::session::Session;
use super::step::Written;
use crate::ActivePack;
use crate::definitions::{Around, is_synchronized};
use crate::events::{Problem, ScenarioResult, Status, StepResult};
use crate::pack::Moment;
use crate::plan::Fingerprint;

/// A scenario whose time has come.
pub(super) struct Turn {
    pub id: Fingerprint,
    pub case: CaseRef,
    pub example: Record,
    /// Why it cannot run.
    pub problem: Option<Problem>,
}

impl Session {
    /// Takes the session, so that what the scenario owned is closed before the next may overlap it.
    /// Also says whether the scenario is to be tried again.
    pub(super) fn run_scenario(self: Rc<Self>, turn: &Turn, may_retry: bool) -> (ScenarioResult, bool) {
        let (job, feature) = (self.job.clone(), self.feature.clone());
        let case = feature.document.case(turn.case);
        let is_serial = case.tags().any(|tag| tag.text.eq_ignore_ascii_case("@serial"));
        let _alone = is_serial.then(|| job.run.overlap.write().unwrap_or_else(PoisonError::into_inner));
        let _among = (!is_serial).then(|| job.run.overlap.read().unwrap_or_else(PoisonError::into_inner));
        let mut context = Context::default();
        let _turn = job.synchronize(case.tags().any(is_synchronized), &mut context);

        let (started, clock) = (SystemTime::now(), Instant::now());
        let mut name = self.title(&fill(&case.scenario.heading.name, &turn.example));
        if !feature.variation.name.is_empty() {
            name = format!("{name} [{}]", feature.variation.name);
        }
        let input = feature.input.iter().flat_map(|(_, record)| record);
        let mut result = ScenarioResult {
            document_id: feature.id,
            document: feature.document.clone(),
            name,
            position: case.scenario.heading.position,
            row: case.row.filter(|_| turn.case.row.is_some_and(|(_, row)| row > 0)).map(|row| row.position),
            example: input.chain(&turn.example).cloned().collect(),
            tags: case.tags().cloned().collect(),
            status: Status::Skipped,
            before: Vec::new(),
            steps: Vec::new(),
            after: Vec::new(),
            job: job.number,
            started,
            duration: clock.elapsed(),
            earlier: Vec::new(),
        };
        let failures_before = self.progress.borrow().mark();
        let tally = self.play(case, turn, &context, &mut result);
        result.status = result.worst_status();
        let is_retried = may_retry && turn.problem.is_none() && self.may_pass_later(&result);
        if is_retried {
            self.progress.borrow_mut().forget(failures_before);
        } else {
            self.tell_feature(&result, &tally);
        }
        drop(self);
        result.duration = clock.elapsed();
        (result, is_retried)
    }

    /// A step without a usable definition will not have one the next time either.
    fn may_pass_later(&self, result: &ScenarioResult) -> bool {
        result.status == Status::Failed && !self.is_dry() && !self.run().options.stop.steps.is_cancelled()
    }

    fn play(self: &Rc<Self>, case: Case<'_>, turn: &Turn, context: &Context, result: &mut ScenarioResult) -> Tally {
        let feature = &self.feature;
        let steps = self.steps_of(case, &turn.example, true, &feature.document.source);
        let problem = self.bind_example(&turn.example).err().map(Problem::from).or_else(|| turn.problem.clone());
        let mut tally = Tally::default();
        if feature.is_abandoned.load(Ordering::SeqCst) {
            result.steps.extend(steps.map(Written::skipped));
        } else if let Some(Problem { failure, location }) = problem.or_else(|| self.check_order(case).err()) {
            let location = location.unwrap_or_else(|| feature.location());
            let step = Step { position: location.position, ..Step::default() };
            result.before.push(self.record(Written::label(step, location), |_| Err(failure)).result);
            result.steps.extend(steps.map(Written::skipped));
        } else {
            let (name, failures_before) = (result.name.clone(), self.progress.borrow().mark());
            let running = Running {
                case: turn.case,
                name,
                example: turn.example.clone(),
                started: result.started,
                failures_before,
                own: Default::default(),
            };
            self.progress.borrow_mut().scenario = Some(running);

            result.before = self.notify(Moment::ScenarioStart, context);
            if result.before.iter().all(|setup| self.goes_on_after(setup)) {
                result.before.extend(self.run_hooks(Around::Scenario, false, context));
            }
            if result.before.iter().all(|setup| self.goes_on_after(setup)) {
                let own = Context { keyword: Some(KeywordKind::Unknown), ..context.clone() };
                self.pause_for_prompt(context);
                self.run_sequence(steps, &own, &mut tally, &mut |step| {
                    self.pause_if_failed(&step, context);
                    result.steps.push(step);
                });
            } else {
                result.before.iter().for_each(|setup| self.pause_if_failed(setup, context));
                result.steps.extend(steps.map(Written::skipped));
            }
            self.progress.borrow_mut().skips_rest = false;
            result.after = self.run_hooks(Around::Scenario, true, context);
            result.after.extend(self.notify(Moment::ScenarioEnd, &context.for_teardown()));
            let mut progress = self.progress.borrow_mut();
            progress.skips_rest = false;
            result.name = progress.scenario.take().map(|ended| ended.name).unwrap_or_default();
        }
        tally
    }

    /// A failure may end the feature.
    fn tell_feature(&self, result: &ScenarioResult, tally: &Tally) {
        let feature = &self.feature;
        let is_failed = |step: &&StepResult| step.status.is_failure();
        if let Some(failure) = result.all_steps().find(is_failed).and_then(|step| step.failure.as_ref()) {
            feature.failure.get_or_init(|| failure.message.clone());
            let is_hard = tally.is_over() || result.before.iter().chain(&result.after).any(|hook| is_failed(&hook));
            if is_hard && feature.rules.skips_after_failure && !self.is_dry() {
                feature.is_abandoned.store(true, Ordering::SeqCst);
            }
        }
    }

    fn bind_example(&self, example: &Record) -> Result<(), stepwell_base::Failure> {
        if self.feature.rules.binds_examples { self.bind_data(example) } else { self.mask_fields(example) }
    }

    /// Tells the packs that asked. Only those with something to show leave a result.
    pub(super) fn notify(self: &Rc<Self>, moment: Moment, context: &Context) -> Vec<StepResult> {
        let took_part = |pack: &&Arc<ActivePack>| pack.is_dialect() || self.called.borrow().contains(&pack.name);
        let packs =
            self.feature.vocabulary.packs().iter().filter(|pack| moment != Moment::ScenarioEnd || took_part(pack));
        let listeners = packs.filter(|pack| pack.manifest().moments.contains(&moment) && !self.is_dry());
        let results = listeners.map(|pack| {
            let when = match moment {
                Moment::ScenarioStart => "before the scenario",
                Moment::ScenarioEnd => "after the scenario",
                Moment::FeatureEnd => "after the feature",
            };
            let step = Step { text: format!("the pack \"{}\", {when}", pack.name), ..Step::default() };
            let ran = self.record(Written::made_up(step, self.feature.location()), |_| {
                let call = Call::new(self, pack, context);
                call.enter(|instance| instance.notify(&call, moment)).map(|()| Status::Passed)
            });
            ran.result
        });
        results.filter(|result| result.failure.is_some() || result.log.len() + result.attachments.len() > 0).collect()
    }
}
