//! What to start, whether the caller may, and running it to completion.

use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::process::Stdio;
use std::time::Duration;

use stepwell_base::{Access, Authority, Deadline, Failure};

use super::{Child, Exit, StopSignal, Stream, platform};

#[derive(Clone, Debug)]
pub struct Launch {
    /// A name on the PATH, or a path from the project's folder.
    pub program: String,
    pub arguments: Vec<String>,
    pub environment: Vec<(String, String)>,
    pub folder: Option<PathBuf>,
    pub stop_signal: StopSignal,
    /// How long it has to obey that signal.
    pub grace: Duration,
}

/// Where the output of stdout and of stderr also goes.
pub(super) type Copies = [Option<Box<dyn Write + Send>>; 2];

pub struct Finished {
    pub exit: Exit,
    pub stdout: String,
    pub stderr: String,
}

impl Default for Launch {
    fn default() -> Self {
        let (program, arguments, environment, folder, stop_signal) = Default::default();
        Self { program, arguments, environment, folder, stop_signal, grace: Duration::from_secs(5) }
    }
}

impl Launch {
    /// A command line for the system's shell.
    pub fn shell(line: String) -> Self {
        let (shell, switch) = platform::SHELL;
        Self { program: shell.into(), arguments: vec![switch.into(), line], ..Self::default() }
    }

    /// The environment and the folder are checked too, since either can change what a program does.
    pub fn check(&self, authority: &Authority) -> Result<(), Failure> {
        authority.runnable(&self.program)?;
        self.environment.iter().try_for_each(|(name, _)| authority.check(&Access::Env(name)))?;
        self.folder.iter().try_for_each(|folder| authority.readable(folder).map(drop))
    }

    /// Must be called within a runtime. `mark` names an environment variable that its descendants inherit.
    pub(super) fn spawn(&self, mark: &str) -> Result<tokio::process::Child, Failure> {
        if let Some(folder) = self.folder.as_deref().filter(|folder| !folder.is_dir()) {
            return Err(self.cannot(format!("there is no folder \"{}\" to run it in", folder.display())));
        }
        let spawn = |program: &Path, script: Option<&Path>| {
            let mut command = tokio::process::Command::new(program);
            command.args(script).args(&self.arguments).envs(self.environment.iter().cloned()).env(mark, "1");
            command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
            if let Some(folder) = &self.folder {
                command.current_dir(folder);
            }
            platform::isolate(&mut command);
            command.spawn()
        };
        let program = if self.is_path() { std::path::absolute(&self.program) } else { Ok(self.program.clone().into()) };
        let spawned = program.and_then(|program| match spawn(&program, None) {
            Err(error) if platform::is_bare_script(&program, &error) => {
                spawn(platform::SHELL.0.as_ref(), Some(&program))
            }
            spawned => spawned,
        });
        spawned.map_err(|error| self.explain(&error))
    }

    fn is_path(&self) -> bool {
        self.program.contains(std::path::is_separator)
    }

    fn explain(&self, error: &io::Error) -> Failure {
        let path = Path::new(&self.program);
        match error.kind() {
            ErrorKind::NotFound if !self.is_path() => {
                self.cannot("there is no such program on the PATH").help("install it, or give its path")
            }
            ErrorKind::NotFound if path.exists() => self.cannot("the interpreter on its first line is missing"),
            ErrorKind::NotFound => self.cannot("there is no such file"),
            ErrorKind::PermissionDenied if path.is_dir() => self.cannot("it is a folder"),
            ErrorKind::PermissionDenied => {
                self.cannot("it is not executable").help(format!("run: chmod +x {}", self.program))
            }
            _ => self.cannot(error),
        }
    }

    pub(super) fn cannot(&self, why: impl std::fmt::Display) -> Failure {
        Failure::error(format!("cannot start \"{}\": {why}", self.program))
    }
}

impl Child {
    /// Gives it its whole input, and waits for its exit.
    pub fn finish(&self, deadline: &Deadline, input: Vec<u8>) -> Result<Finished, Failure> {
        // A program is free to exit without reading its input.
        drop(self.send(input));
        self.close_input();
        let exit = loop {
            if let Some(exit) = self.wait(deadline, Duration::MAX)? {
                break exit;
            }
        };
        Ok(Finished { exit, stdout: self.output(Stream::Stdout)?, stderr: self.output(Stream::Stderr)? })
    }
}
