//! Plans one file after another, sharing what they have in common.

use std::collections::{HashMap, HashSet};
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;

use stepwell_base::Failure;
use stepwell_syntax::{Document, Location, Source, gherkin};

use super::discover::{self, Target};
use super::meta::Metas;
use super::read::{self, Unusable};
use super::specs::Specs;
use super::{FeaturePlan, dialects, select};
use crate::definitions::{Definitions, Expansion, Layers};
use crate::events::{Event, Problem};
use crate::execute::Job;
use crate::rules::{Reader, Rules};
use crate::{Settings, Vocabulary};

pub(super) struct Planner<'a> {
    job: &'a Rc<Job>,
    /// The vocabulary of the packs that are active for every file.
    common: Arc<Vocabulary>,
    /// By the packs that a file adds.
    vocabularies: HashMap<Vec<String>, Arc<Vocabulary>>,
    /// By the dialects that a file adds.
    families: HashMap<Vec<String>, Family>,
    meta_files: Vec<PathBuf>,
    pub specs: Specs,
    /// Read only if a spec is to run.
    concepts: Option<Arc<Definitions>>,
    /// Messages about settings, which many documents share.
    reported: HashSet<String>,
    /// Scenarios, selected or not.
    pub found: usize,
    /// Whether a file is planned even if nothing in it is selected.
    pub keeps_all: bool,
}

/// What the files of the same dialects share.
struct Family {
    vocabulary: Arc<Vocabulary>,
    settings: Arc<Settings>,
    metas: Metas,
}

impl<'a> Planner<'a> {
    pub fn new(job: &'a Rc<Job>) -> Result<Self, Failure> {
        let options = &job.run.options;
        let common = Arc::new(job.run.library.vocabulary(&options.uses)?);
        let settings = Arc::new(options.settings.clone());
        let specs = Specs::new(&Reader { settings: &settings, vocabulary: &common })?;
        Ok(Self {
            job,
            vocabularies: HashMap::from([(Vec::new(), common.clone())]),
            families: HashMap::from([(
                Vec::new(),
                Family { vocabulary: common.clone(), settings, metas: Metas::default() },
            )]),
            common,
            meta_files: [discover::meta_files(&options.meta)?, discover::macro_files(&options.selection.paths)]
                .concat(),
            specs,
            concepts: None,
            reported: HashSet::new(),
            found: 0,
            keeps_all: false,
        })
    }

    /// Returns whether the run can go on.
    pub fn prepare_for_specs(&mut self) -> bool {
        let run = &self.job.run;
        match &run.options.unknown_profile {
            Some(unknown) => run.fail(unknown.clone().note("it has no folder under env/ either"), None),
            None => self.concepts = self.specs.concepts(run),
        }
        self.concepts.is_some()
    }

    /// One plan for each variation of the feature, or none if nothing in it is selected.
    pub fn feature(&mut self, id: usize, target: &Target) -> Result<Vec<FeaturePlan>, Unusable> {
        self.written(id, target, read::latest(&self.job.run, &target.path)?)
    }

    /// The same for a text that stands in for the file.
    pub fn written(&mut self, id: usize, target: &Target, source: Arc<Source>) -> Result<Vec<FeaturePlan>, Unusable> {
        let (job, dialects) = (self.job, self.dialects_of(&source)?);
        let Some(family) = self.families.get_mut(&dialects) else { return Ok(Vec::new()) };
        let settings = read::settings_beside(&target.path, &family.settings)?;
        job.run.mask_settings(&settings);
        let mut plan = FeaturePlan { id, ..FeaturePlan::bare(source.clone(), family.vocabulary.clone(), settings) };
        plan.rules = rules(&plan, &mut self.reported)?;
        plan.document = match self.specs.is_spec(&target.path) {
            true => self.specs.read(&job.run, &source)?,
            false => read::document(job, &plan, &source, plan.rules.language.as_deref().unwrap_or("en"))?,
        };

        let own = Definitions::read(&plan.document, false, &plan.rules)?;
        let found = select::entries(&job.run, &mut plan, target, &self.specs)?;
        self.found += found;
        if found == 0 {
            job.run.emit(Event::Document { id, document: plan.document.clone() });
        }
        if plan.entries.is_empty() && !self.keeps_all {
            return Ok(Vec::new());
        }
        let metas = family.metas.for_feature(job, &plan, &self.meta_files)?;
        let concepts = self.concepts.clone().filter(|_| plan.document.is_spec() || job.run.options.is_prompt);
        let layers = metas.iter().map(|meta| meta.definitions.clone()).chain(concepts);
        plan.definitions = Layers(layers.chain((!own.is_empty()).then(|| Arc::new(own))).collect());
        plan.vocabulary = self.vocabulary(metas.iter().map(|meta| &*meta.document).chain([&*plan.document]))?;
        self.check_settings(&plan);
        self.check_expansions(&plan)?;

        let mut plans = dialects::variations(job, plan)?;
        for plan in plans.iter_mut().filter(|plan| !plan.variation.settings.is_empty()) {
            job.run.mask_settings(&plan.settings);
            plan.rules = Rules { is_in_order: plan.rules.is_in_order, ..rules(plan, &mut self.reported)? };
            select::narrow(plan)?;
        }
        plans.retain(|plan| self.keeps_all || !plan.entries.is_empty());
        Ok(plans)
    }

