//! A value in a TOML file that knows its name and place, so that every complaint can point at it.

use std::ops::Range;
use std::sync::Arc;

use stepwell_base::{Failure, Json, nearest};
use stepwell_runner::events::Problem;
use stepwell_syntax::{Location, Position, Source};
use toml::de::{DeTable, DeValue};

pub struct Node<'a> {
    source: &'a Arc<Source>,
    pub key: &'a str,
    key_span: Range<usize>,
    value: &'a DeValue<'a>,
    value_span: Range<usize>,
}

pub fn location(source: &Arc<Source>, offset: usize) -> Location {
    Location { source: source.clone(), position: Position::at_offset(&source.text, offset) }
}

pub fn nodes<'a>(source: &'a Arc<Source>, table: &'a DeTable<'a>) -> impl Iterator<Item = Node<'a>> {
    table.iter().map(|(key, value)| Node {
        source,
        key: key.get_ref(),
        key_span: key.span(),
        value: value.get_ref(),
        value_span: value.span(),
    })
}

impl<'a> Node<'a> {
    pub fn location(&self) -> Location {
        location(self.source, self.key_span.start)
    }

    /// A complaint about the key.
    pub fn complain(&self, failure: Failure) -> Problem {
        Problem { failure, location: Some(self.location()) }
    }

    pub fn unknown_key(&self, known: &[&str]) -> Problem {
        let help = match nearest(self.key, known) {
            Some(meant) => format!("did you mean `{meant}`?"),
            None => format!("the keys here are: {}", known.join(", ")),
        };
        self.complain(Failure::error(format!("unknown key `{}`", self.key)).help(help))
    }

    fn invalid(&self, message: String) -> Problem {
        Problem { failure: Failure::error(message), location: Some(location(self.source, self.value_span.start)) }
    }

    fn expected(&self, what: &str) -> Problem {
        self.invalid(format!("`{}` must be {what}", self.key))
    }

    pub fn is_table(&self) -> bool {
        self.value.is_table()
    }

    pub fn table(&self) -> Result<impl Iterator<Item = Node<'a>> + use<'a>, Problem> {
        self.value.as_table().map(|table| nodes(self.source, table)).ok_or_else(|| self.expected("a table"))
    }

    pub fn boolean(&self) -> Result<bool, Problem> {
        self.value.as_bool().ok_or_else(|| self.expected("true or false"))
    }

    /// A single value, read from its text.
    pub fn parse<T>(&self, parse: impl Fn(&str) -> Result<T, String>) -> Result<T, Problem> {
        if self.value.is_array() || self.value.is_table() {
            return Err(self.expected("a single value"));
        }
        parse(&self.text()).map_err(|why| self.invalid(why))
    }

    /// A list of strings, or one string.
    pub fn list<T>(&self, parse: impl Fn(&str) -> Result<T, String>) -> Result<Vec<T>, Problem> {
        let one = |node: &Node<'_>| {
            if node.value.is_str() { node.parse(&parse) } else { Err(node.expected("a list of strings")) }
        };
        match self.items() {
            Some(items) => items.map(|item| one(&item)).collect(),
            None => Ok(vec![one(self)?]),
        }
    }

    pub fn strings(&self) -> Result<Vec<String>, Problem> {
        self.list(|text| Ok(text.to_owned()))
    }

    fn items(&self) -> Option<impl Iterator<Item = Node<'a>>> {
        Some(self.value.as_array()?.iter().map(|item| Node {
            value: item.get_ref(),
            value_span: item.span(),
            key_span: self.key_span.clone(),
            ..*self
        }))
    }

    /// A string without its quotes, or else JSON.
    pub fn text(&self) -> String {
        match self.json() {
            Json::String(text) => text,
            other => other.to_string(),
        }
    }

    fn json(&self) -> Json {
        let as_written = || self.source.text[self.value_span.clone()].to_owned();
        match self.value {
            DeValue::String(text) => Json::String(text.to_string()),
            DeValue::Array(_) => self.items().into_iter().flatten().map(|item| item.json()).collect(),
            DeValue::Table(table) => nodes(self.source, table).map(|node| (node.key, node.json())).collect(),
            // Numbers keep their digits, so `7.50` stays `7.50`.
            _ => as_written().replace('_', "").parse().unwrap_or_else(|_| Json::String(as_written())),
        }
    }
}
