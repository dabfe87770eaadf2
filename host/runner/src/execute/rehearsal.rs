//! What a survey asks beyond a dry run: the steps of a macro that nothing calls, and what a pack declares.

use std::rc::Rc;
use std::sync::Arc;
use std::time::SystemTime;

use stepwell_base::{Json, Value};
use stepwell_syntax::{Source, Step};

use super::context::{Context, Frame};
use super::session::Session;
use super::step::Written;
use super::{Call, FeatureRun, Job};
use crate::definitions::Macro;
use crate::events::StepResult;
use crate::plan::FeaturePlan;
use crate::{ActivePack, Scope};

/// A parameter may stand for a number, or for words. A step is wrong only if it fits neither.
const STAND_INS: [&str; 2] = ["${…}", "1"];

/// Matches a macro's steps without knowing its arguments. They are the children of the result.
pub(crate) fn rehearse(job: &Rc<Job>, plan: &Arc<FeaturePlan>, definition: &Arc<Macro>) -> Option<StepResult> {
    let session = Session::new(job, &Arc::new(FeatureRun::new(plan.clone(), None)), Scope::Scenario);
    let [mut first, second] = STAND_INS.map(|argument| {
        let frame = Frame {
            definition: definition.clone(),
            arguments: definition.parameters.iter().map(|_| Value::text(argument)).collect(),
            given: None,
            caller: None,
            started: SystemTime::now(),
            failures_before: 0,
        };
        let context = Context { frame: Some(Rc::new(frame)), ..Context::default() };
        let written = Written::label(Step::default(), definition.body.location());
        session.record(written, |_| session.run_body(&definition.body, [context])).result
    });
    for (own, other) in first.children.iter_mut().zip(second.children) {
        if other.failure.is_none() && (own.failure.is_some() || own.definition.is_none()) {
            *own = other;
        }
    }
    first.failure = None;
    (!first.children.is_empty()).then_some(first)
}

/// The JSON that a function of a pack gives, if the pack has such a function.
pub(crate) fn declaration(job: &Rc<Job>, pack: &Arc<ActivePack>, function: &str) -> Option<Json> {
    let vocabulary = Arc::new(job.run.library.vocabulary(&job.run.options.uses).ok()?);
    let plan = FeaturePlan::bare(Source::new("", ""), vocabulary, Arc::default());
    let session = Session::new(job, &Arc::new(FeatureRun::new(Arc::new(plan), None)), Scope::Scenario);
    let call = Call::new(&session, pack, &Context::default());
    let answer = call.enter(|instance| instance.call(&call, function, &Value::text(""))).ok()??;
    serde_json::from_str(&answer.as_text()).ok()
}
