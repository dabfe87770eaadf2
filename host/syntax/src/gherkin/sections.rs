//! The blocks that hold steps but are no tests. Their keywords are the same in every spoken language.

use crate::{Feature, Heading, Scenario, SyntaxError};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Section {
    /// Runs before the feature's scenarios.
    FeatureStart,
    FeatureEnd,
    /// A macro whose title is a regular expression.
    StepMacro,
}

pub(super) const KEYWORDS: [(&str, Section); 3] = [
    ("Feature-Start", Section::FeatureStart),
    ("Feature-End", Section::FeatureEnd),
    ("Step-Macro", Section::StepMacro),
];

impl Heading {
    pub fn section(&self) -> Option<Section> {
        named(&self.keyword)
    }
}

pub(super) fn named(keyword: &str) -> Option<Section> {
    KEYWORDS.iter().find(|(known, _)| *known == keyword).map(|(_, section)| *section)
}

/// Puts the sections among the feature's scenarios, and says which of them would not run in the order written.
pub(super) fn place(sections: Vec<Scenario>, feature: &mut Feature) -> Vec<SyntaxError> {
    let scenarios = feature.scenarios.iter().chain(feature.rules.iter().flat_map(|rule| &rule.scenarios));
    let lines = scenarios.map(|scenario| scenario.heading.position);
    let (first, last) = (lines.clone().min(), lines.max());
    let misplaced = sections.iter().filter_map(|Scenario { heading, .. }| {
        let side = match heading.section()? {
            Section::FeatureStart if first.is_some_and(|first| first < heading.position) => "above",
            Section::FeatureEnd if last > Some(heading.position) => "below",
            _ => return None,
        };
        Some(SyntaxError::new(heading.position, format!("`{}:` must stand {side} every scenario", heading.keyword)))
    });
    let misplaced = misplaced.collect();
    feature.scenarios.extend(sections);
    feature.scenarios.sort_by_key(|scenario| scenario.heading.position);
    misplaced
}
