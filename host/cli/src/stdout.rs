//! Prints at once. A reader that has gone away is no failure.

use std::io::{self, ErrorKind, Write};

use stepwell_base::Failure;

pub fn print(text: &str) -> Result<(), Failure> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(Failure::error(format!("cannot print: {error}"))),
        _ => Ok(()),
    }
}

/// For a conversation, which has nowhere to say that it cannot be heard.
pub fn show(text: &str) {
    drop(print(text));
}
