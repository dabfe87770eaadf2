//! What a stranger's pack can and cannot do, and how it gets into a project.

mod adding;
mod cache;
mod chains;
mod files;
mod limits;
mod network;
mod redis;
mod refusals;
mod steering;

use crate::support::{Output, Project, test_pack};

/// Runs with the rogue, which requests everything, and grants it these lines.
fn run_granting(project: &Project, grants: &str, arguments: &[&str]) -> Output {
    std::fs::write(project.path("stepwell.toml"), format!("[packs.rogue.allow]\n{grants}")).unwrap();
    project.run(&[&["--uses", &test_pack("rogue")], arguments].concat())
}

/// With these steps, and then a scenario that shows that the run went on and the rogue still works.
fn scenario(steps: &str) -> Project {
    Project::with_steps(&format!("{steps}\nScenario: Next\nWhen the rogue prints"))
}

#[track_caller]
fn fails_alone(output: &Output, message: &str) {
    output.fails().says(message).says("1 passed");
}

/// The scenario is denied with a line to add, and passes once that line is added to `others`.
#[track_caller]
fn needs_grant(project: &Project, others: &str, denial: &str, line: &str) {
    let denied = run_granting(project, others, &[]);
    fails_alone(&denied, &format!("the pack \"rogue\" may not {denial}"));
    denied.says(&format!("add under [packs.rogue.allow] in stepwell.toml: {line}"));
    run_granting(project, &format!("{others}\n{line}"), &[]).passes();
}
