//! The keywords of each spoken language.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use super::newer_keywords::NEWER;
use super::sections;
use crate::KeywordKind;

/// What a heading opens. An outline is a scenario like any other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Block {
    Feature,
    Rule,
    Background,
    Scenario,
    Examples,
    /// See [`Section`](super::Section).
    Section,
}

const BLOCKS: [(&str, Block); 6] = [
    ("feature", Block::Feature),
    ("rule", Block::Rule),
    ("background", Block::Background),
    ("scenario", Block::Scenario),
    ("scenario_outline", Block::Scenario),
    ("examples", Block::Examples),
];

const STEPS: [(&str, KeywordKind); 5] = [
    ("given", KeywordKind::Context),
    ("when", KeywordKind::Action),
    ("then", KeywordKind::Outcome),
    ("and", KeywordKind::Conjunction),
    ("but", KeywordKind::Conjunction),
];

#[derive(Debug)]
pub(super) struct Keywords {
    pub language: String,
    /// Without their colons.
    pub headings: Vec<(String, Block)>,
    /// With the space that follows them, where the language has one.
    pub steps: Vec<(String, KeywordKind)>,
}

impl Keywords {
    pub fn of(language: &str) -> Option<Arc<Self>> {
        static LOADED: Mutex<BTreeMap<String, Arc<Keywords>>> = Mutex::new(BTreeMap::new());
        let mut loaded = LOADED.lock().unwrap_or_else(PoisonError::into_inner);
        if !loaded.contains_key(language) {
            loaded.insert(language.to_owned(), Arc::new(Self::load(language)?));
        }
        loaded.get(language).cloned()
    }

    fn load(language: &str) -> Option<Self> {
        // The crate shows its tables nowhere but in this debug text. A test holds it to that.
        let table = gherkin::GherkinEnv::new(language).map(|env| format!("{env:?}")).unwrap_or_default();
        let words = |role: &str| {
            let mut words = listed(&table, role);
            let newer = NEWER.iter().filter(|entry| (entry.0, entry.1) == (language, role)).flat_map(|entry| entry.2);
            for word in newer {
                words.retain(|older| older.trim_end() != word.trim_end());
                words.push((*word).to_owned());
            }
            words
        };
        let headings = BLOCKS.iter().flat_map(|&(role, block)| words(role).into_iter().map(move |word| (word, block)));
        let headings = headings.chain(sections::KEYWORDS.map(|(word, _)| (word.to_owned(), Block::Section)));
        let mut steps: Vec<(String, KeywordKind)> = Vec::new();
        for (role, kind) in STEPS {
            for word in words(role) {
                match steps.iter_mut().find(|(known, _)| *known == word) {
                    Some((_, known)) if *known != kind => *known = KeywordKind::Unknown,
                    Some(_) => {}
                    None => steps.push((word, kind)),
                }
            }
        }
        (!steps.is_empty()).then(|| Self { language: language.to_owned(), headings: headings.collect(), steps })
    }

    /// The blocks that a line could open, each with its keyword and its name. Some languages have one word for two.
    pub fn heading<'a>(&self, line: &'a str) -> impl Iterator<Item = (Block, &'a str, &'a str)> {
        line.split_once(':').into_iter().flat_map(move |(keyword, name)| {
            let found = self.headings.iter().filter(move |(word, _)| word == keyword);
            found.map(move |(_, block)| (*block, keyword, name.trim()))
        })
    }

    /// The longest step keyword that a line starts with.
    pub fn step(&self, line: &str) -> Option<(&str, KeywordKind)> {
        let first = line.as_bytes().first();
        let found = self.steps.iter().filter(|(word, _)| word.as_bytes().first() == first && line.starts_with(word));
        found.max_by_key(|(word, _)| word.len()).map(|(word, kind)| (word.as_str(), *kind))
    }

    /// The word to show for a block in a message.
    pub fn word_for(&self, block: Block) -> &str {
        let mut words = self.headings.iter().filter(|(_, of)| *of == block).map(|(word, _)| word.as_str());
        let first = words.next().unwrap_or_default();
        words.find(|word| *word == "Scenario").unwrap_or(first)
    }
}

/// What may open a line in a spoken language: the headings without their colons, and the keywords of steps.
pub fn vocabulary(language: &str) -> Option<(Vec<String>, Vec<String>)> {
    let keywords = Keywords::of(language)?;
    let headings = keywords.headings.iter().filter(|(_, block)| *block != Block::Section);
    let steps = keywords.steps.iter().map(|(word, _)| word.clone());
    Some((headings.map(|(word, _)| word.clone()).collect(), steps.collect()))
}

/// The strings of the field `role: ["a", "b"]` in a debug text.
fn listed(table: &str, role: &str) -> Vec<String> {
    let list = table.split_once(&format!(" {role}: [")).and_then(|(_, rest)| rest.split_once(']'));
    list.map_or("", |(list, _)| list).split('"').skip(1).step_by(2).map(unescaped).collect()
}

/// Debug text writes combining marks as `\u{94d}`.
fn unescaped(word: &str) -> String {
    let mut parts = word.split("\\u{");
    let mut plain = parts.next().unwrap_or_default().to_owned();
    for (code, rest) in parts.filter_map(|part| part.split_once('}')) {
        plain.extend(u32::from_str_radix(code, 16).ok().and_then(char::from_u32));
        plain.push_str(rest);
    }
    plain
}
