//! Runs hooks. Setup stops at its first failure; teardown runs whatever happened.

use std::collections::HashSet;
use std::rc::Rc;
use std::sync::Arc;

use stepwell_syntax::Step;

use super::context::Context;
use super::session::Session;
use super::step::Written;
use super::{FeatureRun, Job};
use crate::Scope;
use crate::definitions::{Around, Hook, tag_texts};
use crate::events::{HookResult, StepResult};
use crate::plan::FeaturePlan;

/// The hooks of the run, each with the first feature that loads it, whose packs and macros it uses.
pub(crate) struct RunHooks(Vec<(Arc<Hook>, Arc<FeatureRun>)>);

impl RunHooks {
    pub fn of(plans: &[Arc<FeaturePlan>]) -> Self {
        let (mut hooks, mut seen) = (Vec::new(), HashSet::new());
        for plan in plans {
            let own =
                [false, true].into_iter().flat_map(|is_teardown| plan.definitions.hooks(Around::Run, is_teardown));
            let new = own.filter(|hook| seen.insert(Arc::as_ptr(hook)));
            hooks.extend(new.map(|hook| (hook.clone(), Arc::new(FeatureRun::new(plan.clone(), None)))));
        }
        Self(hooks)
    }

    /// Whether the scenarios can run.
    pub fn set_up(&self, job: &Rc<Job>) -> bool {
        let mut setup = self.0.iter().filter(|(hook, _)| !hook.is_teardown);
        setup.all(|(hook, feature)| Session::new(job, feature, Scope::Run).report_hook(hook))
    }

    pub fn tear_down(&self, job: &Rc<Job>) {
        for (hook, feature) in self.0.iter().filter(|(hook, _)| hook.is_teardown) {
            Session::new(job, feature, Scope::Run).report_hook(hook);
        }
    }
}

impl Session {
    /// Runs hooks outside any scenario. Returns whether what they prepare can run.
    pub(super) fn report_hooks(self: &Rc<Self>, around: Around, is_teardown: bool) -> bool {
        self.hooks(around, is_teardown).into_iter().all(|hook| self.report_hook(hook) || is_teardown)
    }

    fn report_hook(self: &Rc<Self>, hook: &Hook) -> bool {
        let result = self.run_hook(hook, &Context::default());
        if !hook.is_teardown {
            self.pause_if_failed(&result, &Context::default());
        }
        let goes_on = self.goes_on_after(&result);
        let document_id = (hook.around == Around::Feature).then_some(self.feature.id);
        self.run().report_hook(&self.feature, HookResult { document_id, is_teardown: hook.is_teardown, result });
        goes_on
    }

    /// Runs the hooks around a scenario or a step.
    pub(super) fn run_hooks(self: &Rc<Self>, around: Around, is_teardown: bool, context: &Context) -> Vec<StepResult> {
        let mut results = Vec::new();
        for hook in self.hooks(around, is_teardown) {
            if is_teardown || results.last().is_none_or(|last| self.goes_on_after(last)) {
                results.push(self.run_hook(hook, context));
            }
        }
        results
    }

    /// A dry run goes on, to find every undefined step.
    pub(super) fn goes_on_after(&self, setup: &StepResult) -> bool {
        !setup.status.is_failure() || self.is_dry()
    }

    fn hooks(&self, around: Around, is_teardown: bool) -> Vec<&Arc<Hook>> {
        let mut hooks = self.feature.definitions.hooks(around, is_teardown);
        hooks.retain(|hook| hook.only_for.as_ref().is_none_or(|tag| self.has_tag(tag)));
        hooks
    }

    /// Of the running scenario, or else of the feature.
    fn has_tag(&self, name: &str) -> bool {
        let document = &self.feature.document;
        let tags = match &self.progress.borrow().scenario {
            Some(scenario) => tag_texts(document.case(scenario.case)),
            None => document.feature.iter().flat_map(|feature| &feature.heading.tags).map(|tag| &*tag.text).collect(),
        };
        tags.iter().any(|tag| tag.strip_prefix('@').unwrap_or(tag) == name)
    }

    pub(super) fn run_hook(self: &Rc<Self>, hook: &Hook, context: &Context) -> StepResult {
        let (heading, location) = (hook.body.heading(), hook.body.location());
        let name = if heading.name.is_empty() { &heading.keyword } else { &heading.name };
        let step = Step { position: location.position, text: name.clone(), ..Step::default() };
        let context =
            Context { keyword: None, ..if hook.is_teardown { context.for_teardown() } else { context.clone() } };
        self.record(Written::label(step, location), |_| self.run_body(&hook.body, [context])).result
    }
}
