//! Translates CoffeeScript's literals, paths, operators and calls into JavaScript. Plain data comes out as JSON.

mod collections;
mod operators;
mod terms;
mod texts;

use stepwell_sdk::prelude::*;

use crate::config::PORTING;

const MAX_DEPTH: usize = 64;

/// `None` if the text holds nothing but space and comments.
pub fn translate(text: &str) -> Result<Option<String>> {
    let mut parser = Parser { text, at: 0, depth: 0, open_strings: 0 };
    parser.gap();
    if parser.rest().is_empty() {
        return Ok(None);
    }
    let code = parser.value()?;
    parser.gap();
    if parser.rest().is_empty() { Ok(Some(code)) } else { Err(parser.unexpected("the end of the value")) }
}

/// Each of its readers gives the JavaScript for what it has read.
#[derive(Clone, Copy)]
struct Parser<'a> {
    text: &'a str,
    at: usize,
    depth: usize,
    /// How many strings interpolate what is being read.
    open_strings: usize,
}

fn is_in_name(letter: char) -> bool {
    letter.is_alphanumeric() || matches!(letter, '_' | '$')
}

impl<'a> Parser<'a> {
    fn value(&mut self) -> Result<String> {
        self.nested(|parser| if parser.is_at_key() { parser.bare_object() } else { parser.operation(0) })
    }

    fn nested(&mut self, read: impl FnOnce(&mut Self) -> Result<String>) -> Result<String> {
        if self.depth == MAX_DEPTH {
            return Err(Failure::error(format!("the value is nested more than {MAX_DEPTH} deep")));
        }
        self.depth += 1;
        let code = read(self);
        self.depth -= 1;
        code
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn take_while(&mut self, is_wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.len() - rest.trim_start_matches(is_wanted).len();
        self.at += length;
        &rest[..length]
    }

    /// Takes a sign, or a whole word.
    fn eat(&mut self, token: &str) -> bool {
        let is_whole = |after: &str| !(token.ends_with(is_in_name) && after.starts_with(is_in_name));
        let is_next = self.rest().strip_prefix(token).is_some_and(is_whole);
        self.at += if is_next { token.len() } else { 0 };
        is_next
    }

    fn require(&mut self, token: &str) -> Outcome {
        self.gap();
        if self.eat(token) { Ok(()) } else { Err(self.unexpected(&format!("`{token}`"))) }
    }

    /// Reads on only if `read` finds what it looks for.
    fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut ahead = *self;
        read(&mut ahead).inspect(|_| *self = ahead)
    }

    /// Passes over space and a comment, within the line.
    fn spaces(&mut self) {
        self.take_while(|letter| letter.is_whitespace() && letter != '\n');
        if self.rest().starts_with('#') {
            self.take_while(|letter| letter != '\n');
        } else if self.eat("\\\n") {
            self.take_while(char::is_whitespace);
        }
    }

    /// Passes over space and comments, and says whether a line ended.
    fn gap(&mut self) -> bool {
        let mut has_ended = false;
        self.spaces();
        while self.eat("\n") {
            has_ended = true;
            self.spaces();
        }
        has_ended
    }

    fn line_start(&self) -> usize {
        self.text[..self.at].rfind('\n').map_or(0, |end| end + 1)
    }

    fn indent(&self) -> usize {
        self.text[self.line_start()..].chars().take_while(|letter| letter.is_whitespace() && *letter != '\n').count()
    }

    fn unexpected(&self, wanted: &str) -> Failure {
        let rest = self.rest();
        let word = rest.split(|letter| !is_in_name(letter)).next().unwrap_or_default();
        let is_assignment =
            rest.starts_with('=') || rest.starts_with(['+', '-', '*', '?']) && rest[1..].starts_with('=');
        match rest.lines().next().and_then(|line| line.split_whitespace().next()) {
            _ if rest.starts_with("->") || rest.starts_with("=>") => self.unsupported("a function"),
            _ if is_assignment => self.unsupported("an assignment"),
            _ if terms::STATEMENTS.contains(&word) => self.unsupported(&format!("`{word}`")),
            Some(found) if found.starts_with(['@', ';']) || found.starts_with("::") || found.starts_with("...") => {
                self.unsupported(&format!("`{found}`"))
            }
            Some(found) => self.mistake(&format!("expected {wanted}, but found `{found}`")),
            None => self.mistake(&format!("expected {wanted}, but nothing follows")),
        }
    }

    fn mistake(&self, what: &str) -> Failure {
        self.located(Failure::error(format!("cannot read the CSON value: {what}")))
    }

    fn unsupported(&self, what: &str) -> Failure {
        let message =
            format!("{what} is not supported: of CoffeeScript, only literals, paths, operators and calls are");
        self.located(Failure::error(message)).help(format!("for steps that need more, {PORTING}"))
    }

    fn located(&self, failure: Failure) -> Failure {
        let line = self.text[self.line_start()..].lines().next().unwrap_or_default().trim();
        let number = self.text[..self.at].trim_start().matches('\n').count() + 1;
        failure.note(format!("in line {number} of the value: {line}"))
    }
}
