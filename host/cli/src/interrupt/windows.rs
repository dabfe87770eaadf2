//! Ctrl-C on Windows.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::Signal;

/// A function that returns when the next signal arrives.
pub(super) fn signals() -> io::Result<impl FnMut() -> Signal + Send> {
    let raised = Arc::new(AtomicBool::new(false));
    signal_hook::flag::register(signal_hook::consts::SIGINT, raised.clone())?;
    Ok(move || {
        while !raised.swap(false, Ordering::SeqCst) {
            std::thread::sleep(std::time::Duration::from_millis(50));
        }
        Signal::CtrlC
    })
}
