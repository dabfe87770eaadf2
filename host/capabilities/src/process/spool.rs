//! A stream's output, kept in a ring on disk so that a flood neither blocks the child nor fills memory.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};

const CAPACITY: u64 = 1 << 30;
const TAIL_BYTES: u64 = 8192;
const TAIL_LINES: usize = 20;
const TAIL_WIDTH: usize = 300;

/// Offsets count from the first byte that the stream ever gave.
pub(super) struct Spool {
    /// Made on the first write, since many streams stay silent.
    file: Option<File>,
    capacity: u64,
    written: u64,
    /// Why output is missing, if it could not be kept.
    fault: Option<String>,
    pub is_closed: bool,
}

impl Default for Spool {
    fn default() -> Self {
        Self { file: None, capacity: CAPACITY, written: 0, fault: None, is_closed: false }
    }
}

impl Spool {
    pub fn written(&self) -> u64 {
        self.written
    }

    /// The offset of the first byte that is still kept.
    pub fn oldest(&self) -> u64 {
        self.written.saturating_sub(self.capacity)
    }

    pub fn push(&mut self, bytes: &[u8]) {
        if self.fault.is_none() {
            self.fault = self.write(bytes).err().map(|error| error.to_string());
        }
    }

    fn write(&mut self, mut bytes: &[u8]) -> io::Result<()> {
        while !bytes.is_empty() {
            let (file, room) = self.seek(self.written)?;
            let (now, later) = bytes.split_at(room.min(bytes.len()));
            file.write_all(now)?;
            self.written += now.len() as u64;
            bytes = later;
        }
        Ok(())
    }

    /// Up to `limit` bytes from an offset that is still kept.
    pub fn read(&mut self, from: u64, limit: u64) -> io::Result<Vec<u8>> {
        if let Some(fault) = &self.fault {
            return Err(io::Error::other(fault.clone()));
        }
        let mut bytes = vec![0; self.written.saturating_sub(from).min(limit) as usize];
        let mut done = 0;
        while done < bytes.len() {
            let (file, room) = self.seek(from + done as u64)?;
            let end = bytes.len().min(done + room);
            file.read_exact(&mut bytes[done..end])?;
            done = end;
        }
        Ok(bytes)
    }

    /// The file at an offset, and the room from there to the end of the ring.
    fn seek(&mut self, offset: u64) -> io::Result<(&mut File, usize)> {
        let file = self.file.take().map_or_else(tempfile::tempfile, Ok)?;
        let (file, place) = (self.file.insert(file), offset % self.capacity);
        file.seek(SeekFrom::Start(place))?;
        Ok((file, (self.capacity - place) as usize))
    }

    /// The last lines that are not empty.
    pub fn tail(&mut self) -> Vec<String> {
        let from = self.written.saturating_sub(TAIL_BYTES).max(self.oldest());
        let bytes = self.read(from, TAIL_BYTES).unwrap_or_default();
        // Masking knows the rest of a secret by this sign.
        let cut = if from > 0 { "…" } else { "" };
        let text = format!("{cut}{}", String::from_utf8_lossy(&bytes));
        let lines = text.rsplit(['\r', '\n']).filter(|line| !line.is_empty()).take(TAIL_LINES);
        let mut lines: Vec<String> = lines.map(shorten).collect();
        lines.reverse();
        lines
    }
}

/// Cuts between words, since half of a secret would not be masked.
fn shorten(line: &str) -> String {
    if line.len() <= TAIL_WIDTH {
        return line.to_owned();
    }
    let start = &line[..line.floor_char_boundary(TAIL_WIDTH)];
    format!("{}…", start.rfind([' ', ',']).map_or(start, |gap| &start[..gap]))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_full_ring_keeps_the_newest_bytes() {
        let mut spool = Spool { capacity: 8, ..Spool::default() };
        spool.push(b"one\ntwo\n");
        spool.push(b"three");
        assert_eq!(spool.oldest(), 5);
        assert_eq!(spool.read(5, 100).unwrap(), b"wo\nthree");
        assert_eq!(spool.tail(), ["…wo", "three"]);
    }
}
