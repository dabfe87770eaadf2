//! What the runner offers every pack: macros, hooks, annotations, data and dialects.

mod annotations;
mod data;
mod dialects;
mod hooks;
mod macros;
mod meta;
mod overlap;
mod secrets;
mod style;

use crate::support::{Output, Project, test_pack};

/// A scenario's steps, and the blocks of `features/test.meta`.
fn with_meta(steps: &str, meta: &str) -> Project {
    Project::with_steps(steps).file("features/test.meta", format!("Feature: Meta\n{meta}\n"))
}

fn run_with_probe(project: &Project, arguments: &[&str]) -> Output {
    project.run(&[&["--uses", &test_pack("probe")], arguments].concat())
}

/// Asserts that the output has these texts, in this order.
#[track_caller]
fn in_order(output: &Output, texts: &[&str]) {
    let whole = output.text();
    let after = |rest: &'_ str, text: &&str| rest.split_once(text).map(|(_, rest)| rest.to_owned());
    let found = texts.iter().try_fold(whole.clone(), |rest, text| after(&rest, text));
    assert!(found.is_some(), "{texts:?} are not in this order in:\n{whole}");
}
