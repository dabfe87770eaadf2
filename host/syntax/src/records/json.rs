//! Records from JSON, flattened to names and texts.

use std::io::{BufRead, Read};

use stepwell_base::Json;

use super::{Record, until_error};
use crate::data::json_at;
use crate::text::{Stream, cause};
use crate::{Position, SyntaxError};

/// The column of an item that is not an object.
const BARE: &str = "data";

/// Reads an array one item at a time, or an object as one record.
///
/// Nested values are named `a.b` and `a[0]`, an array is also there whole as JSON, and null is empty. An object
/// whose only member is an array of plain values is one column.
pub fn json(reader: impl Read) -> impl Iterator<Item = Result<Record, SyntaxError>> {
    let stream = Stream::new(reader).with_plain_indents();
    let mut items = Items { stream, position: Position::START, state: State::Start };
    until_error(move || items.record())
}

enum State {
    Start,
    InArray,
    AfterArray,
    Column(String, std::vec::IntoIter<Json>),
    Done,
}

struct Items<R> {
    stream: Stream<R>,
    position: Position,
    state: State,
}

impl<R: Read> Items<R> {
    fn record(&mut self) -> Result<Option<Record>, SyntaxError> {
        match &mut self.state {
            State::Start => self.start(),
            State::InArray => self.item().map(Some),
            State::AfterArray => self.end().map(|()| None),
            State::Column(name, values) => Ok(values.next().map(|value| flattened(name, value))),
            State::Done => Ok(None),
        }
    }

    fn start(&mut self) -> Result<Option<Record>, SyntaxError> {
        match self.peek()? {
            Some(b'[') => {
                self.skip();
                self.state = State::InArray;
                if self.peek()? == Some(b']') {
                    self.skip();
                    self.state = State::AfterArray;
                }
                self.record()
            }
            Some(b'{') => {
                let mut value = self.value()?;
                self.end()?;
                self.state = sole_column(&mut value).unwrap_or(State::Done);
                if matches!(self.state, State::Done) { Ok(Some(record(value))) } else { self.record() }
            }
            _ => Err(SyntaxError::new(self.position, "expected a JSON array or object")
                .with_help("write the records as an array of objects")),
        }
    }

    fn item(&mut self) -> Result<Record, SyntaxError> {
        let value = self.value()?;
        match self.peek()? {
            Some(b',') => {}
            Some(b']') => self.state = State::AfterArray,
            _ => return Err(SyntaxError::new(self.position, "invalid JSON: expected `,` or `]`")),
        }
        self.skip();
        Ok(record(value))
    }

    fn end(&mut self) -> Result<(), SyntaxError> {
        match self.peek()? {
            None => Ok(()),
            Some(_) => Err(SyntaxError::new(self.position, "invalid JSON: more text follows the data")
                .with_help("write the records as one array")),
        }
    }

    /// Cuts one value out of the stream by its brackets and quotes, and leaves the rest to the JSON parser.
    fn value(&mut self) -> Result<Json, SyntaxError> {
        let (mut depth, mut in_string, mut escaped, mut closed) = (0_usize, false, false, false);
        self.peek()?;
        let start = self.position;
        self.stream.begin_record(start);
        let text = self.take_while(|byte| {
            match byte {
                _ if closed => return false,
                _ if escaped => escaped = false,
                b'\\' if in_string => escaped = true,
                b'"' => in_string = !in_string,
                _ if in_string => {}
                b',' | b']' | b'}' if depth == 0 => return false,
                b'[' | b'{' => depth += 1,
                b']' | b'}' => {
                    depth -= 1;
                    closed = depth == 0;
                }
                _ => {}
            }
            true
        })?;
        if text.trim().is_empty() {
            return Err(SyntaxError::new(self.position, "invalid JSON: expected a value")
                .with_help("a comma stands between two items, and not after the last"));
        }
        json_at(&text, start)
    }

    /// The next byte that is not white space.
    fn peek(&mut self) -> Result<Option<u8>, SyntaxError> {
        self.take_while(|byte| byte.is_ascii_whitespace())?;
        Ok(self.stream.fill_buf().map_err(cause)?.first().copied())
    }

    /// Passes the punctuation that `peek` gave.
    fn skip(&mut self) {
        self.stream.consume(1);
        self.position = self.position.after(",");
    }

    fn take_while(&mut self, mut wanted: impl FnMut(u8) -> bool) -> Result<String, SyntaxError> {
        let mut text = String::new();
        loop {
            let piece = self.stream.fill_buf().map_err(cause)?;
            let length = piece.iter().take_while(|byte| wanted(**byte)).count();
            let goes_on = length > 0 && length == piece.len();
            text.push_str(&String::from_utf8_lossy(&piece[..length]));
            self.stream.consume(length);
            if !goes_on {
                self.position = self.position.after(&text);
                return Ok(text);
            }
        }
    }
}

fn sole_column(value: &mut Json) -> Option<State> {
    let (name, only) = value.as_object_mut().filter(|members| members.len() == 1)?.iter_mut().next()?;
    let values =
        only.as_array_mut().filter(|values| !values.iter().any(|value| value.is_object() || value.is_array()))?;
    Some(State::Column(name.trim().to_owned(), std::mem::take(values).into_iter()))
}

fn record(value: Json) -> Record {
    match value {
        Json::Object(members) => members.into_iter().flat_map(|(name, value)| flattened(name.trim(), value)).collect(),
        other => flattened(BARE, other),
    }
}

fn flattened(name: &str, value: Json) -> Record {
    let whole = |text: String| vec![(name.to_owned(), text)];
    match value {
        Json::Object(members) => {
            members.into_iter().flat_map(|(key, value)| flattened(&format!("{name}.{key}"), value)).collect()
        }
        Json::Array(ref items) => {
            let mut record = whole(value.to_string());
            record.extend(
                (0..).zip(items).flat_map(|(index, item)| flattened(&format!("{name}[{index}]"), item.clone())),
            );
            record
        }
        Json::String(text) => whole(text),
        Json::Null => whole(String::new()),
        Json::Bool(_) | Json::Number(_) => whole(value.to_string()),
    }
}
