//! Finds the macro or the hooks that apply, among the files that a feature loads.

use std::sync::Arc;

use stepwell_base::{Failure, FailureKind};

use super::{Around, Definitions, Hook, Macro};
use crate::matching::Query;

/// Stands for a doc string while a step is matched.
const DOC_STRING: &str = "\"\u{fdd3}\"";

/// The definitions of each file, in the order of loading. A later macro replaces one of the same shape.
#[derive(Clone, Default)]
pub(crate) struct Layers(pub Vec<Arc<Definitions>>);

pub(crate) struct Called {
    pub definition: Arc<Macro>,
    /// With a doc string, all but the last.
    pub arguments: Vec<String>,
}

impl Layers {
    /// The macro whose title is the step. `is_free` tells which macros may be called.
    pub fn titled(&self, query: Query<'_>, is_free: &dyn Fn(&Arc<Macro>) -> bool) -> Option<Called> {
        let definition = self.of_shape(query.text).filter(|found| !query.has_doc_string && is_free(found))?;
        definition.parameters.is_empty().then(|| Called { definition: definition.clone(), arguments: Vec::new() })
    }

    /// The macro with parameters that fits the step. Among regular expressions, the first wins.
    pub fn fitting(&self, query: Query<'_>, is_free: &dyn Fn(&Arc<Macro>) -> bool) -> Result<Option<Called>, Failure> {
        let mut found = self.all_fitting(query, is_free)?;
        if found.iter().all(|called| called.definition.groups.is_some()) {
            return Ok(found.into_iter().next());
        }
        // `I add "<a>"` also fits `I add "x" and "y"`, but only by swallowing quotes.
        let is_clean = |called: &Called| called.arguments.iter().all(|argument| !argument.contains('"'));
        if found.iter().any(is_clean) {
            found.retain(is_clean);
        }
        if found.len() <= 1 {
            return Ok(found.pop());
        }
        let tie = Failure::new(FailureKind::Ambiguous, "more than one macro fits this step");
        let name = |tie: Failure, Called { definition, .. }: &Called| {
            tie.note(format!("{}: {}", definition.body.location(), definition.title))
        };
        Err(found.iter().fold(tie, name).help("reword one of them"))
    }

    /// One whose title is a regular expression is always free, since its arguments can end its recursion.
    pub(super) fn all_fitting(
        &self,
        query: Query<'_>,
        is_free: &dyn Fn(&Arc<Macro>) -> bool,
    ) -> Result<Vec<Called>, Failure> {
        let with_doc_string = query.has_doc_string.then(|| format!("{} {DOC_STRING}", query.text));
        let text = with_doc_string.as_deref().unwrap_or(query.text);
        let mut found = Vec::new();
        for definition in self.0.iter().flat_map(|layer| layer.patterned.candidates(text)) {
            let Some(captures) = definition.pattern.captures(text)? else { continue };
            if let Some(groups) = &definition.groups {
                let group = |number: &usize| Some(text[captures.get(number - 1)?.as_ref()?.range.clone()].to_owned());
                let arguments = groups.iter().map(|number| group(number).unwrap_or_default()).collect();
                found.extend((!query.has_doc_string).then(|| Called { definition: definition.clone(), arguments }));
                continue;
            }
            let mut arguments: Vec<_> = captures.into_iter().flatten().map(|at| text[at.range].to_owned()).collect();
            let is_doc_string = |last: String| last.trim_matches('"') == DOC_STRING.trim_matches('"');
            if self.is_in_force(definition)
                && is_free(definition)
                && (!query.has_doc_string || arguments.pop().is_some_and(is_doc_string))
            {
                found.push(Called { definition: definition.clone(), arguments });
            }
        }
        Ok(found)
    }

    /// Any macro that the step could mean.
    pub fn any(&self, query: Query<'_>) -> Result<Option<Called>, Failure> {
        self.titled(query, &|_| true).map_or_else(|| self.fitting(query, &|_| true), |called| Ok(Some(called)))
    }

    pub fn macros(&self) -> impl Iterator<Item = &Arc<Macro>> {
        self.0.iter().flat_map(|layer| layer.macros.values()).filter(|definition| self.is_in_force(definition))
    }

    /// In the order in which they run: teardown starts with the file loaded last.
    pub fn hooks(&self, around: Around, is_teardown: bool) -> Vec<&Arc<Hook>> {
        let mut layers: Vec<_> = self.0.iter().filter(|layer| !layer.hooks.is_empty()).collect();
        if is_teardown {
            layers.reverse();
        }
        let hooks = layers.into_iter().flat_map(|layer| &layer.hooks);
        hooks.filter(|hook| hook.around == around && hook.is_teardown == is_teardown).collect()
    }

    pub(super) fn of_shape(&self, shape: &str) -> Option<&Arc<Macro>> {
        self.0.iter().rev().find_map(|layer| layer.macros.get(shape))
    }

    fn is_in_force(&self, definition: &Arc<Macro>) -> bool {
        self.of_shape(&definition.shape).is_some_and(|latest| Arc::ptr_eq(latest, definition))
    }
}
