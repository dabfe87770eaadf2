//! Packs from files: their outcomes, their limits and their grants.

use crate::servers::scripted::Server;
use crate::support::{Output, Project, test_pack};

fn run(project: &Project, arguments: &[&str]) -> Output {
    project.run(&[&["--uses", &test_pack("probe")], arguments].concat())
}

/// The step fails its own scenario with this message, and the pack still serves the next one.
fn fails_alone(step: &str, configuration: &str, message: &str) {
    let project = Project::with_steps(&format!("When {step}\nScenario: Next\nThen the probe passes"));
    let project = project.file("stepwell.toml", configuration);
    let output = run(&project, &["--report", "messages=out"]);
    output.fails().says(message).says("features/test.feature:3").says("1 passed");
    assert_eq!(project.messages("out", "testCaseFinished").len(), 2);
}

#[test]
fn a_panic_shows_its_message() {
    fails_alone("the probe panics", "", "the pack \"probe\" crashed");
    fails_alone("the probe panics", "", "= panicked");
}

#[test]
fn a_loop_and_a_sleep_end_at_the_timeout() {
    fails_alone("the probe loops forever", "timeout = \"1s\"", "did not finish within 1 s");
    fails_alone("the probe sleeps 600000 ms", "timeout = \"1s\"", "did not finish within 1 s");
}

#[test]
fn memory_and_stack_are_capped() {
    fails_alone("the probe allocates without end", "packs.probe.memory-mib = 16", "more than its 16 MiB of memory");
    fails_alone("the probe recurses without end", "", "the pack \"probe\"");
}

#[test]
fn a_pending_step_fails_the_run() {
    run(&Project::with_steps("When the probe is pending"), &[]).fails().says("1 pending");
}

#[test]
fn each_scenario_has_fresh_instances() {
    let steps = "Then the probe counts call 1\nAnd the probe counts call 2";
    run(&Project::with_steps(&format!("{steps}\nScenario: Next\n{steps}")), &[]).passes();
}

#[test]
fn a_busy_pack_is_entered_through_a_spare_instance() {
    let steps =
        "Then the probe counts call 1\nAnd the probe runs \"the probe counts call 1\"\nAnd the probe counts call 2";
    run(&Project::with_steps(steps), &[]).passes();
}

#[test]
fn an_undefined_step_inside_a_pack_stays_undefined() {
    run(&Project::with_steps("When the probe runs \"nothing known\""), &[]).fails().says("1 undefined");
}

#[test]
fn the_network_needs_a_grant_even_through_another_pack() {
    let server = Server::ok();
    let grant = format!("net = [\"127.0.0.1:{}\"]", server.port);
    let direct = format!("When the probe gets \"{}\"", server.url);
    let indirect = format!("When the probe runs 'I send a GET request to \"{}\"'", server.url);
    for step in [direct, indirect] {
        let project = Project::with_steps(&step);
        let before = server.received().len();
        run(&project, &[]).fails().says("the pack \"probe\" may not connect").says(&grant);
        assert_eq!(server.received().len(), before);
        run(&project.file("stepwell.toml", format!("[packs.probe.allow]\n{grant}")), &[]).passes();
    }
}

#[test]
fn an_inner_step_runs_with_its_authors_grants() {
    let server = Server::ok();
    run(&Project::with_steps(&format!("When I send a GET request to \"{}\" twice", server.url)), &[]).passes();
    assert_eq!(server.received().len(), 2);
}

#[test]
fn a_project_can_narrow_a_bundled_pack() {
    let server = Server::ok();
    let project = Project::with_steps(&format!("When I send a GET request to \"{}\"", server.url));
    project
        .file("stepwell.toml", "[packs.http.allow]\nnet = []")
        .run(&[])
        .fails()
        .says("the pack \"http\" may not connect");
}

#[test]
fn a_file_that_is_no_pack_is_refused() {
    let project = Project::with_steps("Given a is \"1\"").file("notes.wasm", "text");
    project.run(&["--uses", "./notes.wasm"]).is_refused().says("notes.wasm is not a WebAssembly component");
    project.run(&["--uses", "./absent.wasm"]).is_refused().says("cannot read the pack absent.wasm");
}
