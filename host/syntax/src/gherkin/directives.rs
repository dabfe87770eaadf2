//! Directives: technical steps that are written like comments, after `#!`.

use super::lines::Line;
use crate::{Position, Step, SyntaxError};

const MARK: &str = "#!";

impl Step {
    pub fn is_directive(&self) -> bool {
        self.keyword.starts_with(MARK)
    }
}

/// A line without its directives, and those as steps.
pub(super) fn split<'a>(line: Line<'a>) -> (&'a str, Vec<Step>) {
    let starts = if line.text.contains(MARK) { starts(line.text) } else { Vec::new() };
    let ends = starts.iter().copied().skip(1).chain([line.text.len()]);
    let mut position = line.position.after(&line.text[..starts.first().copied().unwrap_or_default()]);
    let steps = starts.iter().zip(ends).map(|(&start, end)| {
        let text = line.text[start + MARK.len()..end].trim().to_owned();
        let step = Step { position, keyword: format!("{MARK} "), text, ..Step::default() };
        position = position.after(&line.text[start..end]);
        step
    });
    (&line.text[..starts.first().copied().unwrap_or(line.text.len())], steps.collect())
}

/// A directive stands after white space and outside quotes, and begins with a word: `#!/bin/sh` is not one.
fn starts(text: &str) -> Vec<usize> {
    let (mut starts, mut quoted_until, mut previous) = (Vec::new(), 0, ' ');
    for (at, letter) in text.char_indices() {
        let rest = &text[at + letter.len_utf8()..];
        match letter {
            _ if at < quoted_until => {}
            // After a letter, it is an apostrophe or the sign for inches.
            '"' | '\'' | '`' if !previous.is_alphanumeric() => {
                let closes = |(end, _): &(usize, &str)| {
                    let is_apostrophe = letter == '\'' && rest[end + 1..].starts_with(char::is_alphanumeric);
                    !(is_apostrophe || rest[..*end].ends_with('\\'))
                };
                quoted_until = rest.match_indices(letter).find(closes).map_or(0, |(end, _)| at + end + 2);
            }
            '#' if previous.is_whitespace() => {
                let is_word =
                    |text: &str| text.starts_with(|first: char| first.is_alphanumeric() || "<$@".contains(first));
                starts.extend(rest.strip_prefix('!').filter(|text| is_word(text.trim_start())).map(|_| at));
            }
            _ => {}
        }
        previous = letter;
    }
    starts
}

pub(super) fn misplaced(position: Position) -> SyntaxError {
    SyntaxError::new(position, "a directive cannot stand here").with_help(
        "put it above a scenario, a background or a macro, or at the end of a step; for a comment, leave out the `!`",
    )
}
