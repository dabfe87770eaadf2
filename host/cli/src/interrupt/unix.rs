//! The signals of Linux and macOS.

use std::io;

use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGXFSZ};

use super::Signal;

/// A function that returns when the next signal arrives.
pub(super) fn signals() -> io::Result<impl FnMut() -> Signal + Send> {
    // Once this is caught, a file that passes the system's limit on size fails like one on a full disk.
    signal_hook::flag::register(SIGXFSZ, std::sync::Arc::default())?;
    let mut signals = signal_hook::iterator::Signals::new([SIGINT, SIGTERM, SIGHUP])?;
    Ok(move || match signals.forever().next() {
        Some(SIGINT) => Signal::CtrlC,
        Some(SIGHUP) => Signal::HangUp,
        _ => Signal::Terminate,
    })
}
