//! What a file defines beside its tests: macros and hooks.

mod concepts;
mod hook;
mod index;
mod lookup;
mod macros;
mod regex_title;
mod rows;
mod table;

use std::collections::{BTreeSet, HashMap};
use std::path::PathBuf;
use std::sync::Arc;

use stepwell_base::Failure;
use stepwell_syntax::annotations::Annotation;
use stepwell_syntax::gherkin::Section;
use stepwell_syntax::{Case, CaseRef, Document, Heading, Located, Location};

use crate::events::Problem;
use crate::rules::Rules;
pub(crate) use hook::{Around, Hook};
pub(crate) use lookup::{Called, Layers};
pub(crate) use macros::Macro;
pub(crate) use regex_title::{Expansion, MAX_DEPTH};
pub(crate) use rows::{DataFile, RowSource};
pub(crate) use table::DataTable;

#[derive(Default)]
pub(crate) struct Definitions {
    /// By their shapes.
    macros: HashMap<String, Arc<Macro>>,
    /// Those with parameters.
    patterned: index::Index,
    hooks: Vec<Arc<Hook>>,
}

/// The steps of a macro or a hook.
pub(crate) struct Body {
    pub document: Arc<Document>,
    pub scenario: CaseRef,
    pub sources: Vec<RowSource>,
    pub has_background: bool,
}

impl Body {
    fn new(document: &Arc<Document>, scenario: CaseRef, has_background: bool) -> Result<Self, Problem> {
        let sources = RowSource::files(document, scenario)?;
        Ok(Self { document: document.clone(), scenario, sources, has_background })
    }

    pub fn case(&self) -> Case<'_> {
        self.document.case(self.scenario)
    }

    /// The runs that are written in the document.
    pub fn cases(&self) -> impl Iterator<Item = Case<'_>> {
        let cases = self.document.cases_of(self.scenario).filter(|case| case.row.is_some() || self.sources.is_empty());
        cases.map(|case| self.document.case(case))
    }

    pub fn heading(&self) -> &Heading {
        &self.case().scenario.heading
    }

    pub fn location(&self) -> Location {
        Location { source: self.document.source.clone(), position: self.heading().position }
    }
}

impl Definitions {
    /// In a meta file, a scenario that is neither macro nor hook runs before each feature.
    pub fn read(document: &Arc<Document>, is_meta: bool, rules: &Rules) -> Result<Self, Problem> {
        let mut definitions = Self::default();
        for scenario in document.scenarios() {
            let case = document.case(scenario);
            let is_setup = is_meta && !case.scenario.steps.is_empty();
            let section = case.scenario.heading.section();
            let is_empty_section = section.is_some() && case.scenario.steps.is_empty();
            if !(is_setup || is_definition(case)) || is_empty_section || rules.excludes(&tag_texts(case)) {
                continue;
            }
            if section == Some(Section::StepMacro) || tag(&case.scenario.heading, macros::TAG).is_some() {
                let definition = Macro::read(Body::new(document, scenario, false)?)?;
                if rules.is_declarative && !is_meta {
                    let misplaced = Failure::error("in declarative mode, a feature may not define a macro");
                    let failure = misplaced.help("move it to a .meta file with the feature's name");
                    return Err(Problem { failure, location: Some(definition.body.location()) });
                }
                definitions.add(definition)?;
            } else {
                definitions.hooks.extend(Hook::read(document, scenario, rules)?.into_iter().map(Arc::new));
            }
        }
        Ok(definitions)
    }

    fn add(&mut self, definition: Macro) -> Result<(), Problem> {
        let definition = Arc::new(definition);
        if let Some(earlier) = self.macros.insert(definition.shape.clone(), definition.clone()) {
            let twice = Failure::error(format!("the macro \"{}\" is defined twice in this file", definition.title));
            let failure = twice.note(format!("first at {}", earlier.body.location())).help("remove or reword one");
            return Err(Problem { failure, location: Some(definition.body.location()) });
        }
        if !definition.parameters.is_empty() || definition.groups.is_some() {
            self.patterned.add(definition);
        }
        Ok(())
    }

    /// Where they are written.
    pub fn files(&self) -> BTreeSet<&PathBuf> {
        let bodies = self.macros.values().map(|it| &it.body).chain(self.hooks.iter().map(|hook| &hook.body));
        bodies.map(|body| &body.document.source.path).collect()
    }

    pub fn is_empty(&self) -> bool {
        self.macros.is_empty() && self.hooks.is_empty()
    }
}

/// Whether a scenario is a macro or a hook, and so no test.
pub(crate) fn is_definition(case: Case<'_>) -> bool {
    let names = case.scenario.heading.tags.iter().map(|tag| Annotation::of_tag(&tag.text).name);
    case.scenario.heading.section().is_some()
        || names.into_iter().any(|name| name == macros::TAG || hook::point(name).is_some())
}

pub(crate) fn tag_texts(case: Case<'_>) -> Vec<&str> {
    case.tags().map(|tag| tag.text.as_str()).collect()
}

/// A heading's own tags that have a name.
fn tags<'a>(heading: &'a Heading, name: &str) -> impl Iterator<Item = (&'a Located, Annotation<'a>)> {
    let all = heading.tags.iter().map(|tag| (tag, Annotation::of_tag(&tag.text)));
    all.filter(move |(_, annotation)| annotation.name == name)
}

/// A heading's tags that name a file. In a spec, where tags are plain words, one without arguments is just a tag.
pub(crate) fn file_tags<'a>(
    document: &Document,
    heading: &'a Heading,
    name: &str,
) -> impl Iterator<Item = (&'a Located, Annotation<'a>)> {
    tags(heading, name).filter(|(_, annotation)| !(document.is_spec() && annotation.arguments.is_empty()))
}

fn tag<'a>(heading: &'a Heading, name: &str) -> Option<(&'a Located, Annotation<'a>)> {
    tags(heading, name).next()
}

pub(crate) fn is_synchronized(tag: &Located) -> bool {
    ["@Synchronized", "@Synchronised"].iter().any(|name| tag.text.eq_ignore_ascii_case(name))
}

pub(crate) fn problem_at(document: &Document, tag: &Located, failure: Failure) -> Problem {
    Problem { failure, location: Some(Location { source: document.source.clone(), position: tag.position }) }
}
