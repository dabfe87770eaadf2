//! The api-bdd dialect: how it compares with api-bdd-test itself, and what it says when something is wrong.

mod failing;
mod projects;

use std::process::Command;
use std::sync::LazyLock;

use crate::servers::{Program, python};
use crate::support::{Output, Project, repository};

fn comparison(command: &str) -> Command {
    let mut python = python();
    python.arg(repository().join("host/cli/tests/stepwell/api_bdd/comparison/compare.py")).arg(command);
    python
}

/// The URL of the comparison's server, which these tests share.
fn shop() -> String {
    static SERVER: LazyLock<Program> = LazyLock::new(|| Program::start(&mut comparison("serve")));
    format!("http://127.0.0.1:{}", SERVER.port)
}

fn project() -> Project {
    let config = format!("server: {}\nroot: /api\n", shop());
    Project::empty().file("stepwell.toml", "uses = [\"api-bdd\"]\n").file(".api-bdd-test.yml", config)
}

fn run(feature: &str) -> Output {
    project().file("test/features/a.feature", feature).run(&[])
}

#[test]
fn verdicts_and_requests_are_those_that_were_recorded_from_api_bdd_test() {
    Output::of(comparison("check").arg(env!("CARGO_BIN_EXE_stepwell"))).passes();
}
