//! Makes text from tests, packs and servers safe to show, and keeps it short.

use std::borrow::Cow;

/// The most characters that a line of foreign text keeps.
pub const LINE_WIDTH: usize = 400;

/// Appends a formatted line to a `String`, which cannot fail.
macro_rules! put {
    ($out:expr, $($format:tt)*) => {{
        use std::fmt::Write as _;
        let _ = writeln!($out, $($format)*);
    }};
}
pub(crate) use put;

/// One line in which nothing drives a terminal, reorders its neighbours or is illegal in XML.
pub fn neutral(text: &str) -> Cow<'_, str> {
    escape(text, is_unsafe)
}

/// Like `neutral`, and keeps line breaks.
pub fn block(text: &str) -> String {
    escape(&text.replace("\r\n", "\n"), |c| c != '\n' && is_unsafe(c)).into_owned()
}

/// Like `neutral`, and also spells out what has no shape of its own.
pub fn visible(text: &str) -> String {
    let is_blank = |c: char| {
        (c.is_whitespace() && c != ' ') || matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}')
    };
    escape(text, |c| is_unsafe(c) || is_blank(c)).into_owned()
}

fn is_unsafe(c: char) -> bool {
    (c.is_control() && c != '\t')
        || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
}

fn escape(text: &str, needs_escape: impl Fn(char) -> bool) -> Cow<'_, str> {
    if !text.contains(&needs_escape) {
        return text.into();
    }
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        if needs_escape(c) { escaped.extend(c.escape_default()) } else { escaped.push(c) }
    }
    escaped.into()
}

/// At most `width` characters from character `start` on, with `…` where some are left out.
pub fn window(text: &str, start: usize, width: usize) -> Cow<'_, str> {
    if start == 0 && text.len() <= width {
        return text.into();
    }
    let offset = |text: &str, characters| text.char_indices().nth(characters).map_or(text.len(), |(at, _)| at);
    let (before, rest) = text.split_at(offset(text, start));
    let (shown, after) = rest.split_at(offset(rest, width));
    let dots = |hidden: &str| if hidden.is_empty() { "" } else { "…" };
    format!("{}{shown}{}", dots(before), dots(after)).into()
}

/// A neutral line of at most `width` characters, escapes aside.
pub fn clip(text: &str, width: usize) -> Cow<'_, str> {
    match window(text, 0, width) {
        Cow::Borrowed(whole) => neutral(whole),
        Cow::Owned(part) => neutral(&part).into_owned().into(),
    }
}

pub fn line(text: &str) -> Cow<'_, str> {
    clip(text, LINE_WIDTH)
}

/// The first `limit` lines, each made safe, and then how many more there are.
pub fn excerpt(text: &str, limit: usize) -> Vec<String> {
    first_lines(text.lines().map(|text| line(text).into_owned()), limit)
}

pub fn first_lines(mut lines: impl Iterator<Item = String>, limit: usize) -> Vec<String> {
    let mut shown: Vec<String> = lines.by_ref().take(limit).collect();
    let hidden = lines.count();
    if hidden > 0 {
        shown.push(format!("… {}", count(hidden, "more line")));
    }
    shown
}

/// `1 scenario`, `2 scenarios`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
