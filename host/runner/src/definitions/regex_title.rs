//! Macros whose title is a regular expression, in which `<word>` is a named parameter.

use std::collections::HashSet;

use stepwell_base::{Failure, Regex};
use stepwell_syntax::{Location, Step, fill};

use super::{Called, Layers, Macro};
use crate::events::Problem;
use crate::matching::Query;

/// How deep macros may nest.
pub(crate) const MAX_DEPTH: usize = 500;
/// A step that grows beyond this as macros expand is growing without end.
const MAX_STEP_BYTES: usize = 1 << 16;
/// Begins the name of the group that a `<word>` becomes.
const GROUP: &str = "parameter_";

/// The regular expression, and each parameter in its angle brackets with the group that it stands for.
pub(super) fn read(title: &str) -> Result<(String, Vec<(String, usize)>), Failure> {
    let (mut regex, mut words, mut pieces) = (String::new(), Vec::new(), title.split('<'));
    regex.extend(pieces.next());
    for piece in pieces {
        let is_word = |word: &str| !word.is_empty() && word.chars().all(|c| c.is_alphanumeric() || c == '_');
        // These open a named group, or refer to one.
        let is_syntax = ["(?", "(?P", "\\k", "\\"].iter().any(|before| regex.ends_with(before));
        match piece.split_once('>').filter(|(word, _)| is_word(word) && !is_syntax) {
            Some((word, rest)) => {
                regex += &format!("(?<{GROUP}{}>.+){rest}", words.len());
                words.push(word);
            }
            None => regex.extend(["<", piece]),
        }
    }
    let compiled = Regex::whole(&regex).map_err(|failure| Regex::new(title).err().unwrap_or(failure))?;
    let mut parameters = Vec::new();
    for (group, name) in compiled.group_names().into_iter().enumerate().skip(1) {
        let word = name.map(|name| {
            name.strip_prefix(GROUP).and_then(|at| words.get(at.parse::<usize>().ok()?)).map_or(name, |word| word)
        });
        parameters.extend(word.map(|word| (format!("<{word}>"), group)));
        parameters.push((format!("<${group}>"), group));
    }
    Ok((regex, parameters))
}

impl Macro {
    /// Its body says `<name>` for what others write as `$<name>`. These pairs turn the one into the other.
    pub fn spellings(&self) -> Vec<(String, String)> {
        let own = self.groups.iter().flat_map(|_| &self.parameters);
        own.map(|parameter| (bare(parameter), format!("${parameter}"))).collect()
    }
}

fn bare(parameter: &str) -> String {
    parameter.trim_matches(['<', '>']).to_owned()
}

/// Such a macro may call itself, so a feature's steps are expanded before it runs, as far as they are known.
pub(crate) struct Expansion<'a> {
    pub layers: &'a Layers,
    pub warn: &'a dyn Fn(Problem),
    /// The steps whose expansion is known to end.
    pub checked: HashSet<String>,
}

impl Expansion<'_> {
    pub fn check(&mut self, step: &Step, location: &Location) -> Result<(), Problem> {
        let problem = |failure| Problem { failure, location: Some(location.clone()) };
        let warn = self.warn;
        self.expand(&step.text, 0, &|failure| warn(problem(failure))).map_err(problem)
    }

    fn expand(&mut self, text: &str, depth: usize, warn: &dyn Fn(Failure)) -> Result<(), Failure> {
        if self.checked.contains(text) || text.contains("${") {
            return Ok(());
        }
        let mut found = self.layers.all_fitting(Query { text, has_doc_string: false, has_table: false }, &|_| true)?;
        found.retain(|called| called.definition.groups.is_some());
        if let [Called { definition: first, .. }, Called { definition: second, .. }, ..] = &found[..] {
            let (first, second) = (first.body.location(), second.body.location());
            warn(Failure::error(format!(
                "the macros at {first} and {second} fit the same step, and the first is used"
            )));
        }
        if let Some(Called { definition, arguments }) = found.into_iter().next() {
            if depth >= MAX_DEPTH || text.len() > MAX_STEP_BYTES {
                let endless = Failure::error(format!("the macro \"{}\" calls itself without end", definition.title));
                return Err(endless.note(format!("it is at {}", definition.body.location())));
            }
            let values: Vec<_> = definition.parameters.iter().map(|name| bare(name)).zip(arguments).collect();
            for step in &definition.body.case().scenario.steps {
                self.expand(&fill(&step.text, &values), depth + 1, warn)?;
            }
        }
        self.checked.insert(text.to_owned());
        Ok(())
    }
}
