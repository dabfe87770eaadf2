//! Objects, with braces or by indentation, and lists.

use serde_json::Value as Json;
use stepwell_sdk::prelude::*;

use super::{Parser, is_in_name};

impl Parser<'_> {
    pub(super) fn is_at_key(&self) -> bool {
        let mut ahead = *self;
        ahead.key().is_some()
    }

    /// A key with its colon.
    fn key(&mut self) -> Option<String> {
        self.attempt(|parser| {
            let key = if parser.rest().starts_with(['"', '\'']) {
                let text = parser.string().ok()?;
                if text.starts_with('"') { text } else { format!("[{text}]") }
            } else {
                Json::from(Some(parser.take_while(is_in_name)).filter(|name| !name.is_empty())?).to_string()
            };
            parser.spaces();
            (parser.eat(":") && !parser.rest().starts_with(':')).then_some(key)
        })
    }

    fn member(&mut self) -> Result<String> {
        let indent = self.indent();
        let key = self.key().ok_or_else(|| self.unexpected("a key and a colon"))?;
        let at_key = *self;
        if self.gap() && self.indent() <= indent && self.is_at_key() || self.rest().is_empty() {
            return Err(at_key.mistake(&format!("the key {key} has no value")));
        }
        Ok(format!("{key}:{}", self.value()?))
    }

    /// It goes on after a comma, and if it starts its line, on each further line of that indent.
    pub(super) fn bare_object(&mut self) -> Result<String> {
        let (indent, starts_line) = (self.indent(), self.text[self.line_start()..self.at].trim().is_empty());
        let goes_on = |parser: &mut Self| {
            let mut is_below = parser.gap();
            // A comma left of the keys separates the objects of a list.
            let has_comma = (!is_below || parser.indent() >= indent) && parser.eat(",");
            is_below |= parser.gap();
            let is_joined = if is_below { starts_line && parser.indent() == indent } else { has_comma };
            (is_joined && parser.is_at_key()).then_some(())
        };
        let mut members = vec![self.member()?];
        while self.attempt(goes_on).is_some() {
            members.push(self.member()?);
        }
        Ok(format!("{{{}}}", members.join(",")))
    }

    /// After `{`. A name alone stands for the variable of that name.
    pub(super) fn object(&mut self) -> Result<String> {
        let member = |parser: &mut Self| match parser.is_at_key() {
            true => parser.member(),
            false => parser.name().map(str::to_owned).ok_or_else(|| parser.unexpected("a key")),
        };
        Ok(format!("{{{}}}", self.items("}", member)?))
    }

    /// After `[`.
    pub(super) fn list(&mut self) -> Result<String> {
        let item = |parser: &mut Self| {
            let first = parser.value()?;
            let Some(end) = parser.range_end()? else { return Ok(first) };
            let (last, is_included) = end.ok_or_else(|| parser.unsupported("a splat"))?;
            let (length, item) = (format!("Math.abs(b - a) + {}", u8::from(is_included)), "a + (b < a ? -i : i)");
            Ok(format!("...((a, b) => Array.from({{length: {length}}}, (_, i) => {item}))({first}, {last})"))
        };
        Ok(format!("[{}]", self.items("]", item)?))
    }

    /// The dots of a range, with its last value if it has one, and whether the range includes that.
    pub(super) fn range_end(&mut self) -> Result<Option<Option<(String, bool)>>> {
        let dots = |parser: &mut Self| {
            parser.spaces();
            ["...", ".."].into_iter().find(|dots| parser.eat(dots))
        };
        let Some(dots) = self.attempt(dots) else { return Ok(None) };
        self.spaces();
        let is_open = self.rest().starts_with([']', ',', '\n']);
        Ok(Some(if is_open { None } else { Some((self.operation(0)?, dots == "..")) }))
    }

    /// Up to and with `close`. A comma or a line's end separates them.
    pub(super) fn items(&mut self, close: &str, item: impl Fn(&mut Self) -> Result<String>) -> Result<String> {
        let mut items = Vec::new();
        self.gap();
        while !self.eat(close) {
            if self.rest().is_empty() {
                return Err(self.unexpected(&format!("`{close}`")));
            }
            items.push(item(self)?);
            if !(self.gap() | self.eat(",") || self.rest().starts_with(close)) {
                return Err(self.unexpected(&format!("a comma or `{close}`")));
            }
            self.gap();
        }
        Ok(items.join(","))
    }
}
