//! Lenient JSON: quotes and the last comma are optional, and a bare word is a string. Numbers keep their digits.

use serde_json::{Map, Number, Value as Json};
use stepwell_sdk::{Failure, Result};

/// How deep a value may nest. The host reads no deeper JSON.
pub const MAX_DEPTH: usize = 127;

/// Gives the value of a word without quotes that is no number, boolean or null.
pub type Unquoted = fn(&str) -> Result<Json>;

/// Reads one value. A comment or stray punctuation may follow it, as Karate allows, but nothing that looks like more
/// of an expression.
pub fn parse(text: &str) -> Result<Json> {
    if let Ok(strict) = serde_json::from_str(text) {
        return Ok(strict);
    }
    let mut reader = Reader::new(text, |word| Ok(word.into()));
    let value = reader.value(&[])?;
    match reader.peek() {
        None | Some('#' | ';' | ',' | '}' | ']' | ')') => Ok(value),
        Some(_) if reader.rest.starts_with("//") || reader.rest.starts_with("/*") => Ok(value),
        Some(_) => Err(reader.expected("the end").help("put parentheses around an expression to make it JavaScript")),
    }
}

/// Reads one value that nothing may follow.
pub fn parse_whole(text: &str, unquoted: Unquoted) -> Result<Json> {
    let mut reader = Reader::new(text, unquoted);
    let value = reader.value(&[])?;
    if reader.peek().is_none() { Ok(value) } else { Err(reader.expected("the end")) }
}

struct Reader<'a> {
    text: &'a str,
    rest: &'a str,
    depth: usize,
    unquoted: Unquoted,
}

impl<'a> Reader<'a> {
    fn new(text: &'a str, unquoted: Unquoted) -> Self {
        Self { text, rest: text.trim_start_matches('\u{feff}'), depth: 0, unquoted }
    }

    /// A bare value ends at one of `stops`.
    fn value(&mut self, stops: &[char]) -> Result<Json> {
        match self.peek() {
            None | Some(':' | '}' | ']') => Err(self.expected("a value")),
            Some('{') => self.nested(Self::object),
            Some('[') => self.nested(Self::array),
            Some(quote @ ('"' | '\'')) => self.quoted(quote).map(Json::String),
            Some(_) => Ok(match self.bare(stops) {
                "null" => Json::Null,
                "true" => true.into(),
                "false" => false.into(),
                word => number(word).map_or_else(|| (self.unquoted)(word), |number| Ok(number.into()))?,
            }),
        }
    }

    fn nested(&mut self, read: fn(&mut Self) -> Result<Json>) -> Result<Json> {
        if self.depth == MAX_DEPTH {
            return Err(Failure::error(format!("the JSON nests more than {MAX_DEPTH} levels deep")));
        }
        self.next();
        self.depth += 1;
        read(self).inspect(|_| self.depth -= 1)
    }

    fn array(&mut self) -> Result<Json> {
        let mut items = Vec::new();
        while !self.eat(']') {
            if matches!(self.peek(), None | Some('}')) {
                return Err(self.expected("\"]\""));
            } else if !self.eat(',') {
                items.push(self.value(&[',', ']'])?);
            }
        }
        Ok(items.into())
    }

    fn object(&mut self) -> Result<Json> {
        let mut members = Map::new();
        while !self.eat('}') {
            if self.eat(',') {
                continue;
            }
            let name = match self.peek() {
                None | Some(':' | '[' | ']' | '{') => return Err(self.expected("a name or \"}\"")),
                Some(quote @ ('"' | '\'')) => self.quoted(quote)?,
                Some(_) => self.bare(&[':', '}']).to_owned(),
            };
            if !self.eat(':') {
                return Err(self.expected("\":\""));
            }
            members.insert(name, self.value(&[',', '}'])?);
            if !matches!(self.peek(), Some(',' | '}')) {
                return Err(self.expected("\",\" or \"}\""));
            }
        }
        Ok(members.into())
    }

    fn quoted(&mut self, quote: char) -> Result<String> {
        let (start, mut text) = (self.rest, String::new());
        self.next();
        loop {
            match self.next() {
                Some('\\') => text.extend(self.escape()?),
                Some(character) if character == quote => return Ok(text),
                Some(character) => text.push(character),
                None => {
                    self.rest = start;
                    return Err(self.expected("a closed quotation"));
                }
            }
        }
    }

    /// Karate drops an escape that it does not know.
    fn escape(&mut self) -> Result<Option<char>> {
        let code = match self.next() {
            Some('n') => 0x0a,
            Some('r') => 0x0d,
            Some('t') => 0x09,
            Some('b') => 0x08,
            Some('f') => 0x0c,
            Some('x') => self.hex(2)?,
            Some('u') => match (self.hex(4)?, self.rest.strip_prefix("\\u")) {
                (high @ 0xd800..0xdc00, Some(rest)) => {
                    self.rest = rest;
                    0x10000 + ((high & 0x3ff) << 10) + (self.hex(4)? & 0x3ff)
                }
                (code, _) => code,
            },
            other => return Ok(other.filter(|&character| "\\/'\"".contains(character))),
        };
        Ok(Some(char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)))
    }

    fn hex(&mut self, count: usize) -> Result<u32> {
        let code = self.rest.get(..count).and_then(|digits| u32::from_str_radix(digits, 16).ok());
        let code = code.ok_or_else(|| self.expected("hexadecimal digits"))?;
        self.rest = &self.rest[count..];
        Ok(code)
    }

    fn bare(&mut self, stops: &[char]) -> &'a str {
        let word;
        (word, self.rest) = self.rest.split_at(self.rest.find(stops).unwrap_or(self.rest.len()));
        word.trim_end()
    }

    /// The next character that is not a blank.
    fn peek(&mut self) -> Option<char> {
        self.rest = self.rest.trim_start();
        self.rest.chars().next()
    }

    fn next(&mut self) -> Option<char> {
        let mut characters = self.rest.chars();
        characters.next().inspect(|_| self.rest = characters.as_str())
    }

    fn eat(&mut self, wanted: char) -> bool {
        self.peek() == Some(wanted) && self.next().is_some()
    }

    fn expected(&self, what: &str) -> Failure {
        let place = match self.rest.lines().next() {
            Some(rest) => format!("\"{}\"", rest.chars().take(30).collect::<String>()),
            None => "its end".to_owned(),
        };
        let line = match self.text[..self.text.len() - self.rest.len()].matches('\n').count() {
            0 => String::new(),
            before => format!(", in its line {}", before + 1),
        };
        Failure::error(format!("the JSON is malformed: expected {what} at {place}{line}"))
    }
}

/// Also reads `007` and `1.`.
fn number(word: &str) -> Option<Number> {
    let (sign, digits) = word.split_at(usize::from(word.starts_with('-')));
    if !digits.starts_with(|first: char| first.is_ascii_digit()) {
        return None;
    }
    let digits = digits.trim_start_matches('0');
    let lead = if digits.starts_with(|first: char| first.is_ascii_digit()) { "" } else { "0" };
    let tail = if digits.ends_with('.') { "0" } else { "" };
    [sign, lead, digits, tail].concat().parse().ok()
}
