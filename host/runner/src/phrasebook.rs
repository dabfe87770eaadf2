//! The steps that a file may use, for whatever lists, completes or explains them.

use std::collections::HashSet;
use std::sync::Arc;

use stepwell_syntax::Location;

use crate::definitions::Layers;
use crate::plan::FeaturePlan;
use crate::{ActivePack, Vocabulary};

#[derive(Clone)]
pub struct Phrasebook {
    pub(crate) vocabulary: Arc<Vocabulary>,
    pub(crate) macros: Layers,
    /// The code of the spoken language of a feature that names none.
    pub language: String,
}

/// A macro or a concept, as it is written.
pub struct MacroOutline {
    pub title: Arc<str>,
    pub description: String,
    /// Each with its keyword.
    pub steps: Vec<String>,
    pub is_concept: bool,
    pub location: Location,
}

impl Phrasebook {
    pub(crate) fn of(plan: &FeaturePlan) -> Self {
        let language = plan.rules.language.as_deref().unwrap_or("en").to_owned();
        Self { vocabulary: plan.vocabulary.clone(), macros: plan.definitions.clone(), language }
    }

    pub fn packs(&self) -> &[Arc<ActivePack>] {
        self.vocabulary.packs()
    }

    /// In the order of their titles.
    pub fn macros(&self) -> Vec<MacroOutline> {
        Self::macros_of([self])
    }

    /// Those of several files, each once.
    pub fn macros_of<'a>(phrasebooks: impl IntoIterator<Item = &'a Self>) -> Vec<MacroOutline> {
        let mut seen = HashSet::new();
        let all = phrasebooks.into_iter().flat_map(|phrasebook| phrasebook.macros.macros());
        let outlines = all.filter(|definition| seen.insert(Arc::as_ptr(definition))).map(|definition| {
            let scenario = definition.body.case().scenario;
            MacroOutline {
                title: definition.title.clone(),
                description: scenario.heading.description.trim().to_owned(),
                steps: scenario.steps.iter().map(|step| format!("{}{}", step.keyword, step.text)).collect(),
                is_concept: definition.is_concept,
                location: definition.body.location(),
            }
        });
        let mut outlines: Vec<_> = outlines.collect();
        outlines.sort_by(|one, other| one.title.cmp(&other.title));
        outlines
    }
}
