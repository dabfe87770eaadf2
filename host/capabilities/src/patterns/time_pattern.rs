//! Splits a pattern such as `d MMM yyyy` into its pieces, and knows the words for dates.

use super::{ORDINAL, unquote};

const LETTERS: &str = "GyuYMLQqdDEecwWFaHkKhmsSnXxZzV";

pub(super) const MONTHS: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];
pub(super) const WEEKDAYS: [&str; 7] = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];

pub(super) enum Piece {
    Fixed(String),
    /// A letter, and how often it is repeated.
    Field(char, usize),
    Ordinal,
    /// The start and the end of a section that a text may leave out.
    Open,
    Close,
}

impl Piece {
    pub fn is_numeric(&self) -> bool {
        match *self {
            Self::Field('M' | 'L' | 'e' | 'c', count) => count <= 2,
            Self::Field(letter, _) => !"GEaXxZzV".contains(letter),
            _ => false,
        }
    }
}

pub(super) fn pieces(mut pattern: &str) -> Result<Vec<Piece>, String> {
    let mut pieces = Vec::new();
    while let Some(c) = pattern.chars().next() {
        let after = &pattern[c.len_utf8()..];
        let (piece, rest) = match c {
            '(' if pattern.starts_with(ORDINAL) => (Piece::Ordinal, &pattern[ORDINAL.len()..]),
            '\'' => unquote(after).map(|(text, rest)| (Piece::Fixed(text), rest))?,
            '[' => (Piece::Open, after),
            ']' => (Piece::Close, after),
            _ if LETTERS.contains(c) => {
                let rest = pattern.trim_start_matches(c);
                (Piece::Field(c, pattern.len() - rest.len()), rest)
            }
            _ if c.is_ascii_alphabetic() => return Err(format!("the letter {c} stands for no field")),
            _ => (Piece::Fixed(c.into()), after),
        };
        pieces.push(piece);
        pattern = rest;
    }
    Ok(pieces)
}

/// The name of a month or a weekday, as short as the count of letters asks for.
pub(super) fn shortened(name: &str, count: usize) -> &str {
    match count {
        ..=3 => &name[..3],
        5 => &name[..1],
        _ => name,
    }
}
