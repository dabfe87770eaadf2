//! `stepwell pack new` and `stepwell pack build`, and the SDKs that they write.

mod mistakes;
mod sdks;
mod templates;

use std::process::Command;
use std::sync::Mutex;

use crate::support::{Output, Project, repository, target};

/// A project that `pack new` has filled.
fn new_pack(name: &str, language: &str) -> Project {
    let project = Project::empty();
    project.stepwell(&["pack", "new", name, "--lang", language]).passes();
    for entry in project.path(name).read_dir().unwrap().map(Result::unwrap) {
        std::fs::rename(entry.path(), project.path("").join(entry.file_name())).unwrap();
    }
    project
}

/// `pack build`, with the tools that `make test` installs.
fn build_command(project: &Project) -> Command {
    let tools = ["tools/venv/bin", "tools/node/node_modules/.bin"].map(|folder| target().join(folder));
    let path = std::env::var_os("PATH").unwrap();
    let rust = Output::of(Command::new(repository().join("scripts/wasm-toolchain")).arg("env"));
    let mut command = project.command();
    command.args(["pack", "build"]);
    command.env("PATH", std::env::join_paths(tools.into_iter().chain(std::env::split_paths(&path))).unwrap());
    command.envs(rust.passes().stdout.lines().filter_map(|line| line.split_once('=')));
    command.env("CARGO_TARGET_DIR", target().join("tools/template-target"));
    command
}

/// Builds take turns, because each can use every core and much memory.
fn build(project: &Project) -> Output {
    static TURN: Mutex<()> = Mutex::new(());
    let _turn = TURN.lock();
    Output::of(&mut build_command(project))
}
