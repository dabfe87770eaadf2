//! Finds mistyped keywords that Gherkin reads as description, so that steps would silently not run.

use super::keywords::{Block, Keywords};
use super::lines::Line;
use super::slips::{mistyped_heading, mistyped_step};
use crate::errors::quoted;
use crate::{Document, Heading, KeywordKind, Source, Step, SyntaxError};

/// The lines of descriptions that were evidently meant to run, in line order; one for each description at most.
pub fn suspects(document: &Document) -> Vec<SyntaxError> {
    let Some(feature) = &document.feature else { return Vec::new() };
    let Some(keywords) = Keywords::of(&feature.language) else { return Vec::new() };
    let lines = |heading| description(&document.source, heading);
    let rules = feature.rules.iter().map(|rule| (&rule.heading, &rule.background, &rule.scenarios));
    let mut found = Vec::new();
    for (heading, background, scenarios) in
        std::iter::once((&feature.heading, &feature.background, &feature.scenarios)).chain(rules)
    {
        found.extend(swallowed_steps(&lines(heading), &keywords).or_else(|| late_uses(&lines(heading), &keywords)));
        if let Some(background) = background {
            let lines = lines(&background.heading);
            found.extend(lost_step(&lines, &background.steps, &keywords).or_else(|| lost_scenario(&lines, &keywords)));
        }
        for scenario in scenarios {
            found.extend(lost_step(&lines(&scenario.heading), &scenario.steps, &keywords));
            found.extend(
                scenario.examples.iter().filter_map(|block| swallowed_steps(&lines(&block.heading), &keywords)),
            );
        }
    }
    found
}

/// The lines of a heading's description that hold text.
fn description<'a>(source: &'a Source, heading: &Heading) -> Vec<Line<'a>> {
    let count = heading.description.lines().filter(|line| !Line::new(1, line).text.is_empty()).count();
    let below =
        (heading.position.line + 1..).map_while(|number| Some(Line::new(number as usize, source.line(number)?)));
    below.filter(|line| !line.is_blank_or_comment() && !line.text.starts_with('@')).take(count).collect()
}

fn suspect(line: &Line, what: &str, help: String) -> SyntaxError {
    let message = format!("{} is read as description, so {what}", quoted(line.text.trim_end()));
    SyntaxError::new(line.position, message).with_help(format!("{help}; if it is prose, start it with `#`"))
}

/// A mistyped step in the description of a block that takes steps.
fn lost_step(lines: &[Line], steps: &[Step], keywords: &Keywords) -> Option<SyntaxError> {
    lines.iter().enumerate().find_map(|(index, line)| {
        let help = match mistyped_step(line.text, keywords) {
            Some((keyword, kind)) if reads_as_prose(line, keyword, kind, lines[..index].last(), steps.first()) => {
                return None;
            }
            Some((keyword, _)) if keyword.ends_with(' ') => {
                format!("start it with `{}` and a space", keyword.trim_end())
            }
            Some((keyword, _)) => format!("start it with `{keyword}`"),
            None if is_english_step(line.text, keywords) => {
                format!("this file's language is `{}`, and the keyword is English", keywords.language)
            }
            None => return None,
        };
        Some(suspect(line, "it would not run", help))
    })
}

/// A keyword in lower case is an ordinary word where no first step would have it, or where a sentence wraps.
fn reads_as_prose(line: &Line, keyword: &str, kind: KeywordKind, above: Option<&Line>, next: Option<&Step>) -> bool {
    let out_of_order = match kind {
        KeywordKind::Conjunction => true,
        KeywordKind::Action | KeywordKind::Outcome => {
            next.is_some_and(|step| step.keyword_kind == KeywordKind::Context)
        }
        KeywordKind::Context | KeywordKind::Unknown => false,
    };
    let column = line.position.column;
    let wraps = above.is_some_and(|above| {
        above.position.line + 1 == line.position.line
            && !above.text.trim_end().ends_with(['.', '!', '?'])
            && (above.position.column == column || next.is_some_and(|step| step.position.column != column))
    });
    (out_of_order || wraps) && line.text.starts_with(&keyword.to_lowercase())
}

fn is_english_step(text: &str, keywords: &Keywords) -> bool {
    keywords.language != "en" && Keywords::of("en").is_some_and(|english| english.step(text).is_some())
}

/// A mistyped scenario heading below an empty background, which would take that scenario's steps.
fn lost_scenario(lines: &[Line], keywords: &Keywords) -> Option<SyntaxError> {
    let line = lines.last().filter(|line| line.text.contains(':'))?;
    let (keyword, _) = mistyped_heading(line.text, keywords).filter(|(_, block)| *block == Block::Scenario)?;
    Some(suspect(line, "its steps would join the background", format!("start it with `{keyword}:`")))
}

/// Steps in the description of a block that takes none: below a mistyped heading, or below no heading at all.
fn swallowed_steps(lines: &[Line], keywords: &Keywords) -> Option<SyntaxError> {
    let kind = |line: &Line| keywords.step(line.text).map(|(_, kind)| kind);
    let kinds: Vec<_> = lines.iter().map(kind).collect();
    let last_step = kinds.iter().rposition(Option::is_some)?;
    let mistyped = lines[..last_step].iter().enumerate().find_map(|(index, line)| {
        let (keyword, _) = mistyped_heading(line.text, keywords)?;
        // Without its colon, only the steps right below it tell a heading from a sentence.
        let step_follows = kinds[index + 1].is_some() && !line.text.trim_end().ends_with([':', '.']);
        let has_colon =
            line.text.split_once([':', '\u{FF1A}']).is_some_and(|(before, _)| before.len() <= keyword.len() + 3);
        (has_colon || step_follows)
            .then(|| suspect(line, "the steps below it would not run", format!("start it with `{keyword}:`")))
    });
    mistyped.or_else(|| {
        let opening = kinds.iter().position(|kind| matches!(kind, Some(KeywordKind::Context | KeywordKind::Action)))?;
        let rest = lines[opening..].iter().zip(&kinds[opening..]).filter(|(line, _)| !line.text.starts_with('|'));
        let mut run = rest.map_while(|(_, kind)| *kind);
        run.any(|kind| kind == KeywordKind::Outcome).then(|| {
            let help = format!("put a `{}:` line above it", keywords.word_for(Block::Scenario));
            suspect(&lines[opening], "it would not run", help)
        })
    })
}

/// A list of packs below the heading, where it names none.
fn late_uses(lines: &[Line], keywords: &Keywords) -> Option<SyntaxError> {
    let names_packs = |line: &&Line| {
        let names = line.uses().and_then(Result::ok);
        names.is_some_and(|names| names.iter().all(|name| !name.text.contains(char::is_whitespace)))
    };
    let help = format!("move it above `{}:`", keywords.word_for(Block::Feature));
    lines.iter().find(names_packs).map(|line| suspect(line, "it names no pack", help))
}
