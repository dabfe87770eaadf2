//! Takes single lines apart: tags, table rows, and the lines above `Feature:`.

use crate::errors::quoted;
use crate::text::is_indent;
use crate::{Located, Position, Row, SyntaxError};

#[derive(Clone, Copy, Debug)]
pub(super) struct Line<'a> {
    pub whole: &'a str,
    /// Without the indent.
    pub text: &'a str,
    /// Where `text` starts.
    pub position: Position,
}

/// The packs that the top of a file names, for a reader that must know them before it parses the rest.
pub fn uses(text: &str) -> Vec<Located> {
    let lines = (1..).zip(text.lines()).map(|(number, line)| Line::new(number, line));
    let telling = lines.filter(|line| !line.is_blank_or_comment() && !line.text.starts_with('@'));
    telling.map_while(|line| line.uses()).flatten().flatten().collect()
}

impl<'a> Line<'a> {
    pub fn new(number: usize, whole: &'a str) -> Self {
        let text = whole.trim_start_matches(is_indent);
        let indent = whole[..whole.len() - text.len()].chars().count();
        Self { whole, text, position: Position::new(number, indent + 1) }
    }

    pub fn is_blank_or_comment(&self) -> bool {
        self.text.is_empty() || self.text.starts_with('#')
    }

    /// The code in `# language: fr`.
    pub fn language(&self) -> Option<&'a str> {
        let rest = self.text.strip_prefix('#')?.trim_start().strip_prefix("language")?;
        let code = rest.trim_start().strip_prefix(':')?.trim();
        (!code.is_empty() && code.chars().all(|c| c.is_ascii_alphabetic() || c == '-' || c == '_')).then_some(code)
    }

    /// The names in `Uses: a, b`, if this is such a line.
    pub fn uses(&self) -> Option<Result<Vec<Located>, SyntaxError>> {
        let (keyword, list) = self.text.split_once(':')?;
        if !keyword.trim_end().eq_ignore_ascii_case("uses") {
            return None;
        }
        let mut position = self.position.after(keyword).after(":");
        let mut names = Vec::new();
        for part in without_comment(list).split(',') {
            names.extend(Some(trimmed(position, part)).filter(|name| !name.text.is_empty()));
            position = position.after(part).after(",");
        }
        if names.is_empty() {
            let error = SyntaxError::new(self.position, "this `Uses:` line names no pack");
            return Some(Err(error.with_help("list the packs after the colon, with commas between them")));
        }
        Some(Ok(names))
    }

    /// The tags of a line that starts with `@`.
    pub fn tags(&self) -> Result<Vec<Located>, SyntaxError> {
        let mut tags = Vec::new();
        let mut position = self.position;
        let mut rest = without_comment(self.text);
        while !rest.is_empty() {
            let (part, after) = rest.split_at(tag_length(rest));
            let tag = part.trim_end();
            if tag.contains(char::is_whitespace) {
                return Err(SyntaxError::new(position, format!("the tag {} contains white space", quoted(tag)))
                    .with_help("start each tag with `@`, and join the words of one tag with `-` or `_`"));
            }
            if tag != "@" {
                tags.push(Located { position, text: tag.to_owned() });
            }
            position = position.after(part);
            rest = after;
        }
        Ok(tags)
    }

    /// The cells of a line that starts with `|`. What follows the last bar is not a cell.
    pub fn row(&self) -> Row {
        let mut cells = Vec::new();
        let mut position = self.position.after("|");
        let mut start = 1;
        let mut bytes = self.text.bytes().enumerate().skip(1);
        while let Some((at, byte)) = bytes.next() {
            if byte == b'\\' {
                bytes.next();
            } else if byte == b'|' {
                let mut cell = trimmed(position, &self.text[start..at]);
                if cell.text.contains('\\') {
                    cell.text = unescaped(&cell.text);
                }
                cells.push(cell);
                position = position.after(&self.text[start..=at]);
                start = at + 1;
            }
        }
        Row { position: self.position, cells }
    }

    /// The line as part of a doc string whose delimiter stands after `indent` characters.
    pub fn without_indent(&self, indent: u32) -> &'a str {
        let mut rest = self.whole.chars();
        for _ in 0..indent.min(self.position.column - 1) {
            rest.next();
        }
        rest.as_str()
    }
}

/// A comment starts at a `#` that follows white space.
fn without_comment(text: &str) -> &str {
    let mut starts = text.match_indices('#').map(|(at, _)| &text[..at]);
    starts.find(|before| before.ends_with(char::is_whitespace)).unwrap_or(text)
}

/// A tag runs to the next `@`, except one that it holds in brackets, as `@owner(ann@example.com)` does.
fn tag_length(text: &str) -> usize {
    let mut depth = 0_usize;
    for (at, c) in text.char_indices().skip(1) {
        match c {
            '(' => depth += 1,
            ')' => depth = depth.saturating_sub(1),
            '@' if depth == 0 => return at,
            _ if c.is_whitespace() => depth = 0,
            _ => {}
        }
    }
    text.len()
}

fn trimmed(position: Position, text: &str) -> Located {
    let rest = text.trim_start();
    Located { position: position.after(&text[..text.len() - rest.len()]), text: rest.trim_end().to_owned() }
}

fn unescaped(cell: &str) -> String {
    let mut plain = String::with_capacity(cell.len());
    let mut chars = cell.chars();
    while let Some(c) = chars.next() {
        if c != '\\' {
            plain.push(c);
            continue;
        }
        match chars.next() {
            Some('n') => plain.push('\n'),
            Some(escaped @ ('|' | '\\')) => plain.push(escaped),
            other => plain.extend(std::iter::once('\\').chain(other)),
        }
    }
    plain
}
