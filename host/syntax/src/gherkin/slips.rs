//! Tells a keyword with a slip of the finger from an ordinary word.

use super::keywords::{Block, Keywords};
use crate::KeywordKind;

/// English words one letter away from a step keyword, which may open a sentence.
const ORDINARY: &[&str] = &[
    "give", "gives", "giver", "liven", "riven", "the", "they", "them", "thee", "than", "thin", "ten", "hen", "teen",
    "wen", "wren", "whew", "whet", "whey", "chen", "shen",
];

/// The step keyword that a line which is no step evidently was meant to start with.
pub(super) fn mistyped_step<'a>(text: &str, keywords: &'a Keywords) -> Option<(&'a str, KeywordKind)> {
    let english = keywords.language == "en";
    let meant = keywords.steps.iter().map(|(word, kind)| (word.as_str(), *kind)).filter(|(word, _)| {
        let keyword = word.trim_end();
        if keyword == "*" {
            return text.strip_prefix('*').is_some_and(|rest| rest.starts_with(char::is_whitespace));
        }
        let (typed, rest) = opening_words(text, keyword);
        let joined = text.strip_prefix(keyword).filter(|_| keyword.chars().count() > 3);
        if joined.is_some_and(|rest| {
            rest.starts_with(|c: char| c.is_uppercase() || c.is_ascii_digit() || "\"'<".contains(c))
        }) {
            return true;
        }
        let (typed, keyword) = (typed.to_lowercase(), keyword.to_lowercase());
        let length = keyword.chars().count();
        // A short keyword is one letter from many words, and only the English ones are known here.
        let is_slip = match slip(&typed, &keyword) {
            Some(Slip::None) => length > 1,
            Some(Slip::Stumble) => length > 2,
            Some(Slip::Letter) => length > 5 || (english && length > 3 && !ORDINARY.contains(&typed.as_str())),
            None => false,
        };
        is_slip && !rest.trim_matches([':', ' ']).is_empty()
    });
    let distance = |keyword: &str| {
        let typed: String = opening_words(text, keyword).0.chars().take(keyword.len() + 1).collect();
        strsim::osa_distance(&typed.to_lowercase(), &keyword.to_lowercase())
    };
    meant.min_by_key(|(word, _)| (distance(word.trim_end()), std::cmp::Reverse(word.len())))
}

/// The keyword of a block with steps that a line seems to start with, however it is spelt or punctuated.
pub(super) fn mistyped_heading<'a>(text: &str, keywords: &'a Keywords) -> Option<(&'a str, Block)> {
    // So that `Scenario-Outline:` has its two words.
    let text = &if text.contains(':') { text.replacen(['-', '_'], " ", 1) } else { text.to_owned() };
    let with_steps = keywords.headings.iter().filter(|(_, block)| matches!(block, Block::Scenario | Block::Background));
    let meant = with_steps.filter(|(keyword, _)| {
        let (typed, rest) = opening_words(text, keyword);
        let (typed, keyword) = (typed.to_lowercase(), keyword.to_lowercase());
        let long_with_colon = keyword.chars().count() > 7 && rest.trim_start().starts_with(':');
        let is_examples =
            keywords.headings.iter().any(|(word, of)| *of == Block::Examples && word.to_lowercase() == typed);
        !is_examples
            && (slip(&typed, &keyword).is_some() || (long_with_colon && strsim::osa_distance(&typed, &keyword) == 2))
    });
    meant.max_by_key(|(keyword, _)| keyword.len()).map(|(keyword, block)| (keyword.as_str(), *block))
}

/// Splits off as many words as `keyword` has.
fn opening_words<'a>(text: &'a str, keyword: &str) -> (&'a str, &'a str) {
    let mut ends = text.match_indices(|c: char| c.is_whitespace() || ":;\u{FF1A}".contains(c)).map(|(at, _)| at);
    text.split_at(ends.nth(keyword.matches(' ').count()).unwrap_or(text.len()))
}

enum Slip {
    None,
    /// Two letters swapped, or one doubled.
    Stumble,
    /// One letter wrong, missing or added.
    Letter,
}

fn slip(typed: &str, keyword: &str) -> Option<Slip> {
    if typed == keyword {
        return Some(Slip::None);
    }
    if typed.len() > keyword.len() + 4 || strsim::osa_distance(typed, keyword) > 1 {
        return None;
    }
    let same_letters = typed.chars().all(|c| keyword.contains(c)) && keyword.chars().all(|c| typed.contains(c));
    Some(if same_letters { Slip::Stumble } else { Slip::Letter })
}
