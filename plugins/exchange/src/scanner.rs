//! What the dialects' own languages of paths and expressions share: reading tokens, and comparing values.

use std::cmp::Ordering;

use serde_json::Value as Json;
use stepwell_sdk::prelude::*;

use crate::text::brief;

const MAX_NESTING: usize = 48;

/// Takes tokens off the front of a text. White space before a token is skipped.
#[derive(Clone)]
pub struct Scanner<'a> {
    rest: &'a str,
    depth: usize,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { rest: text.trim_start(), depth: 0 }
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest.trim_start();
        taken
    }

    pub fn sees(&self, tokens: &[&str]) -> bool {
        tokens.iter().any(|token| self.rest.starts_with(token))
    }

    pub fn eat(&mut self, token: &str) -> bool {
        self.sees(&[token]).then(|| self.take(token.len())).is_some()
    }

    /// The first of the tokens that is next.
    pub fn eat_any(&mut self, tokens: &[&'static str]) -> Option<&'static str> {
        tokens.iter().copied().find(|token| self.eat(token))
    }

    pub fn require(&mut self, token: &str) -> Outcome {
        if self.eat(token) { Ok(()) } else { Err(self.expected(token)) }
    }

    pub fn finish(&self) -> Outcome {
        if self.rest.is_empty() { Ok(()) } else { Err(self.expected("the end")) }
    }

    pub fn expected(&self, wanted: &str) -> Failure {
        let place = if self.rest.is_empty() { "the end".to_owned() } else { format!("\"{}\"", brief(self.rest)) };
        Failure::error(format!("expected {wanted} at {place}"))
    }

    /// Letters, digits, underscores and these signs. It may be empty.
    pub fn word(&mut self, signs: &str) -> &'a str {
        let ends = |c: char| !c.is_alphanumeric() && c != '_' && !signs.contains(c);
        self.take(self.rest.find(ends).unwrap_or(self.rest.len()))
    }

    /// Without a sign. In `1..2`, the dots are no part of it.
    pub fn number(&mut self) -> Option<&'a str> {
        let digits = |from: usize| from + self.rest[from..].bytes().take_while(u8::is_ascii_digit).count();
        let mut end = digits(0);
        if self.rest[end..].starts_with('.') && !self.rest[end..].starts_with("..") {
            end = digits(end + 1);
        }
        if matches!(&self.rest[..end], "" | ".") {
            return None;
        }
        if let Some(exponent) = self.rest[end..].strip_prefix(['e', 'E']) {
            end = digits(end + 1 + usize::from(exponent.starts_with(['+', '-'])));
        }
        Some(self.take(end))
    }

    /// Perhaps with a minus.
    pub fn integer(&mut self) -> Result<Option<i64>> {
        let sign = self.eat_any(&["-"]).unwrap_or_default();
        let text = format!("{sign}{}", self.number().unwrap_or_default());
        (!text.is_empty())
            .then(|| text.parse().map_err(|_| Failure::error(format!("{text} is not an index"))))
            .transpose()
    }

    /// A text in single or double quotes.
    pub fn quoted(&mut self) -> Result<Option<String>> {
        self.between(if self.sees(&["'"]) { '\'' } else { '"' })
    }

    /// Within it, a backslash protects the delimiter, and between quotes any character.
    pub fn between(&mut self, delimiter: char) -> Result<Option<String>> {
        let Some(inside) = self.rest.strip_prefix(delimiter) else { return Ok(None) };
        let (mut text, mut chars) = (String::new(), inside.chars());
        loop {
            match chars.next() {
                Some('\\') if delimiter != '/' || chars.as_str().starts_with('/') => text.extend(chars.next()),
                Some(c) if c == delimiter => break,
                Some(c) => text.push(c),
                None => return Err(Failure::error(format!("a {delimiter} is not closed"))),
            }
        }
        self.take(self.rest.len() - chars.as_str().len());
        Ok(Some(text))
    }

    /// A text in single or double quotes, within which that quote is doubled and a backslash is nothing special.
    pub fn quoted_by_doubling(&mut self) -> Result<Option<String>> {
        let Some(quote) = ["'", "\""].into_iter().find(|quote| self.sees(&[quote])) else { return Ok(None) };
        let (mut pieces, mut rest) = (Vec::new(), self.rest);
        while let Some(inside) = rest.strip_prefix(quote) {
            let (piece, after) =
                inside.split_once(quote).ok_or_else(|| Failure::error(format!("a {quote} is not closed")))?;
            pieces.push(piece);
            rest = after;
        }
        self.rest = rest.trim_start();
        Ok(Some(pieces.join(quote)))
    }

    /// Reads a part that may hold others of its kind.
    pub fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == MAX_NESTING {
            return Err(Failure::error(format!("it nests more than {MAX_NESTING} levels deep")));
        }
        self.depth += 1;
        let part = read(self);
        self.depth -= 1;
        part
    }
}

/// `None` for two values that differ and have no order.
pub fn order(left: &Json, right: &Json) -> Option<Ordering> {
    match (left, right) {
        (Json::Number(left), Json::Number(right)) => match left.as_i128().zip(right.as_i128()) {
            Some((left, right)) => Some(left.cmp(&right)),
            None => left.as_f64()?.partial_cmp(&right.as_f64()?),
        },
        (Json::String(left), Json::String(right)) => Some(left.cmp(right)),
        _ => (left == right).then_some(Ordering::Equal),
    }
}

/// Whether values in this order stand in a relation such as `<=`. Any other than the five means equality.
pub fn relates(relation: &str, order: Option<Ordering>) -> bool {
    match relation {
        "!=" => order != Some(Ordering::Equal),
        "<" => order.is_some_and(Ordering::is_lt),
        "<=" => order.is_some_and(Ordering::is_le),
        ">" => order.is_some_and(Ordering::is_gt),
        ">=" => order.is_some_and(Ordering::is_ge),
        _ => order == Some(Ordering::Equal),
    }
}
