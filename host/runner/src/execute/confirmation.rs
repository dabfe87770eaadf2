//! Waits for a person at the terminal after a step that asked for it, outside that step's time limit.

use std::io::{self, IsTerminal, Write};
use std::sync::{Mutex, PoisonError};
use std::thread;
use std::time::Duration;

use stepwell_base::{Deadline, Failure};
use stepwell_syntax::Location;

use super::context::Context;
use super::session::Session;

const POLL: Duration = Duration::from_millis(50);
/// Takes away the progress bar, which is then drawn anew below.
const ERASE_LINE: &str = "\r\x1b[2K";

/// Held by the job that is asking, so that each key answers one question.
static TERMINAL: Mutex<()> = Mutex::new(());

impl Session {
    pub(super) fn confirm(
        &self,
        outcome: Result<(), Failure>,
        location: &Location,
        context: &Context,
    ) -> Result<(), Failure> {
        let asked = self.progress.borrow_mut().pause.take();
        let Some(message) = outcome.map(|()| asked)? else { return Ok(()) };
        if !io::stdin().is_terminal() || !io::stderr().is_terminal() {
            self.journal.borrow_mut().log("not paused, since there is no terminal".into());
            return Ok(());
        }
        let message = message.replace(char::is_control, " ");
        ask(&format!("{location}: {message}"), &self.deadline_after(Duration::MAX, context))
    }
}

fn ask(message: &str, deadline: &Deadline) -> Result<(), Failure> {
    let _turn = TERMINAL.lock().unwrap_or_else(PoisonError::into_inner);
    deadline.check()?;
    // A read cannot be interrupted, so Ctrl-C leaves it behind on its own thread.
    let reader = writeln!(io::stderr(), "{ERASE_LINE}{message}. Press Enter to go on.")
        .and_then(|()| thread::Builder::new().spawn(|| io::stdin().read_line(&mut String::new())))
        .map_err(|error| Failure::error(format!("cannot pause: {error}")))?;
    while !reader.is_finished() {
        deadline.sleep(POLL)?;
    }
    Ok(())
}
