//! What stands between delimiters: strings, regular expressions and embedded JavaScript.

use serde_json::Value as Json;
use stepwell_sdk::prelude::*;

use super::{Parser, is_in_name};

/// Holds the place of an interpolation while the lines of a string are laid out.
const HOLE: char = '\u{FFFF}';
/// A string is read twice, since it may be a key, so each string around it doubles the work.
const MAX_OPEN_STRINGS: usize = 6;

impl Parser<'_> {
    /// A JSON string, unless it interpolates.
    pub(super) fn string(&mut self) -> Result<String> {
        let start = *self;
        let quote = ["\"\"\"", "'''", "\"", "'"].into_iter().find(|quote| self.eat(quote)).unwrap_or_default();
        let (mut raw, mut holes) = (String::new(), Vec::new());
        while !self.eat(quote) {
            if quote.starts_with('"') && self.eat("#{") {
                if self.open_strings == MAX_OPEN_STRINGS {
                    return Err(start.mistake(&format!("strings are nested more than {MAX_OPEN_STRINGS} deep")));
                }
                self.open_strings += 1;
                self.gap();
                holes.push(self.value()?);
                self.open_strings -= 1;
                self.require("}")?;
                raw.push(HOLE);
            } else {
                let letter = self.letter().ok_or_else(|| start.mistake("a string is never closed"))?;
                raw.push_str(if letter.ends_with(HOLE) { r"\uFFFF" } else { letter });
            }
        }
        let laid_out = if quote.len() == 1 { joined(&raw) } else { dedented(&raw) };
        let (mut holes, mut code) = (holes.into_iter(), String::new());
        for piece in laid_out.split(HOLE) {
            let text = unescaped(piece).ok_or_else(|| start.mistake("a string has a broken escape"))?;
            code.push_str(&Json::from(text).to_string());
            code.extend(holes.next().map(|hole| format!(" + ({hole}) + ")));
        }
        Ok(if laid_out.contains(HOLE) { format!("({code})") } else { code })
    }

    pub(super) fn javascript(&mut self) -> Result<String> {
        let start = *self;
        let fence = if self.eat("```") || !self.eat("`") { "```" } else { "`" };
        let mut code = String::new();
        while !self.eat(fence) {
            let letter = self.letter().ok_or_else(|| start.mistake("a backtick is never closed"))?;
            code.push_str(if letter == "\\`" { "`" } else { letter });
        }
        if code.match_indices("require(").any(|(at, _)| !code[..at].ends_with(|last| is_in_name(last) || last == '.')) {
            return Err(start.unsupported("`require`"));
        }
        Ok(format!("({code}\n)"))
    }

    pub(super) fn regex(&mut self) -> Result<String> {
        let (start, mut is_in_class) = (*self, false);
        if self.rest().starts_with("///") {
            return Err(self.unsupported("a block regular expression"));
        }
        self.eat("/");
        while is_in_class || !self.eat("/") {
            match self.letter() {
                None | Some("\n") => return Err(start.mistake("a regular expression is never closed")),
                Some(letter) => is_in_class = letter == "[" || is_in_class && letter != "]",
            }
        }
        self.take_while(is_in_name);
        Ok(format!("({})", &self.text[start.at..self.at]))
    }

    /// One character, or a backslash and the one that it escapes.
    fn letter(&mut self) -> Option<&str> {
        let rest = self.rest();
        let length: usize = rest.chars().take(if rest.starts_with('\\') { 2 } else { 1 }).map(char::len_utf8).sum();
        self.at += length;
        Some(&rest[..length]).filter(|letter| !letter.is_empty())
    }
}

/// The lines of a plain string are joined by one space, or by none after a backslash.
fn joined(raw: &str) -> String {
    let mut lines = raw.split('\n');
    let mut text = lines.next().unwrap_or_default().to_owned();
    for line in lines.map(str::trim_start) {
        text.truncate(text.trim_end().len());
        if (text.len() - text.trim_end_matches('\\').len()) % 2 == 1 {
            text.push('\n');
        } else if !text.is_empty() && !line.is_empty() {
            text.push(' ');
        }
        text.push_str(line);
    }
    text
}

/// A block string loses its lines' common indent, and a blank first and last line.
fn dedented(raw: &str) -> String {
    let Some((first, below)) = raw.split_once('\n') else { return raw.into() };
    let indent = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let margin = below.split('\n').filter(|line| !line.trim().is_empty()).map(indent).min().unwrap_or_default();
    let mut lines = Vec::from_iter((!first.trim().is_empty()).then_some(first));
    lines.extend(below.split('\n').map(|line| &line[indent(line).min(margin)..]));
    lines.pop_if(|last| last.trim().is_empty());
    lines.join("\n")
}

fn unescaped(raw: &str) -> Option<String> {
    // Two `\u` escapes may make up one character.
    let (mut units, mut rest) = (Vec::new(), raw);
    while let Some((before, escape)) = rest.split_once('\\') {
        units.extend(before.encode_utf16());
        let letter = escape.chars().next()?;
        rest = &escape[letter.len_utf8()..];
        let code = match letter {
            '\n' => {
                rest = rest.trim_start();
                continue;
            }
            'u' | 'x' => {
                let braced = rest.strip_prefix('{').and_then(|rest| rest.split_once('}'));
                let (digits, after) = braced.or_else(|| rest.split_at_checked(if letter == 'u' { 4 } else { 2 }))?;
                rest = after;
                u32::from_str_radix(digits, 16).ok()?
            }
            'n' => 10,
            'r' => 13,
            't' => 9,
            'b' => 8,
            'f' => 12,
            'v' => 11,
            '0' => 0,
            other => other.into(),
        };
        match u16::try_from(code) {
            Ok(unit) => units.push(unit),
            Err(_) => units.extend_from_slice(char::from_u32(code)?.encode_utf16(&mut [0; 2])),
        }
    }
    units.extend(rest.encode_utf16());
    String::from_utf16(&units).ok()
}
