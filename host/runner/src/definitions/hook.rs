//! Scenarios that run before or after something else.

use std::sync::Arc;

use stepwell_base::Failure;
use stepwell_syntax::annotations::Annotation;
use stepwell_syntax::gherkin::Section;
use stepwell_syntax::{CaseRef, Document};

use super::{Body, problem_at};
use crate::events::Problem;
use crate::rules::Rules;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Around {
    Run,
    Feature,
    Scenario,
    Step,
}

pub(crate) struct Hook {
    pub around: Around,
    pub is_teardown: bool,
    /// It runs only where this tag, given without its `@`, applies.
    pub only_for: Option<String>,
    pub body: Body,
}

impl Hook {
    /// One for each of the scenario's hook tags. Without any, it runs before the feature, or as its keyword says.
    pub(super) fn read(document: &Arc<Document>, scenario: CaseRef, rules: &Rules) -> Result<Vec<Self>, Problem> {
        let mut hooks = Vec::new();
        for tag in &document.case(scenario).scenario.heading.tags {
            let annotation = Annotation::of_tag(&tag.text);
            let Some((around, is_teardown)) = point(annotation.name) else { continue };
            let only_for = Some(annotation.text().trim_start_matches('@').to_owned()).filter(|tag| !tag.is_empty());
            if around == Around::Run && only_for.is_some() {
                return Err(problem_at(document, tag, Failure::error("a hook of the run takes no tag")));
            }
            let body = Body::new(document, scenario, rules.hooks_have_background)?;
            hooks.push(Self { around, is_teardown, only_for, body });
        }
        if hooks.is_empty() {
            let section = document.case(scenario).scenario.heading.section();
            let (body, is_teardown) =
                (Body::new(document, scenario, section.is_none())?, section == Some(Section::FeatureEnd));
            hooks.push(Self { around: Around::Feature, is_teardown, only_for: None, body });
        }
        Ok(hooks)
    }
}

/// What a tag's name makes a hook run around, and whether it runs after that.
pub(super) fn point(name: &str) -> Option<(Around, bool)> {
    let after = name.strip_prefix("After");
    let around = match after.or(name.strip_prefix("Before"))? {
        "Run" => Around::Run,
        "Feature" => Around::Feature,
        "Scenario" => Around::Scenario,
        "Step" => Around::Step,
        _ => return None,
    };
    Some((around, after.is_some()))
}
