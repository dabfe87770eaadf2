//! The steps of macros and of packs in one shape, for the prompt and the editor to offer.

use std::sync::LazyLock;

use regex::Regex;
use stepwell_runner::{MacroOutline, Phrasebook};
use stepwell_syntax::annotations::Annotation;
use stepwell_syntax::gherkin;

/// What a user replaces in an example: a parameter, a quotation or a number.
pub static VALUE: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r#""((?:[^"\\]|\\.)*)"|(<[^<>\s][^<>]*>)|\b(\d+(?:\.\d+)?)\b"#).expect("the expression is valid")
});

pub struct Phrase {
    /// Without a keyword. Further lines hold a doc string or a table.
    pub example: String,
    pub summary: String,
    /// The name of its pack, or the place of its macro.
    pub origin: String,
    pub is_macro: bool,
}

impl Phrase {
    pub fn first_line(&self) -> &str {
        self.example.lines().next().unwrap_or_default()
    }

    pub fn mentions(&self, words: &str) -> bool {
        let all = format!("{} {} {}", self.example, self.summary, self.origin).to_lowercase();
        words.to_lowercase().split_whitespace().all(|word| all.contains(word))
    }
}

impl From<MacroOutline> for Phrase {
    fn from(outline: MacroOutline) -> Self {
        let example = match outline.is_concept {
            true => outline.title.replace('<', "\"<").replace('>', ">\""),
            false => outline.title.to_string(),
        };
        Self { example, summary: outline.description, origin: outline.location.to_string(), is_macro: true }
    }
}

/// The project's own words first.
pub fn of(phrasebook: &Phrasebook) -> Vec<Phrase> {
    let declared = phrasebook.packs().iter().flat_map(|pack| {
        pack.manifest().steps.iter().map(|step| Phrase {
            example: step.example.clone(),
            summary: step.summary.clone(),
            origin: pack.name.to_string(),
            is_macro: false,
        })
    });
    phrasebook.macros().into_iter().map(Phrase::from).chain(declared).collect()
}

/// Where a step's own words start in a line that opens with a keyword: after that, and after any annotations.
pub fn after_keyword(line: &str, language: &str) -> Option<usize> {
    let (text, (_, keywords)) = (line.trim_start(), gherkin::vocabulary(language)?);
    let keywords = keywords.iter().map(String::as_str).chain(["#! "]);
    let mut rest = keywords.filter_map(|keyword| text.strip_prefix(keyword)).min_by_key(|rest| rest.len())?;
    while let Some((_, after)) = Annotation::leading(rest.trim_start()) {
        rest = after;
    }
    Some(line.len() - rest.trim_start().len())
}
