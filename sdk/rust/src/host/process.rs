//! Programs, under the `run` grant. Each is stopped, with all that it started, when its scope ends.
//!
//! ```no_run
//! use stepwell_sdk::process::Command;
//!
//! # fn main() -> stepwell_sdk::Outcome {
//! let commit = Command::new("git").args(["rev-parse", "HEAD"]).run()?.require_success("git rev-parse")?.stdout;
//! # Ok(())
//! # }
//! ```

use std::fmt;
use std::time::Duration;

use crate::bindings::stepwell::pack::process as host;
pub use crate::bindings::stepwell::pack::process::{
    Channel, Command, Exit, Finished, Found, Options, Search, Sink, Status,
};
use crate::{Failure, Outcome, Result, Scope};

const LINES_SHOWN: usize = 10;

impl Command {
    /// A name to look for on the PATH, or a path from the project's folder.
    pub fn new(program: impl Into<String>) -> Self {
        Self { program: program.into(), shell: false, arguments: Vec::new(), environment: Vec::new(), folder: None }
    }

    /// A command line for the system's shell.
    pub fn shell(line: impl Into<String>) -> Self {
        Self { shell: true, ..Self::new(line) }
    }

    /// A program and its arguments, split by [`split_words`]. No shell is involved.
    pub fn parse(line: &str) -> Result<Self> {
        let mut words = split_words(line)?.into_iter();
        Ok(Self::new(words.next().ok_or_else(|| Failure::error("the command is empty"))?).args(words))
    }

    #[must_use]
    pub fn args(mut self, arguments: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.arguments.extend(arguments.into_iter().map(Into::into));
        self
    }

    /// Sets an environment variable, which needs the `env` grant.
    #[must_use]
    pub fn env(mut self, name: impl Into<String>, value: impl Into<String>) -> Self {
        self.environment.push((name.into(), value.into()));
        self
    }

    /// Sets the working folder, which needs the `read` grant.
    #[must_use]
    pub fn folder(self, folder: impl Into<String>) -> Self {
        Self { folder: Some(folder.into()), ..self }
    }

    /// Runs it until it exits, whatever its exit code.
    pub fn run(&self) -> Result<Finished> {
        self.run_with_input(&[])
    }

    pub fn run_with_input(&self, input: &[u8]) -> Result<Finished> {
        host::run(self, input).map_err(Failure::from_host)
    }

    /// Starts it under a name, unless that is taken. Says whether it did.
    pub fn start(&self, name: &str, options: &Options) -> Result<bool> {
        host::start(name, self, options).map_err(Failure::from_host)
    }
}

impl Default for Options {
    fn default() -> Self {
        Self {
            scope: Scope::Scenario,
            stdout: Sink::Nowhere,
            stderr: Sink::Nowhere,
            stop_signal: "TERM".into(),
            grace_milliseconds: 5000,
            note: String::new(),
        }
    }
}

impl Exit {
    pub fn is_success(self) -> bool {
        self == Self::Code(0)
    }
}

/// Completes "the process ...".
impl fmt::Display for Exit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Code(code) => write!(f, "exited with code {code}"),
            Self::Signal(signal) => write!(f, "was ended by signal {signal}"),
        }
    }
}

impl Finished {
    /// Fails, showing the last output, unless the exit code is 0. `command` is how the failure names it.
    pub fn require_success(self, command: &str) -> Result<Self> {
        if self.exit.is_success() {
            return Ok(self);
        }
        Err(self.explain(Failure::error(format!("the command \"{command}\" {}", self.exit))))
    }

    /// Adds the last lines of output to a failure.
    pub fn explain(&self, mut failure: Failure) -> Failure {
        for (name, output) in [("stdout", &self.stdout), ("stderr", &self.stderr)] {
            let last: Vec<&str> = output.lines().rev().filter(|line| !line.is_empty()).take(LINES_SHOWN).collect();
            failure = last.iter().rev().fold(failure, |failure, line| failure.note(format!("{name}: {line}")));
        }
        failure
    }
}

/// A process that this pack started, by its name.
#[derive(Clone, Copy, Debug)]
pub struct Process<'a>(pub &'a str);

impl Process<'_> {
    /// `None` if the scenario, the feature and the run have no process of this name.
    pub fn status(self) -> Result<Option<Status>> {
        host::find(self.0).map_err(Failure::from_host)
    }

    /// Waits for the exit. `None` if the time passes first.
    pub fn wait(self, limit: Duration) -> Result<Option<Exit>> {
        host::wait(self.0, milliseconds(limit)).map_err(Failure::from_host)
    }

    /// Signals it, and kills it if the grace period passes.
    pub fn stop(self) -> Outcome {
        host::stop(self.0).map_err(Failure::from_host)
    }

    /// Waits for matching output. `None` if the time passes first, or the output ends.
    pub fn read(self, search: &Search, limit: Duration) -> Result<Option<Found>> {
        host::read(self.0, search, milliseconds(limit)).map_err(Failure::from_host)
    }

    pub fn write(self, bytes: &[u8]) -> Outcome {
        host::write(self.0, bytes).map_err(Failure::from_host)
    }

    pub fn close_input(self) -> Outcome {
        host::close_input(self.0).map_err(Failure::from_host)
    }

    /// Adds the last lines of output to a failure.
    pub fn explain(self, failure: Failure) -> Failure {
        match host::last_output(self.0) {
            Ok(lines) if lines.is_empty() => failure.note("it has written nothing"),
            lines => lines.into_iter().flatten().fold(failure, Failure::note),
        }
    }
}

/// A loopback port on which nothing listens.
pub fn free_port() -> Result<u16> {
    host::free_port().map_err(Failure::from_host)
}

/// Whether a TCP port accepts a connection. Needs the `net` grant.
pub fn accepts(host: &str, port: u16) -> Result<bool> {
    host::accepts(host, port).map_err(Failure::from_host)
}

/// Splits at white space, except within single or double quotes. A backslash escapes only a quote, or a space outside
/// quotes, so that a Windows path stays whole.
pub fn split_words(text: &str) -> Result<Vec<String>> {
    let (mut words, mut word, mut quote) = (Vec::new(), None::<String>, None);
    let mut letters = text.chars().peekable();
    while let Some(letter) = letters.next() {
        let is_escapable =
            |next: &char| quote.map_or(matches!(next, '"' | '\'' | ' '), |quote| quote == '"' && *next == quote);
        match letter {
            '\\' => word.get_or_insert_default().push(letters.next_if(is_escapable).unwrap_or(letter)),
            _ if quote == Some(letter) => quote = None,
            '"' | '\'' if quote.is_none() => (quote, word) = (Some(letter), Some(word.unwrap_or_default())),
            _ if quote.is_none() && letter.is_whitespace() => words.extend(word.take()),
            _ => word.get_or_insert_default().push(letter),
        }
    }
    if let Some(quote) = quote {
        let unclosed = Failure::error(format!("a {quote} is never closed in: {text}"));
        return Err(unclosed.help("close it, or put a backslash before it"));
    }
    words.extend(word);
    Ok(words)
}

fn milliseconds(time: Duration) -> u64 {
    time.as_millis().try_into().unwrap_or(u64::MAX)
}

#[cfg(test)]
mod tests {
    use super::split_words;

    #[test]
    fn quotes_keep_words_together() {
        let words = split_words(r#" a "b \"c\"" '' d\ e C:\f --g='h i' "#).unwrap();
        assert_eq!(words, ["a", "b \"c\"", "", "d e", r"C:\f", "--g=h i"]);
        assert!(split_words("it's").is_err());
    }
}
