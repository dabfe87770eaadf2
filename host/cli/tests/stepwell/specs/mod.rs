//! Specs and concepts, with the standard packs, and the two dialects that are written in them.

mod concepts;
mod gauge_api;
mod gstack;
mod projects;
mod steps;

use crate::servers::httpbin;
use crate::support::{Project, run_features};

/// With this text as `specs/a.spec`.
fn with_spec(text: &str) -> Project {
    Project::empty().file("specs/a.spec", text)
}

/// With one scenario, whose first step is on line 3.
fn with_steps(steps: &str) -> Project {
    with_spec(&format!("# Test\n## Test\n{steps}\n"))
}

/// The names of the scenarios that a passing run starts.
fn names_run(project: &Project, arguments: &[&str]) -> Vec<String> {
    project.run(&[arguments, &["--report", "messages=run.ndjson"]].concat()).passes();
    project.messages("run.ndjson", "pickle").iter().map(|pickle| pickle["name"].as_str().unwrap().into()).collect()
}

#[test]
fn the_spec_on_orders_passes() {
    let base_url = format!("http.base-url={}", httpbin());
    run_features("specs", &["-D", &base_url, "-D", "sql.shop.url=sqlite::memory:"]).passes().says("3 passed");
}
