//! Shows a child's output on the console, a whole line at a time so that secrets in it can be masked.

use std::io::{self, Write};

/// A longer line is shown in pieces.
const MAX_LINE_BYTES: usize = 1 << 20;

pub struct Echo {
    console: Box<dyn Write + Send>,
    mask: Box<dyn Fn(&mut String) + Send>,
    unshown: Vec<u8>,
}

impl Echo {
    pub fn new(console: impl Write + Send + 'static, mask: impl Fn(&mut String) + Send + 'static) -> Self {
        Self { console: Box::new(console), mask: Box::new(mask), unshown: Vec::new() }
    }

    fn show(&mut self, count: usize) -> io::Result<()> {
        let mut text = String::from_utf8_lossy(self.unshown.drain(..count).as_slice()).into_owned();
        (self.mask)(&mut text);
        self.console.write_all(text.as_bytes())
    }
}

impl Write for Echo {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.unshown.extend_from_slice(bytes);
        match self.unshown.iter().rposition(|byte| *byte == b'\n') {
            Some(end) => self.show(end + 1)?,
            None if self.unshown.len() > MAX_LINE_BYTES => self.flush()?,
            None => {}
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.show(self.unshown.len())?;
        self.console.flush()
    }
}

impl Drop for Echo {
    fn drop(&mut self) {
        drop(self.flush());
    }
}
