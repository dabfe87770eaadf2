//! Words the parser's errors, each with what to do about it.

use stepwell_base::nearest;

use super::keywords::{Block, Keywords};
use super::lines::Line;
use super::parser::{Place, delimiter};
use crate::errors::quoted;
use crate::{Located, Position, SyntaxError};

pub(super) fn unknown_language(code: &str, position: Position) -> SyntaxError {
    let lower = code.to_lowercase();
    let mut parts = lower.split(['-', '_']);
    let (main, region) = (parts.next().unwrap_or_default(), parts.next().unwrap_or_default());
    let country_dropped = if region.len() <= 2 { main } else { "" };
    let spellings =
        [format!("{main}-{}", region.to_uppercase()), format!("{main}-{region}"), country_dropped.to_owned()];
    let help = match spellings.iter().find(|code| Keywords::of(code).is_some()) {
        Some(code) => format!("did you mean `{code}`?"),
        None => "use one of Gherkin's language codes, such as en, de, fr, pt or zh-CN".to_owned(),
    };
    SyntaxError::new(position, format!("unknown language {}", quoted(code))).with_help(help)
}

pub(super) fn repeated_argument(argument: &str, line: Line) -> SyntaxError {
    SyntaxError::new(line.position, format!("this step already has a {argument}"))
        .with_help("join the two, or put a step above this one")
}

pub(super) fn ragged_row(line: Line, found: usize, expected: usize) -> SyntaxError {
    let cells = if found == 1 { "cell" } else { "cells" };
    let help = if !line.text.trim_end().ends_with('|') {
        "end the row with `|`"
    } else if found > expected {
        "give every row the same number of cells; a bar inside a cell is written `\\|`"
    } else {
        "give every row the same number of cells; a cell may be empty"
    };
    SyntaxError::new(line.position, format!("this row has {found} {cells}, but the table's first row has {expected}"))
        .with_help(help)
}

pub(super) fn open_doc_string(opening: Line, delimiter: &str) -> SyntaxError {
    SyntaxError::new(opening.position, "this doc string is never closed")
        .with_help(format!("end it with {delimiter} on a line of its own"))
}

pub(super) fn tags_at_end(tag: &Located) -> SyntaxError {
    SyntaxError::new(tag.position, format!("the file ends after the tag {}", quoted(&tag.text)))
        .with_help("put what it tags below it, or remove it")
}

pub(super) fn uses_at_end(name: &Located, keywords: &Keywords) -> SyntaxError {
    SyntaxError::new(name.position, "the file ends after `Uses:`")
        .with_help(format!("add a `{}:` line below it", keywords.word_for(Block::Feature)))
}

/// Without a feature, every further line would be one more error that says the same.
pub(super) fn has_no_feature<'a>(mut lines: impl Iterator<Item = &'a str>, keywords: &Keywords) -> bool {
    !lines.any(|line| {
        let line = Line::new(1, line);
        line.language().is_some() || keywords.heading(line.text).any(|(block, ..)| block == Block::Feature)
    })
}

pub(super) fn unexpected(line: Line, place: Place, after_tags: bool, keywords: &Keywords) -> SyntaxError {
    let word = |block| keywords.word_for(block);
    let expected = match place {
        Place::Top => format!("`{}:`", word(Block::Feature)),
        _ if after_tags => "a heading after the tags".to_owned(),
        Place::Body(Block::Examples) => "a table row or a heading".to_owned(),
        _ => "a step or a heading".to_owned(),
    };
    let help = match keywords.heading(line.text).next().map(|(block, ..)| block) {
        Some(Block::Feature) => "a file holds one feature: move this one to a file of its own".to_owned(),
        Some(_) if place == Place::Top => format!("add a `{}:` line above it", word(Block::Feature)),
        Some(Block::Scenario | Block::Rule | Block::Section) => {
            format!("add a `{}:` line above it", word(Block::Feature))
        }
        Some(Block::Background) if after_tags => "a background cannot have tags".to_owned(),
        Some(Block::Background) => "a feature or a rule has one background, above its first scenario".to_owned(),
        Some(_) => "examples stand below the steps of a scenario".to_owned(),
        None => other_line(line, place, after_tags, keywords),
    };
    SyntaxError::new(line.position, format!("expected {expected}, found {}", quoted(line.text.trim_end())))
        .with_help(help)
}

fn other_line(line: Line, place: Place, after_tags: bool, keywords: &Keywords) -> String {
    let feature = keywords.word_for(Block::Feature);
    if line.uses().is_some() {
        format!("`Uses:` lines stand above `{feature}:`")
    } else if line.text.starts_with('|') || delimiter(line.text).is_some() {
        "a table or a doc string stands right below its step".to_owned()
    } else if line.text.starts_with(['\u{201C}', '\u{201D}', '\u{201E}']) {
        "these quotes are curly: a doc string opens and closes with three straight ones".to_owned()
    } else if keywords.step(line.text).is_some() {
        match place {
            _ if after_tags => "a step cannot have tags above it".to_owned(),
            Place::Body(Block::Examples) => "a scenario's steps stand above its examples".to_owned(),
            _ => format!("steps stand below `{feature}:` and `{}:`", keywords.word_for(Block::Scenario)),
        }
    } else if let Some((keyword, _)) = keywords.step(&line.text.replacen(char::is_whitespace, " ", 1)) {
        format!("a tab or a non-breaking space follows `{}`: type a plain space", keyword.trim_end())
    } else if let Some(keyword) = nearest_keyword(line.text, place, keywords) {
        format!("did you mean `{keyword}`?")
    } else if place == Place::Top {
        "only tags, comments and `Uses:` may stand above it; for another language, start with `# language: xx`"
            .to_owned()
    } else {
        "start the line with a keyword, or with `#` to make it a comment".to_owned()
    }
}

fn nearest_keyword(text: &str, place: Place, keywords: &Keywords) -> Option<String> {
    let headings = keywords.headings.iter().map(|(word, _)| word.as_str());
    let headings = headings.chain((place == Place::Top).then_some("Uses"));
    let heading = |typed: &str| nearest(typed.trim(), headings.clone()).map(|word| format!("{word}:"));
    let first = text.split(|c: char| c.is_whitespace() || c == ':').next()?;
    let steps = keywords.steps.iter().map(|(word, _)| word.trim_end()).filter(|word| *word != "*");
    text.split_once(':')
        .and_then(|(before, _)| heading(before))
        .or_else(|| nearest(first, steps).filter(|_| place != Place::Top).map(str::to_owned))
        .or_else(|| heading(first))
}
