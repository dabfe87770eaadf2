//! The commands around a run: init, check, the prompt, watching, and the language server.

mod checking;
#[cfg(unix)]
mod debugging;
mod editing;
mod help;
mod init;
#[cfg(unix)]
mod repl;
mod tutorial;
#[cfg(unix)]
mod watching;

use crate::support::{Live, Project};

const GREETING: &str = "Feature: Words\n  @StepDef\n  Scenario: I greet \"<name>\"\n    Says hello.\n    Given the greeting is \"Hello, $<name>\"\n";

/// A prompt on a pseudo-terminal, with a history of the project's own.
struct Prompt {
    live: Live,
    prompt: &'static str,
}

impl Prompt {
    fn open(project: &Project, arguments: &[&str]) -> Self {
        let mut command = project.on_terminal();
        command.args(arguments).env("NO_COLOR", "1").env("XDG_STATE_HOME", project.path(".state"));
        Self { live: Live::start(&mut command), prompt: if arguments[0] == "repl" { "stepwell> " } else { "debug> " } }
    }

    /// What is shown until the prompt waits.
    #[track_caller]
    fn waits(&mut self) -> Screen {
        Screen(self.live.until(self.prompt))
    }

    /// Presses keys and Enter, and waits until the line editor has let go of the terminal.
    #[track_caller]
    fn sends(&mut self, keys: &str) -> &mut Self {
        self.live.press(keys).press("\r").until("\x1b[?2004l");
        self
    }

    /// Types a line that the prompt takes for the start of something longer.
    #[track_caller]
    fn begins(&mut self, keys: &str) -> &mut Self {
        self.sends(keys).live.until("... ");
        self
    }

    #[track_caller]
    fn types(&mut self, keys: &str) -> Screen {
        self.sends(keys).waits()
    }
}

struct Screen(String);

impl Screen {
    #[track_caller]
    fn says(&self, text: &str) -> &Self {
        assert!(self.0.contains(text), "missing {text:?} in:\n{}", self.0);
        self
    }

    #[track_caller]
    fn never_says(&self, text: &str) -> &Self {
        assert!(!self.0.contains(text), "unexpected {text:?} in:\n{}", self.0);
        self
    }
}
