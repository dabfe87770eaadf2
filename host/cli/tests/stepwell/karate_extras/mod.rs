//! Karate's values, JDK classes, mocks and ways to connect, and how they compare with Karate itself.

mod connecting;
mod mocks;
mod values;

use crate::servers::python;
use crate::support::{Output, Project, repository};

const FOLDER: &str = "host/cli/tests/stepwell/karate_extras";

/// With one scenario, in which each line is a step.
fn project(steps: &str) -> Project {
    let steps: Vec<_> = steps.trim().lines().map(|step| format!("* {}", step.trim())).collect();
    Project::with_steps(&steps.join("\n")).file("stepwell.toml", "uses = [\"karate\"]\n")
}

fn run(steps: &str) -> Output {
    project(steps).run(&[])
}

#[test]
fn verdicts_and_requests_are_those_that_were_recorded_from_karate() {
    let script = repository().join(FOLDER).join("comparison/compare.py");
    Output::of(python().arg(script).args(["check", env!("CARGO_BIN_EXE_stepwell")])).passes();
}
