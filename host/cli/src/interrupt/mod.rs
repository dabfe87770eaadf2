//! Turns Ctrl-C and requests to terminate into the stages of stopping a run.

#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(not(unix), path = "windows.rs")]
mod platform;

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
        let mut wait = platform::signals()?;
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
