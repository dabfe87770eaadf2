//! Calls the active dialects outside any scenario.

use std::rc::Rc;
use std::sync::Arc;

use stepwell_base::Failure;

use super::context::Context;
use super::session::Session;
use super::{Call, FeatureRun, Job};
use crate::Scope;
use crate::pack::Dialect;
use crate::plan::FeaturePlan;

/// Puts a question to each dialect in turn, with the settings of a plan that may still be bare.
pub(crate) fn ask_dialects(
    job: &Rc<Job>,
    plan: FeaturePlan,
    ask: impl FnMut(&mut dyn Dialect, &Call) -> Result<(), Failure>,
) -> Result<(), Failure> {
    Session::new(job, &Arc::new(FeatureRun::new(Arc::new(plan), None)), Scope::Scenario).ask_dialects(ask)
}

impl Session {
    pub(super) fn ask_dialects(
        self: &Rc<Self>,
        mut ask: impl FnMut(&mut dyn Dialect, &Call) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        self.feature.vocabulary.dialects().try_for_each(|pack| {
            let call = Call::new(self, pack, &Context::default());
            call.enter(|instance| ask(instance.dialect(), &call))
        })
    }
}
