//! Runs one scenario: what comes before it, its steps, and its teardown.

use std::rc::Rc;
use std::sync::Arc;
use std::time::{Instant, SystemTime};

use stepwell_syntax::{CaseRef, Location, Step};

use super::session::{Context, Session};
use super::step::Written;
use super::{Call, Job};
use crate::events::{ScenarioResult, Status, StepResult};
use crate::pack::Moment;
use crate::plan::FeaturePlan;

pub(crate) fn run_scenario(job: &Rc<Job>, feature: &Arc<FeaturePlan>, case: CaseRef) -> ScenarioResult {
    let (started, clock) = (SystemTime::now(), Instant::now());
    let (document, session) = (&feature.document, Session::new(job, feature));
    let case = document.case(case);

    let before = session.notify(Moment::ScenarioStart, &Context::default());
    let mut is_over = before.iter().any(|result| result.status.is_failure());
    let steps = case.steps().into_iter().map(|step| {
        let location = Location { source: document.source.clone(), position: step.position };
        let written = Written { step, location, is_in_file: true, has_placeholders: true };
        let result = if is_over { written.skipped() } else { session.run_step(written, &Context::default()) };
        is_over |= result.status.is_failure() && !job.run.options.dry_run;
        result
    });
    let steps: Vec<StepResult> = steps.collect();
    let after = session.notify(Moment::ScenarioEnd, &Context { is_teardown: true, ..Context::default() });
    drop(session);

    // A scenario without steps has shown nothing, so it has not passed.
    let own = steps.iter().map(|step| step.status).max().unwrap_or(Status::Skipped);
    ScenarioResult {
        document_id: feature.id,
        document: document.clone(),
        name: case.name(),
        position: case.scenario.heading.position,
        row: case.row.map(|row| row.position),
        example: case.values(),
        tags: case.tags().cloned().collect(),
        status: before.iter().chain(&after).map(|hook| hook.status).fold(own, Status::max),
        before,
        steps,
        after,
        job: job.number,
        started,
        duration: clock.elapsed(),
    }
}

impl Session {
    /// Tells the packs that asked. Only those with something to show leave a result.
    fn notify(self: &Rc<Self>, moment: Moment, context: &Context) -> Vec<StepResult> {
        let packs = self.feature.vocabulary.packs().iter();
        let listeners = packs.filter(|pack| pack.manifest().moments.contains(&moment) && !self.run().options.dry_run);
        let results = listeners.map(|pack| {
            let when = if moment == Moment::ScenarioStart { "before" } else { "after" };
            let step = Step { text: format!("the pack \"{}\", {when} the scenario", pack.name), ..Step::default() };
            let written =
                Written { step, location: self.feature.location(), is_in_file: false, has_placeholders: false };
            self.record(written, |_| {
                let call = Call::new(self, pack, context);
                call.enter(|instance| instance.notify(&call, moment)).map(|()| Status::Passed)
            })
        });
        results.filter(|result| result.failure.is_some() || result.log.len() + result.attachments.len() > 0).collect()
    }
}
