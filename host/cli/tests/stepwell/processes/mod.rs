//! The `processes` pack, and the capability under it.
#![cfg(unix)]

mod configuration;
mod endings;
mod failing;
mod output;
mod readiness;
mod remote;

use crate::support::{Project, run_features};

/// One scenario, with these properties beside it.
fn project(properties: &str, steps: &str) -> Project {
    let properties =
        format!("processes.default.processCheckDelay=0\nprocesses.default.readTimeoutSeconds=50\n{properties}");
    Project::with_steps(steps).file("features/test.properties", properties)
}

#[test]
fn its_features_pass() {
    run_features("processes", &[]).passes();
}
