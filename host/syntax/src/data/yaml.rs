//! YAML, built from the parser's events so that numbers stay exact and aliases stay bounded.

use std::collections::HashMap;

use serde_json::Map;
use stepwell_base::Json;
use yaml_rust2::parser::{Event, Parser, Tag};
use yaml_rust2::scanner::{Marker, TScalarStyle};

use super::{DEEPEST, MOST_COPIED, too_deep};
use crate::errors::quoted;
use crate::text::is_odd_space;
use crate::{Position, SyntaxError};

/// Reads one document. An empty one is null.
pub fn yaml(text: &str) -> Result<Json, SyntaxError> {
    document(text).map_err(|mut error| {
        // The parser puts the end of a text on a line of its own.
        error.position = error.position.min(Position::at_offset(text, text.len()));
        // The parser notices a line later at most.
        let mut lines = (1..).zip(text.lines()).skip((error.position.line as usize).saturating_sub(2)).take(2);
        lines.find_map(|(number, line)| odd_space(line, Position::new(number, 1))).unwrap_or(error)
    })
}

/// With another space than the plain one after its colon or dash, a member or an item would be read as a text.
fn odd_space(text: &str, start: Position) -> Option<SyntaxError> {
    let (before, _) = text.split_once(is_odd_space)?;
    let word = before.trim_start();
    (word == "-" || word.ends_with(':') && !word.contains([' ', '"', '\''])).then(|| {
        SyntaxError::new(start.after(before), format!("a non-breaking space follows {}", quoted(word)))
            .with_help("type a plain space; if all this is one text, put it in quotes")
    })
}

fn document(text: &str) -> Result<Json, SyntaxError> {
    let mut reader = Reader { parser: Parser::new_from_str(text), anchors: HashMap::new(), copied: 0 };
    let mut document = Json::Null;
    loop {
        match reader.next()? {
            (Event::StreamEnd, _) => return Ok(document),
            (Event::StreamStart | Event::DocumentStart | Event::DocumentEnd, _) => {}
            (event, position) => match reader.value(event, position, 0)? {
                Json::Null => {}
                value if document.is_null() => document = value,
                _ => {
                    return Err(SyntaxError::new(position, "a second YAML document starts here")
                        .with_help("keep one document in a file, or make them items of one list"));
                }
            },
        }
    }
}

struct Reader<'a> {
    parser: Parser<std::str::Chars<'a>>,
    anchors: HashMap<usize, Json>,
    copied: usize,
}

impl Reader<'_> {
    fn next(&mut self) -> Result<(Event, Position), SyntaxError> {
        let position = |marker: &Marker| Position::new(marker.line(), marker.col() + 1);
        match self.parser.next_token() {
            Ok((event, marker)) => {
                if let Event::Scalar(text, TScalarStyle::Plain, ..) = &event {
                    odd_space(text, position(&marker)).map_or(Ok(()), Err)?;
                }
                Ok((event, position(&marker)))
            }
            Err(error) => Err(SyntaxError::new(position(error.marker()), format!("invalid YAML: {}", error.info()))),
        }
    }

    fn value(&mut self, event: Event, position: Position, depth: usize) -> Result<Json, SyntaxError> {
        let (value, anchor) = match event {
            Event::Scalar(text, style, anchor, tag) => (scalar(text, style, tag.as_ref()), anchor),
            Event::SequenceStart(..) | Event::MappingStart(..) if depth >= DEEPEST => return Err(too_deep(position)),
            Event::SequenceStart(anchor, _) => (self.sequence(depth + 1)?, anchor),
            Event::MappingStart(anchor, _) => (self.mapping(depth + 1)?, anchor),
            Event::Alias(anchor) => {
                let value = self.anchors.get(&anchor);
                let value =
                    value.ok_or_else(|| SyntaxError::new(position, "this alias stands inside its own anchor"))?;
                return copy(value, position, depth, &mut self.copied);
            }
            _ => return Err(SyntaxError::new(position, "invalid YAML: expected a value")),
        };
        if anchor != 0 {
            self.anchors.insert(anchor, copy(&value, position, depth, &mut self.copied)?);
        }
        Ok(value)
    }

    fn sequence(&mut self, depth: usize) -> Result<Json, SyntaxError> {
        let mut items = Vec::new();
        loop {
            match self.next()? {
                (Event::SequenceEnd, _) => return Ok(Json::Array(items)),
                (event, position) => items.push(self.value(event, position, depth)?),
            }
        }
    }

    fn mapping(&mut self, depth: usize) -> Result<Json, SyntaxError> {
        let mut members = Map::new();
        let mut merged = Map::new();
        loop {
            let (event, position) = self.next()?;
            let merges = matches!(&event, Event::Scalar(text, TScalarStyle::Plain, ..) if text == "<<");
            let key = match event {
                Event::MappingEnd if merged.is_empty() => return Ok(Json::Object(members)),
                Event::MappingEnd => {
                    merged.extend(members);
                    return Ok(Json::Object(merged));
                }
                Event::Scalar(text, _, 0, _) => text,
                event => match self.value(event, position, depth)? {
                    Json::String(text) => text,
                    Json::Array(_) | Json::Object(_) => {
                        return Err(SyntaxError::new(position, "a key cannot be a list or a mapping")
                            .with_help("put it in quotes if it is meant as text"));
                    }
                    other => other.to_string(),
                },
            };
            if members.contains_key(&key) {
                return Err(SyntaxError::new(position, format!("the key {} appears twice", quoted(&key))));
            }
            let (event, position) = self.next()?;
            let value = self.value(event, position, depth)?;
            if merges {
                merge(value, position, &mut merged)?;
            } else {
                members.insert(key, value);
            }
        }
    }
}

