//! A scratch file for text that arrives mixed and must be written in groups.

use std::fs::File;
use std::io::{self, BufWriter, Read, Seek, SeekFrom, Write};
use std::ops::Range;

use crate::destination::Output;

pub struct Spool {
    file: BufWriter<File>,
    length: u64,
}

/// Where one group's text is in the spool.
#[derive(Default)]
pub struct Parts(Vec<Range<u64>>);

impl Parts {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl Spool {
    pub fn new(file: File) -> Self {
        Self { file: BufWriter::new(file), length: 0 }
    }

    pub fn add(&mut self, parts: &mut Parts, bytes: &[u8]) -> io::Result<()> {
        self.file.write_all(bytes)?;
        let part = self.length..self.length + bytes.len() as u64;
        self.length = part.end;
        match parts.0.last_mut() {
            Some(last) if last.end == part.start => last.end = part.end,
            _ => parts.0.push(part),
        }
        Ok(())
    }

    /// Nothing may be added after this.
    pub fn copy(&mut self, parts: &Parts, out: &mut Output) -> io::Result<()> {
        self.file.flush()?;
        let file = self.file.get_mut();
        parts.0.iter().try_for_each(|part| {
            file.seek(SeekFrom::Start(part.start))?;
            io::copy(&mut Read::take(&mut *file, part.end - part.start), out).map(drop)
        })
    }
}
