//! Process trees, which `taskkill` ends.

use std::io;
use std::path::Path;
use std::process::{Command, ExitStatus, Stdio};
use std::str::FromStr;
use std::sync::atomic::{AtomicBool, Ordering};

use stepwell_base::Failure;

use super::Exit;

pub(super) const SHELL: (&str, &str) = ("cmd", "/C");

const CREATE_NEW_PROCESS_GROUP: u32 = 0x200;

/// Windows has no signals, so every name means the same.
#[derive(Clone, Copy, Debug, Default)]
pub struct StopSignal;

impl FromStr for StopSignal {
    type Err = Failure;

    fn from_str(_: &str) -> Result<Self, Failure> {
        Ok(Self)
    }
}

pub(super) fn isolate(command: &mut tokio::process::Command) {
    command.creation_flags(CREATE_NEW_PROCESS_GROUP);
}

pub(super) fn is_bare_script(_: &Path, _: &io::Error) -> bool {
    false
}

pub(super) fn exit(status: ExitStatus) -> Exit {
    Exit::Code(status.code().unwrap_or(-1))
}

/// A child and the descendants that can be reached from it while it runs.
pub(super) struct Group {
    pub id: u32,
    pub has_exited: AtomicBool,
}

impl Group {
    pub fn new(id: u32, _mark: String) -> Self {
        Self { id, has_exited: AtomicBool::new(false) }
    }

    pub fn is_alive(&self) -> bool {
        !self.has_exited.load(Ordering::SeqCst)
    }

    /// A program without a window cannot be asked, so it gets no grace.
    pub fn ask(&self, _: StopSignal) {
        if !self.end(&["/T"]) {
            self.kill();
        }
    }

    pub fn kill(&self) {
        self.end(&["/T", "/F"]);
    }

    fn end(&self, switches: &[&str]) -> bool {
        let mut command = Command::new("taskkill");
        command.args(["/PID", &self.id.to_string()]).args(switches).stdout(Stdio::null()).stderr(Stdio::null());
        self.is_alive() && command.status().is_ok_and(|status| status.success())
    }
}
