//! The optional rules on how a feature is written: strict Given-When-Then, and declarative mode.

use stepwell_base::Failure;
use stepwell_syntax::{Case, KeywordKind, Location};

use super::context::Context;
use super::session::Session;
use crate::definitions::Macro;
use crate::events::Problem;
use crate::pack::Role;

const STRICT: &str = "the rules are strict, so";

impl Session {
    /// A scenario and each of its backgrounds has one Given, one When and one Then, apart from conjunctions.
    pub(super) fn check_order(&self, case: Case<'_>) -> Result<(), Problem> {
        if !self.feature.rules.is_strict {
            return Ok(());
        }
        let backgrounds = self.backgrounds(case).map(|background| (&background.heading, &background.steps));
        for (heading, steps) in backgrounds.chain([(&case.scenario.heading, &case.scenario.steps)]) {
            let leading = || steps.iter().filter(|step| role_for(step.keyword_kind).is_some());
            let roles = leading().filter_map(|step| role_for(step.keyword_kind));
            let first = steps.iter().find(|step| !step.is_directive());
            let opens_well = first.is_none_or(|first| first.keyword_kind == KeywordKind::Context);
            if first.is_some() && !(opens_well && roles.eq([Role::Context, Role::Action, Role::Assertion])) {
                let keywords: Vec<&str> = leading().map(|step| step.keyword.trim()).collect();
                let failure = Failure::error("these steps are not in Given-When-Then order")
                    .note(format!("apart from conjunctions, they run: {}", keywords.join(", ")))
                    .help(format!("{STRICT} write one Given, one When and one Then, and continue each with And"));
                let source = self.feature.document.source.clone();
                return Err(Problem { failure, location: Some(Location { source, position: heading.position }) });
            }
        }
        Ok(())
    }

    pub(super) fn check_pack_step(&self, role: Role, context: &Context) -> Result<(), Failure> {
        if self.feature.rules.is_declarative && context.keyword.is_some() {
            let imperative = Failure::error("in declarative mode, a feature may call only macros");
            return Err(imperative.help("move this step into a @StepDef in a .meta file, and call that"));
        }
        self.check_role(role, context)
    }

    pub(super) fn check_macro(&self, definition: &Macro, context: &Context) -> Result<(), Failure> {
        match definition.role {
            Some(role) => self.check_role(role, context),
            None if self.feature.rules.is_strict && context.keyword.is_some() => {
                Err(Failure::error(format!("the macro at {} does not say what it is for", definition.body.location()))
                    .help(format!("{STRICT} tag it with @Context, @Action or @Assertion")))
            }
            None => Ok(()),
        }
    }

    fn check_role(&self, role: Role, context: &Context) -> Result<(), Failure> {
        match context.keyword.and_then(role_for) {
            Some(expected) if self.feature.rules.is_strict && expected != role => {
                Err(Failure::error(format!("{} stands where {} is expected", named(role), named(expected)))
                    .help(format!("{STRICT} Given sets context, When acts and Then asserts")))
            }
            _ => Ok(()),
        }
    }
}

pub(super) fn role_for(keyword: KeywordKind) -> Option<Role> {
    match keyword {
        KeywordKind::Context => Some(Role::Context),
        KeywordKind::Action => Some(Role::Action),
        KeywordKind::Outcome => Some(Role::Assertion),
        KeywordKind::Conjunction | KeywordKind::Unknown => None,
    }
}

fn named(role: Role) -> &'static str {
    match role {
        Role::Context => "context",
        Role::Action => "an action",
        Role::Assertion => "an assertion",
    }
}
