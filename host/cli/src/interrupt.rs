//! Turns Ctrl-C and requests to terminate into the stages of stopping a run.

use std::io;
use std::sync::{Mutex, MutexGuard, PoisonError};

use stepwell_base::{Cancel, Failure};
use stepwell_capabilities::process;
use stepwell_runner::Stop;
use stepwell_runner::events::Verdict;

#[derive(Clone, Copy, PartialEq, Eq)]
#[cfg_attr(not(unix), expect(dead_code, reason = "only Unix has the other signals"))]
enum Signal {
    CtrlC,
    HangUp,
    Terminate,
}

/// The prompt that is open.
static PROMPT: Mutex<Option<Prompt>> = Mutex::new(None);

#[derive(Clone)]
struct Prompt {
    is_on_terminal: bool,
    /// Ends the typed step that is running.
    step: Option<Cancel>,
}

/// While this is held on a terminal, Ctrl-C ends a typed step and not the run.
pub struct Attention(());

impl Attention {
    pub fn claim(is_on_terminal: bool) -> Self {
        *prompt() = Some(Prompt { is_on_terminal, step: None });
        Self(())
    }

    pub fn during<T>(&self, work: impl FnOnce(Cancel) -> T) -> T {
        let (cancel, set) = (Cancel::default(), |step: Option<Cancel>| {
            if let Some(prompt) = prompt().as_mut() {
                prompt.step = step;
            }
        });
        set(Some(cancel.clone()));
        let outcome = work(cancel);
        set(None);
        outcome
    }
}

impl Drop for Attention {
    fn drop(&mut self) {
        *prompt() = None;
    }
}

fn prompt() -> MutexGuard<'static, Option<Prompt>> {
    PROMPT.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The first signal ends the steps in progress, the second teardown and every child, and the third this process.
pub fn watch(stop: Stop) -> Result<(), Failure> {
    let start = || {
        let mut wait = signals()?;
        std::thread::Builder::new().name("signals".into()).spawn(move || {
            loop {
                let signal = wait();
                let mut is_stuck = false;
                if let Some(Prompt { is_on_terminal, step }) = prompt().clone() {
                    step.iter().for_each(Cancel::cancel);
                    if is_on_terminal && signal == Signal::CtrlC {
                        continue;
                    }
                    // Nothing wakes a prompt that waits for input, except the loss of its terminal.
                    is_stuck = step.is_none() && !(is_on_terminal && signal == Signal::HangUp);
                }
                let has_escalated = stop.escalate() && !is_stuck;
                if stop.teardown.is_cancelled() || is_stuck {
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
fn signals() -> io::Result<impl FnMut() -> Signal + Send> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGXFSZ};

    // Once this is caught, a file that passes the system's limit on size fails like one on a full disk.
    signal_hook::flag::register(SIGXFSZ, std::sync::Arc::default())?;
    let mut signals = signal_hook::iterator::Signals::new([SIGINT, SIGTERM, SIGHUP])?;
    Ok(move || match signals.forever().next() {
        Some(SIGINT) => Signal::CtrlC,
        Some(SIGHUP) => Signal::HangUp,
        _ => Signal::Terminate,
    })
}

#[cfg(not(unix))]
fn signals() -> io::Result<impl FnMut() -> Signal + Send> {
    use std::sync::Arc;
    use std::sync::atomic::{AtomicBool, Ordering};

    let raised = Arc::new(AtomicBool::new(false));
    signal_hook::flag::register(signal_hook::consts::SIGINT, raised.clone())?;
    Ok(move || {
        while !raised.swap(false, Ordering::SeqCst) {
            std::thread::sleep(std::time::Duration::from_millis(50));
        }
        Signal::CtrlC
    })
}
