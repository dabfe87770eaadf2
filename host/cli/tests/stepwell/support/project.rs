//! A project in a scratch folder, and the binary run in it.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

use super::Output;

pub struct Project(TempDir);

impl Project {
    pub fn empty() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// With this text as `features/test.feature`.
    pub fn with_feature(text: &str) -> Self {
        Self::empty().file("features/test.feature", text)
    }

    /// With one scenario, whose first step is on line 3 of `features/test.feature`.
    pub fn with_steps(steps: &str) -> Self {
        Self::with_feature(&format!("Feature: Test\n  Scenario: Test\n{steps}\n"))
    }

    pub fn file(self, path: &str, content: impl AsRef<[u8]>) -> Self {
        let path = self.path(path);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, content).unwrap();
        self
    }

    pub fn path(&self, path: &str) -> PathBuf {
        self.0.path().join(path)
    }

    pub fn read(&self, path: &str) -> String {
        std::fs::read_to_string(self.path(path)).unwrap()
    }

    /// The binary, ready for its arguments.
    pub fn command(&self) -> Command {
        command(self.0.path())
    }

    pub fn stepwell(&self, arguments: &[&str]) -> Output {
        Output::of(self.command().args(arguments))
    }

    /// `stepwell run` with these arguments.
    pub fn run(&self, arguments: &[&str]) -> Output {
        Output::of(self.command().arg("run").args(arguments))
    }

    /// The messages of one kind in a Cucumber Messages report.
    pub fn messages(&self, report: &str, kind: &str) -> Vec<Value> {
        let report = self.read(report);
        report.lines().filter_map(|line| serde_json::from_str::<Value>(line).unwrap().get(kind).cloned()).collect()
    }
}

/// Without what the machine's environment would change about a run.
pub(super) fn command(folder: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_stepwell"));
    command.current_dir(folder).stdin(Stdio::null());
    let home = super::target().join("test-home");
    command.env("STEPWELL_CACHE_DIR", home.join("cache")).env("XDG_STATE_HOME", home.join("state"));
    for name in ["NO_COLOR", "CLICOLOR", "CLICOLOR_FORCE", "HTTP_PROXY", "HTTPS_PROXY", "ALL_PROXY", "NO_PROXY"] {
        command.env_remove(name).env_remove(name.to_lowercase());
    }
    command.env_remove("GITHUB_ACTIONS");
    command
}