/// Takes in the value of a `<<` key, where the earlier mapping wins.
fn merge(value: Json, position: Position, merged: &mut Map<String, Json>) -> Result<(), SyntaxError> {
    match value {
        Json::Array(items) => items.into_iter().try_for_each(|item| merge(item, position, merged)),
        Json::Object(members) => {
            for (key, value) in members {
                merged.entry(key).or_insert(value);
            }
            Ok(())
        }
        _ => Err(SyntaxError::new(position, "`<<` takes a mapping or a list of mappings")),
    }
}

fn copy(value: &Json, position: Position, depth: usize, copied: &mut usize) -> Result<Json, SyntaxError> {
    let (size, height) = measure(value);
    *copied += size;
    if depth + height > DEEPEST {
        return Err(too_deep(position));
    }
    if *copied > MOST_COPIED {
        return Err(SyntaxError::new(position, format!("the aliases expand to more than {} MB", MOST_COPIED >> 20)));
    }
    Ok(value.clone())
}

/// A value's rough size in memory, and how many levels it nests.
fn measure(value: &Json) -> (usize, usize) {
    let own = size_of::<Json>();
    let add = |(size, height): (usize, usize), key: usize, child: &Json| {
        let (child_size, child_height) = measure(child);
        (size + key + child_size, height.max(child_height + 1))
    };
    match value {
        Json::Array(items) => items.iter().fold((own, 1), |sum, item| add(sum, 0, item)),
        Json::Object(members) => members.iter().fold((own, 1), |sum, (key, item)| add(sum, own + key.len(), item)),
        Json::String(text) => (own + text.len(), 0),
        Json::Number(number) => (own + number.as_str().len(), 0),
        Json::Null | Json::Bool(_) => (own, 0),
    }
}

fn scalar(text: String, style: TScalarStyle, tag: Option<&Tag>) -> Json {
    let typed = match tag {
        Some(tag) => matches!(tag.suffix.as_str(), "int" | "float" | "bool" | "null"),
        None => style == TScalarStyle::Plain,
    };
    match text.as_str() {
        _ if !typed => Json::String(text),
        "" | "~" | "null" | "Null" | "NULL" => Json::Null,
        "true" | "True" | "TRUE" => Json::Bool(true),
        "false" | "False" | "FALSE" => Json::Bool(false),
        _ => number(&text).unwrap_or(Json::String(text)),
    }
}

/// Digits with a leading zero stay text: YAML's versions disagree on their value, and they are mostly codes.
fn number(text: &str) -> Option<Json> {
    for (prefix, radix) in [("0x", 16), ("0o", 8)] {
        if let Some(digits) = text.strip_prefix(prefix).filter(|digits| !digits.starts_with('+')) {
            return u64::from_str_radix(digits, radix).ok().map(Json::from);
        }
    }
    let (sign, digits) = match text.strip_prefix('-') {
        Some(digits) => ("-", digits),
        None => ("", text.strip_prefix('+').unwrap_or(text)),
    };
    if !digits.trim_start_matches('.').starts_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    let zero = if digits.starts_with('.') { "0" } else { "" };
    let tail = if digits.ends_with('.') { "0" } else { "" };
    format!("{sign}{zero}{digits}{tail}").parse().ok().map(Json::Number)
}
