//! Turns Ctrl-C and requests to terminate into the stages of stopping a run.

use std::io;

use stepwell_base::Failure;
use stepwell_capabilities::process;
use stepwell_runner::Stop;
use stepwell_runner::events::Verdict;

/// The first signal ends the steps in progress, the second teardown and every child, and the third this process.
pub fn watch(stop: Stop) -> Result<(), Failure> {
    let start = || {
        let mut wait = signals()?;
        std::thread::Builder::new().name("signals".into()).spawn(move || {
            loop {
                wait();
                let has_escalated = stop.escalate();
                if stop.teardown.is_cancelled() {
                    process::kill_all();
                }
                if !has_escalated {
                    std::process::exit(crate::exit_code(Verdict::Interrupted).into());
                }
            }
        })
    };
    start().map(drop).map_err(|error| Failure::error(format!("cannot listen for Ctrl-C: {error}")))
}

/// A function that returns when the next signal arrives.
#[cfg(unix)]
fn signals() -> io::Result<impl FnMut() + Send> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};

    let mut signals = signal_hook::iterator::Signals::new([SIGINT, SIGTERM, SIGHUP])?;
    Ok(move || {
        signals.forever().next();
    })
}

#[cfg(not(unix))]
fn signals() -> io::Result<impl FnMut() + Send> {
    use std::sync::Arc;
    use std::sync::atomic::{AtomicBool, Ordering};

    let raised = Arc::new(AtomicBool::new(false));
    signal_hook::flag::register(signal_hook::consts::SIGINT, raised.clone())?;
    Ok(move || {
        while !raised.swap(false, Ordering::SeqCst) {
            std::thread::sleep(std::time::Duration::from_millis(50));
        }
    })
}
