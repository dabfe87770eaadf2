//! The binary as a person uses it: on a pseudo-terminal, or left running, with its output awaited piece by piece.

use std::io::{Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use super::Project;
use crate::servers::python;

const RELAY: &str = "import os, pty, sys; sys.exit(os.waitstatus_to_exitcode(pty.spawn(sys.argv[1:])))";
const PATIENCE: Duration = Duration::from_secs(120);

impl Project {
    /// The binary on a pseudo-terminal, to and from which the standard streams are relayed.
    pub fn on_terminal(&self) -> Command {
        let mut command = self.through(python(), &["-c", RELAY]);
        command.env("TERM", "xterm");
        command
    }

    /// A program that is given the binary's path after these arguments, in the binary's folder and environment.
    pub fn through(&self, mut command: Command, arguments: &[&str]) -> Command {
        let inner = self.command();
        command.args(arguments).arg(inner.get_program());
        for (name, value) in inner.get_envs() {
            match value {
                Some(value) => command.env(name, value),
                None => command.env_remove(name),
            };
        }
        command.current_dir(self.path("")).stdin(Stdio::null());
        command
    }
}

/// A program that is running.
pub struct Live {
    child: Child,
    chunks: Receiver<Vec<u8>>,
    output: Vec<u8>,
    /// How much of the output was awaited already.
    read: usize,
}

impl Live {
    pub fn start(command: &mut Command) -> Self {
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let (mut stdout, (sender, chunks)) = (child.stdout.take().unwrap(), mpsc::channel());
        std::thread::spawn(move || {
            let mut chunk = [0; 4096];
            while let Ok(length @ 1..) = stdout.read(&mut chunk) {
                sender.send(chunk[..length].to_vec()).ok();
            }
        });
        Self { child, chunks, output: Vec::new(), read: 0 }
    }

    pub fn press(&mut self, keys: &str) -> &mut Self {
        self.child.stdin.as_mut().unwrap().write_all(keys.as_bytes()).unwrap();
        self
    }

    /// Waits for a text, and gives all that came since the last wait, with that text.
    #[track_caller]
    pub fn until(&mut self, text: &str) -> String {
        loop {
            let unread = &self.output[self.read..];
            if let Some(at) = unread.windows(text.len()).position(|window| window == text.as_bytes()) {
                self.read += at + text.len();
                return String::from_utf8_lossy(&unread[..at + text.len()]).into_owned();
            }
            match self.chunks.recv_timeout(PATIENCE) {
                Ok(chunk) => self.output.extend(chunk),
                Err(_) => panic!("{text:?} never came, after:\n{}", String::from_utf8_lossy(&self.output)),
            }
        }
    }

    pub fn terminate(&mut self) -> &mut Self {
        assert!(
            Command::new("sh").args(["-c", &format!("kill -TERM {}", self.child.id())]).status().unwrap().success()
        );
        self
    }

    pub fn close_input(&mut self) -> &mut Self {
        self.child.stdin = None;
        self
    }

    /// Waits for the end, and gives the output that was not awaited.
    #[track_caller]
    pub fn exits(&mut self, code: i32) -> String {
        loop {
            match self.chunks.recv_timeout(PATIENCE) {
                Ok(chunk) => self.output.extend(chunk),
                Err(mpsc::RecvTimeoutError::Disconnected) => break,
                Err(_) => panic!("it never ended, after:\n{}", String::from_utf8_lossy(&self.output)),
            }
        }
        assert_eq!(self.child.wait().unwrap().code(), Some(code), "{}", String::from_utf8_lossy(&self.output));
        String::from_utf8_lossy(&self.output[self.read..]).into_owned()
    }
}

impl Drop for Live {
    fn drop(&mut self) {
        self.child.kill().ok();
        self.child.wait().ok();
    }
}
