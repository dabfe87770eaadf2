//! Decodes a file piece by piece, by the same rules as a whole one.

use std::io::{self, BufRead, Read};

use encoding_rs::{Decoder, UTF_8};

use super::lookalikes::plain_indents_from;
use super::{decode_part, marked, narrow, normalize_newlines, unmarked_utf16};
use crate::{Position, SyntaxError};

const PIECE: usize = 64 << 10;
/// A file may be of any size, but one record of it is held whole.
const MAX_RECORD_MIB: usize = 64;

/// Gives UTF-8 with LF line endings. Its errors hold a [`SyntaxError`], which [`cause`] takes out.
///
/// Without a mark, the first text that is not ASCII decides between UTF-8 and Windows-1252.
pub(crate) struct Stream<R> {
    reader: R,
    /// `None` while all has been ASCII.
    decoder: Option<Decoder>,
    text: String,
    taken: usize,
    /// Where the next piece starts.
    position: Position,
    /// How much was read since the current record began, and where that was.
    record: (usize, Position),
    started: bool,
    ended: bool,
    after_cr: bool,
    /// `None` if indents are left as they are.
    is_in_indent: Option<bool>,
}

impl<R: Read> Stream<R> {
    pub fn new(reader: R) -> Self {
        let (text, position) = (String::new(), Position::START);
        let (started, ended, after_cr, is_in_indent) = Default::default();
        let record = (0, position);
        Self { reader, decoder: None, text, taken: 0, position, record, started, ended, after_cr, is_in_indent }
    }

    pub fn with_plain_indents(self) -> Self {
        Self { is_in_indent: Some(true), ..self }
    }

    pub fn begin_record(&mut self, position: Position) {
        self.record = (0, position);
    }

    /// Reads up to `count` more bytes.
    fn pull(&mut self, count: usize, bytes: &mut Vec<u8>) -> Result<(), SyntaxError> {
        let read = self.reader.by_ref().take(count as u64).read_to_end(bytes);
        let read = read.map_err(|error| SyntaxError::new(self.position, format!("cannot read the file: {error}")))?;
        self.ended = read < count;
        Ok(())
    }

    fn refill(&mut self) -> Result<(), SyntaxError> {
        if self.record.0 > MAX_RECORD_MIB << 20 {
            return Err(SyntaxError::new(self.record.1, format!("this record is larger than {MAX_RECORD_MIB} MiB"))
                .with_help("look for a quote or a bracket that is never closed"));
        }
        let mut bytes = Vec::with_capacity(PIECE);
        self.pull(PIECE, &mut bytes)?;
        if !std::mem::replace(&mut self.started, true) {
            let found = marked(&bytes)?.map(|(encoding, _)| encoding).or_else(|| unmarked_utf16(&bytes));
            self.decoder = found.map(|encoding| encoding.new_decoder_with_bom_removal());
        }
        if self.decoder.is_none() && !bytes.is_ascii() {
            // The deciding character may be the piece's last, so what follows it is looked at too.
            self.pull(PIECE, &mut bytes)?;
            self.decoder = Some(narrow(&bytes, self.ended, self.position)?.new_decoder_without_bom_handling());
        }
        let mut ascii = UTF_8.new_decoder_without_bom_handling();
        let mut text = String::new();
        decode_part(self.decoder.as_mut().unwrap_or(&mut ascii), &bytes, self.ended, self.position, &mut text)?;
        if std::mem::replace(&mut self.after_cr, text.ends_with('\r')) && text.starts_with('\n') {
            text.remove(0);
        }
        self.text = normalize_newlines(text);
        if let Some(is_in_indent) = &mut self.is_in_indent {
            self.text = plain_indents_from(&self.text, is_in_indent).into_owned();
        }
        self.taken = 0;
        self.record.0 += self.text.len();
        self.position = self.position.after(&self.text);
        Ok(())
    }
}

impl<R: Read> BufRead for Stream<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        while self.taken == self.text.len() && !self.ended {
            self.refill().map_err(io::Error::other)?;
        }
        Ok(&self.text.as_bytes()[self.taken..])
    }

    fn consume(&mut self, count: usize) {
        self.taken += count;
    }
}

impl<R: Read> Read for Stream<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}

/// The syntax error that a [`Stream`] failed with.
pub(crate) fn cause(error: io::Error) -> SyntaxError {
    error.downcast().unwrap_or_else(|error| SyntaxError::new(Position::START, error.to_string()))
}
