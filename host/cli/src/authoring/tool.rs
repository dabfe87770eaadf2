//! Runs a compiler in a pack's folder, and says how to install one that is missing.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use stepwell_base::Failure;

pub struct Tool<'a> {
    name: &'static str,
    /// How to get it, as the help of a failure.
    install: &'static str,
    program: PathBuf,
    folder: &'a Path,
}

impl<'a> Tool<'a> {
    /// The program of this name on `PATH`.
    pub fn new(name: &'static str, install: &'static str, folder: &'a Path) -> Self {
        Self { name, install, program: name.into(), folder }
    }

    /// Prefers a program in a place of its own, if there is one.
    pub fn preferring(self, program: Option<PathBuf>) -> Self {
        Self { program: program.unwrap_or(self.program), ..self }
    }

    pub fn command(&self) -> Command {
        let mut command = Command::new(&self.program);
        command.current_dir(self.folder).stdin(Stdio::null());
        command
    }

    /// Collects the streams that the command does not send elsewhere.
    pub fn output(&self, command: &mut Command) -> Result<Output, Failure> {
        command.output().map_err(|error| match error.kind() {
            ErrorKind::NotFound => self.missing(self.name),
            _ => Failure::error(format!("cannot run {}: {error}", self.program.display())).help(self.install),
        })
    }

    /// Lets the tool speak for itself on standard error.
    pub fn run(&self, command: &mut Command) -> Result<(), Failure> {
        let output = self.output(command.stdout(std::io::stderr()).stderr(Stdio::inherit()))?;
        if output.status.success() { Ok(()) } else { Err(self.failed()) }
    }

    pub fn missing(&self, what: &str) -> Failure {
        Failure::error(format!("building this pack needs {what}, which is not installed")).help(self.install)
    }

    pub fn failed(&self) -> Failure {
        Failure::error(format!("{} could not build the pack", self.name)).note("its own messages are above")
    }
}

/// A path that exists in the folder or in one around it, the nearest first.
pub fn nearby(folder: &Path, path: &str) -> Option<PathBuf> {
    folder.ancestors().map(|around| around.join(path)).find(|path| path.exists())
}
