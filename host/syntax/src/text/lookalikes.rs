//! Characters that word processors and web pages put in place of plain ones.

use std::borrow::Cow;

/// A space that is not the plain one.
pub(crate) fn is_odd_space(letter: char) -> bool {
    matches!(letter, '\u{A0}' | '\u{2000}'..='\u{200A}' | '\u{202F}' | '\u{3000}')
}

/// What has no width: also a byte-order mark, where files were joined.
pub(crate) fn is_invisible(letter: char) -> bool {
    matches!(letter, '\u{200B}' | '\u{2060}' | '\u{FEFF}')
}

pub(crate) fn is_indent(letter: char) -> bool {
    letter.is_whitespace() || is_invisible(letter)
}

/// The text with plain spaces in the indents of its lines, for formats that know no others.
pub fn plain_indents(text: &str) -> Cow<'_, str> {
    plain_indents_from(text, &mut true)
}

/// `is_in_indent` carries on from one piece of a text to the next.
pub(super) fn plain_indents_from<'a>(text: &'a str, is_in_indent: &mut bool) -> Cow<'a, str> {
    if text.is_ascii() {
        let before_blanks = text.trim_end_matches([' ', '\t']).chars().next_back();
        *is_in_indent = before_blanks.map_or(*is_in_indent, |last| matches!(last, '\n' | '\r'));
        return text.into();
    }
    let plain = text.chars().filter_map(|letter| {
        *is_in_indent = matches!(letter, '\n' | '\r') || *is_in_indent && is_indent(letter);
        match *is_in_indent {
            true if is_invisible(letter) => None,
            true if is_odd_space(letter) => Some(' '),
            _ => Some(letter),
        }
    });
    plain.collect::<String>().into()
}

/// What to do, if a text that a parser stopped at starts with such a character.
pub fn lookalike_advice(rest: &str) -> Option<&'static str> {
    match rest.trim_start_matches([' ', '\t']).chars().next()? {
        '“' | '”' | '„' | '‘' | '’' => Some("this quote is curly: type a straight one"),
        letter if is_odd_space(letter) => Some("this is a non-breaking space: type a plain one"),
        letter if is_invisible(letter) => Some("an invisible character stands here: delete it"),
        _ => None,
    }
}
