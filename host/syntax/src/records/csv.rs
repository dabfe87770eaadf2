//! Records from CSV as spreadsheets save it.

use std::collections::HashSet;
use std::io::{BufRead, Chain, Read};

use csv::{Reader, ReaderBuilder, StringRecord};

use super::{Record, until_error};
use crate::errors::quoted;
use crate::text::{Stream, cause};
use crate::{Position, SyntaxError};

/// Follows the file. Text holds no NUL, so a cell that ends with this has a quote that was never closed.
const END: &str = "\n\0";

/// Reads rows under a header, with commas, semicolons or tabs between cells. Names are trimmed; values are not.
pub fn csv(reader: impl Read) -> impl Iterator<Item = Result<Record, SyntaxError>> {
    let mut unopened = Some(Stream::new(reader));
    let mut rows = None;
    until_error(move || {
        if let Some(stream) = unopened.take() {
            rows = Some(Rows::open(stream)?);
        }
        rows.as_mut().map_or(Ok(None), Rows::record)
    })
}

struct Rows<R> {
    reader: Reader<Chain<Stream<R>, &'static [u8]>>,
    row: StringRecord,
    names: Vec<String>,
}

impl<R: Read> Rows<R> {
    fn open(mut stream: Stream<R>) -> Result<Self, SyntaxError> {
        let head = stream.fill_buf().map_err(cause)?;
        let declared = declared_separator(head);
        let separator = declared.map(|(separator, _)| separator).unwrap_or_else(|| likeliest_separator(head));
        // The `sep=` line's ending stays, so that lines keep their numbers.
        stream.consume(declared.map_or(0, |(_, length)| length));
        let reader = builder(separator).from_reader(stream.chain(END.as_bytes()));
        let mut rows = Self { reader, row: StringRecord::new(), names: Vec::new() };
        if let Some(position) = rows.advance()? {
            rows.names = rows.row.iter().map(|name| name.trim().trim_matches('"').to_owned()).collect();
            let mut seen = HashSet::new();
            if let Some(name) = rows.names.iter().find(|name| !name.is_empty() && !seen.insert(*name)) {
                return Err(SyntaxError::new(position, format!("two columns are named {}", quoted(name)))
                    .with_help("the first row is the header: give each column a name of its own"));
            }
        }
        Ok(rows)
    }

    /// Moves to the next row that is not blank, and says where it starts.
    fn advance(&mut self) -> Result<Option<Position>, SyntaxError> {
        loop {
            let start = Position::new(self.reader.position().line() as usize, 1);
            self.reader.get_mut().get_mut().0.begin_record(start);
            let more = self.reader.read_record(&mut self.row).map_err(|error| match error.into_kind() {
                csv::ErrorKind::Io(error) => cause(error),
                _ => SyntaxError::new(Position::new(self.reader.position().line() as usize, 1), "invalid CSV"),
            })?;
            let cells = self.row.as_slice();
            if !more || cells == &END[1..] {
                return Ok(None);
            }
            let line = self.reader.position().line() as usize - cells.matches('\n').count();
            if cells.ends_with(END) {
                return Err(SyntaxError::new(Position::new(line, 1), "this row has a quote that is never closed")
                    .with_help("close it; a quote inside a quoted cell is written twice"));
            }
            if !cells.trim().is_empty() {
                return Ok(Some(Position::new(line - 1, 1)));
            }
        }
    }

    fn record(&mut self) -> Result<Option<Record>, SyntaxError> {
        let Some(position) = self.advance()? else { return Ok(None) };
        let (found, expected) = (self.row.len(), self.names.len());
        if found != expected {
            let cells = if found == 1 { "cell" } else { "cells" };
            return Err(SyntaxError::new(
                position,
                format!("this row has {found} {cells}, but the header has {expected}"),
            )
            .with_help("the first row is the header; put a cell that holds the separator in double quotes"));
        }
        let cells = self.names.iter().zip(&self.row);
        if let Some(index) = cells.clone().position(|(name, value)| name.is_empty() && !value.trim().is_empty()) {
            return Err(SyntaxError::new(position, format!("column {} has a value but no name", index + 1))
                .with_help("name it in the first row"));
        }
        let named = cells.filter(|(name, _)| !name.is_empty());
        Ok(Some(named.map(|(name, value)| (name.clone(), value.to_owned())).collect()))
    }
}

fn builder(separator: u8) -> ReaderBuilder {
    let mut builder = ReaderBuilder::new();
    builder.delimiter(separator).has_headers(false).flexible(true);
    builder
}

/// The separator in a first line such as `sep=;`, and that line's length.
fn declared_separator(head: &[u8]) -> Option<(u8, usize)> {
    let line = head.split(|byte| *byte == b'\n').next()?;
    match line.strip_prefix(b"\"").and_then(|rest| rest.strip_suffix(b"\"")).unwrap_or(line) {
        [word @ .., b'=', separator] if word.eq_ignore_ascii_case(b"sep") => Some((*separator, line.len())),
        _ => None,
    }
}

/// The separator that splits the header and gives the first rows the header's width; among several, the most used.
fn likeliest_separator(head: &[u8]) -> u8 {
    let score = |separator: &u8| {
        let rows = builder(*separator).from_reader(head).into_byte_records().flatten();
        let widths: Vec<_> =
            rows.filter(|row| !row.as_slice().trim_ascii().is_empty()).take(20).map(|row| row.len()).collect();
        let header = widths.first().copied().filter(|width| *width > 1);
        header.map(|header| (widths.iter().filter(|width| **width == header).count(), header))
    };
    // The last of equals wins.
    b"\t;,".iter().copied().max_by_key(score).unwrap_or(b',')
}
