//! Records from CSV as spreadsheets save it.

use std::collections::HashSet;
use std::io::{BufRead, Chain, Read};

use csv::{Reader, StringRecord};

use super::layout::{Layout, Style};
use super::{Record, until_error};
use crate::errors::quoted;
use crate::text::{Stream, cause, normalize_newlines};
use crate::{Position, SyntaxError};

/// Follows the file. Text holds no NUL, so a cell that ends with this has a quote that was never closed.
const END: &str = "\n\0";

const ON_THE_HEADER: &str = "the first row is the header, unless it is a title with an empty row below it";

/// Reads rows under a header, with commas, semicolons or tabs between cells. Names are trimmed; values are not.
pub fn csv(reader: impl Read) -> impl Iterator<Item = Result<Record, SyntaxError>> {
    let mut unopened = Some(Stream::new(reader));
    let mut rows = None;
    until_error(move || {
        if let Some(stream) = unopened.take() {
            rows = Some(Rows::open(stream, Style::default())?);
        }
        rows.as_mut().map_or(Ok(None), Rows::record)
    })
}

/// The header and the rows of a spec's table, in which `#` starts a comment line and quotes must be in their places.
pub(crate) fn csv_table(text: &str, separator: Option<u8>) -> Result<Vec<Vec<String>>, SyntaxError> {
    let text = normalize_newlines(text.to_owned());
    let mut rows = Rows::open(Stream::new(text.as_bytes()), Style { separator, has_comments: true })?;
    if let Some(rest) = stray_quote(text.get(rows.layout.start..).unwrap_or_default(), rows.layout.separator.into()) {
        return Err(SyntaxError::new(
            Position::at_offset(&text, text.len() - rest),
            "a quote is misplaced or not closed",
        ));
    }
    let mut table = vec![rows.names.iter().filter(|name| !name.is_empty()).cloned().collect()];
    while let Some(record) = rows.record()? {
        table.push(record.into_iter().map(|(_, value)| value).collect());
    }
    Ok(table)
}

/// How much text is left at the first cell whose quotes the reader would make the best of, which would hide a mistake.
pub(super) fn stray_quote(mut rest: &str, separator: char) -> Option<usize> {
    let mut starts_line = true;
    while !rest.is_empty() {
        let is_comment = starts_line && rest.starts_with('#');
        let mut after = rest;
        while let Some((_, beyond)) = after.strip_prefix('"').and_then(|quoted| quoted.split_once('"')) {
            after = beyond;
        }
        let end = after.find(|letter| letter == '\n' || letter == separator && !is_comment).unwrap_or(after.len());
        if !is_comment && (after[..end].contains('"') || end > 0 && after.len() < rest.len()) {
            return Some(rest.len());
        }
        (starts_line, rest) = (after[end..].starts_with('\n'), after.get(end + 1..).unwrap_or_default());
    }
    None
}

struct Rows<R> {
    layout: Layout,
    /// How many lines stand above what the reader has been given.
    skipped: usize,
    reader: Reader<Chain<Stream<R>, &'static [u8]>>,
    row: StringRecord,
    names: Vec<String>,
}

impl<R: Read> Rows<R> {
    fn open(mut stream: Stream<R>, style: Style) -> Result<Self, SyntaxError> {
        let head = stream.fill_buf().map_err(cause)?;
        let layout = style.layout(head);
        let skipped = head[..layout.start].split(|byte| *byte == b'\n').count() - 1;
        stream.consume(layout.start);
        let reader = style.reader(layout.separator).from_reader(stream.chain(END.as_bytes()));
        let mut rows = Self { layout, skipped, reader, row: StringRecord::new(), names: Vec::new() };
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

    fn line(&self) -> usize {
        self.skipped + self.reader.position().line() as usize
    }

    /// Moves to the next row that is not blank, and says where it starts.
    fn advance(&mut self) -> Result<Option<Position>, SyntaxError> {
        loop {
            let start = Position::new(self.line(), 1);
            self.reader.get_mut().get_mut().0.begin_record(start);
            let more = self.reader.read_record(&mut self.row).map_err(|error| match error.into_kind() {
                csv::ErrorKind::Io(error) => cause(error),
                _ => SyntaxError::new(Position::new(self.line(), 1), "invalid CSV"),
            })?;
            let cells = self.row.as_slice();
            if !more || cells == &END[1..] {
                return Ok(None);
            }
            let line = self.line() - cells.matches('\n').count();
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
            let advice = match found < expected {
                true => "give every column a cell, even an empty one",
                false => "put a cell that holds the separator in double quotes",
            };
            return Err(SyntaxError::new(
                position,
                format!("this row has {found} {cells}, but the header has {expected}"),
            )
            .with_help(format!("{advice}; {ON_THE_HEADER}")));
        }
        let cells = self.names.iter().zip(&self.row);
        if let Some(index) = cells.clone().position(|(name, value)| name.is_empty() && !value.trim().is_empty()) {
            return Err(SyntaxError::new(position, format!("column {} has a value but no name", index + 1))
                .with_help(format!("give it one; {ON_THE_HEADER}")));
        }
        let named = cells.filter(|(name, _)| !name.is_empty());
        Ok(Some(named.map(|(name, value)| (name.clone(), value.to_owned())).collect()))
    }
}