    /// The dialects that a file names, unless one is active already: that one says what `Uses:` means.
    fn dialects_of(&mut self, source: &Arc<Source>) -> Result<Vec<String>, Problem> {
        let run = &self.job.run;
        let mut named = if self.common.dialects().next().is_none() { gherkin::uses(&source.text) } else { Vec::new() };
        named.retain(|name| run.library.load(&name.text).is_ok_and(|pack| pack.is_dialect()));
        let names: Vec<String> = named.iter().map(|name| name.text.clone()).collect();
        if let (Some(first), false) = (named.first(), self.families.contains_key(&names)) {
            let location = Location { source: source.clone(), position: first.position };
            let problem = |failure| Problem { failure, location: Some(location.clone()) };
            let vocabulary = self.vocabulary_with(names.clone()).map_err(problem)?;
            let settings = Arc::new(dialects::with_defaults(self.job, &vocabulary).map_err(problem)?);
            self.families.insert(names.clone(), Family { vocabulary, settings, metas: Metas::default() });
        }
        Ok(names)
    }

    fn vocabulary<'d>(&mut self, documents: impl Iterator<Item = &'d Document>) -> Result<Arc<Vocabulary>, Problem> {
        let (mut names, mut first_use) = (Vec::new(), None);
        for document in documents {
            for used in &document.uses {
                let location = Some(Location { source: document.source.clone(), position: used.position });
                if let Err(failure) = self.job.run.library.load(&used.text) {
                    return Err(Problem { failure, location });
                }
                first_use = first_use.or(location);
                names.push(used.text.clone());
            }
        }
        self.vocabulary_with(names).map_err(|failure| Problem { failure, location: first_use })
    }

    fn vocabulary_with(&mut self, added: Vec<String>) -> Result<Arc<Vocabulary>, Failure> {
        if let Some(vocabulary) = self.vocabularies.get(&added) {
            return Ok(vocabulary.clone());
        }
        let run = &self.job.run;
        let vocabulary = run.library.vocabulary(&[&run.options.uses[..], &added].concat())?;
        Ok(self.vocabularies.entry(added).or_insert(Arc::new(vocabulary)).clone())
    }

    fn check_expansions(&self, plan: &FeaturePlan) -> Result<(), Problem> {
        if plan.definitions.macros().all(|definition| definition.groups.is_none()) {
            return Ok(());
        }
        let (document, warn) = (&plan.document, &|problem| self.job.run.warn_once(problem));
        let mut expansion = Expansion { layers: &plan.definitions, warn, checked: HashSet::new() };
        let mut steps = plan.entries.iter().flat_map(|entry| document.case(entry.case).steps());
        steps.try_for_each(|step| {
            expansion.check(&step, &Location { source: document.source.clone(), position: step.position })
        })
    }

    /// A mistyped setting is an error in the project's own file. Elsewhere it may be meant for another tool.
    fn check_settings(&mut self, plan: &FeaturePlan) {
        for problem in plan.settings.unknown(&plan.vocabulary) {
            if self.reported.insert(problem.failure.message.clone()) {
                let event = if problem.location.is_some() { Event::Error } else { Event::Warning };
                self.job.run.emit(event(problem));
            }
        }
    }
}

fn rules(plan: &FeaturePlan, reported: &mut HashSet<String>) -> Result<Rules, Unusable> {
    let rules = Rules::read(&Reader { settings: &plan.settings, vocabulary: &plan.vocabulary });
    rules.map_err(|failure| if reported.insert(failure.message.clone()) { failure.into() } else { Unusable::Reported })
}
