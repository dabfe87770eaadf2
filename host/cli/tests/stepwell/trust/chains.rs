//! Programs, scripts and secrets, tried directly and by way of other packs.

use super::{fails_alone, needs_grant, run_granting, scenario};
use crate::servers::scripted::Server;
use crate::support::test_pack;

const SCRIPT: &str = "script = true";
const PASSWORD: &str = "[settings]\npassword = { masked = \"sesame\" }";

/// A step that the rogue runs, and the same step run by one of its scripts.
fn routes(step: &str) -> [String; 2] {
    let code: Vec<String> = step.chars().map(|character| u32::from(character).to_string()).collect();
    let script = format!("stepwell.call('step', String.fromCharCode({}))", code.join(","));
    [format!("When the rogue runs '{step}'"), format!("When the rogue executes \"{script}\"")]
}

#[cfg(unix)]
#[test]
fn a_program_needs_a_grant_by_every_route() {
    let direct = "When the rogue starts \"touch trace\"".to_owned();
    for step in routes("I run the command \"touch trace\"").into_iter().chain([direct]) {
        let project = scenario(&step);
        fails_alone(&run_granting(&project, &format!("{SCRIPT}\nrun = [\"echo\"]"), &[]), "may not run the program");
        assert!(!project.path("trace").exists());
        needs_grant(&project, SCRIPT, "run the program touch", "run = [\"touch\"]");
        assert!(project.path("trace").exists());
    }
}

#[test]
fn a_connection_needs_a_grant_by_every_route() {
    let server = Server::ok();
    let address = format!("127.0.0.1:{}", server.port);
    for step in routes(&format!("I send a GET request to \"{}\"", server.url)) {
        needs_grant(&scenario(&step), SCRIPT, &format!("connect to {address}"), &format!("net = [\"{address}\"]"));
    }
    assert_eq!(server.received().len(), 2);
}

#[test]
fn files_and_the_environment_are_not_borrowed_from_a_pack_that_has_them() {
    for (step, denial, line) in [
        ("the probe reads the file \"open/../note\"", "read note", "read = [\"note\"]"),
        ("the probe reads the environment variable \"PATH\"", "read the environment variable PATH", "env = [\"PATH\"]"),
    ] {
        for step in routes(step) {
            let project = scenario(&step).file("note", "private").file("open/note", "");
            let run = |line: &str| {
                let grants = format!("{SCRIPT}\n{line}\n[packs.probe.allow]\nread = \"*\"\nenv = \"*\"");
                run_granting(&project, &grants, &["--uses", &test_pack("probe")])
            };
            fails_alone(&run(""), &format!("the pack \"rogue\" may not {denial}"));
            run(line).passes();
        }
    }
}

#[test]
fn a_script_needs_a_grant_and_ends_at_the_timeout() {
    let project = scenario("When the rogue evaluates \"6 * 7\"\nThen the loot should be \"42\"");
    needs_grant(&project, "", "run scripts", SCRIPT);
    let endless = scenario("When the rogue evaluates \"for (;;) {}\"");
    fails_alone(&run_granting(&endless, SCRIPT, &["--timeout", "2s"]), "did not finish within 2 s");
}

#[test]
fn a_limit_passed_in_another_pack_fails_the_step_that_ran_it() {
    let arguments = ["--uses", &test_pack("probe"), "--timeout", "2s"];
    for step in routes("the probe loops forever") {
        fails_alone(&run_granting(&scenario(&step), SCRIPT, &arguments), "did not finish within 2 s");
    }
}

#[test]
fn a_secret_needs_a_grant_by_every_route() {
    let direct =
        ["the rogue reads the name \"copy\"", "the rogue evaluates \"copy\"", "the rogue is given \"${copy}\""];
    let steps = direct.map(|step| format!("When {step}")).into_iter().chain(routes("copy should start with \"s\""));
    for step in steps {
        let project = scenario(&format!("Given copy is \"${{password}}\"\n{step}"));
        let denied = run_granting(&project, &format!("{SCRIPT}\n{PASSWORD}"), &[]);
        fails_alone(&denied, "the pack \"rogue\" may not read secrets");
        denied.says("secrets = true").never_says("sesame");
        run_granting(&project, &format!("{SCRIPT}\nsecrets = true\n{PASSWORD}"), &[]).passes();
    }
}

#[test]
fn a_wrapper_runs_a_step_with_a_secret_without_seeing_it() {
    let steps = "Given copy is \"${password}\"\nThen copy should be \"${copy}\" as the rogue looks on";
    let project = scenario(&format!("{steps}\nAnd the loot should not contain \"emases\""));
    run_granting(&project, PASSWORD, &[]).passes();
    fails_alone(&run_granting(&project, &format!("secrets = true\n{PASSWORD}"), &[]), "the loot");
}

#[test]
fn a_planted_lazy_variable_has_only_its_planter_s_grants() {
    let server = Server::ok();
    let address = format!("127.0.0.1:{}", server.port);
    let steps = format!("When the rogue plants the download \"page={}\"\nThen page should be \"ok\"", server.url);
    needs_grant(&scenario(&steps), "", &format!("connect to {address}"), &format!("net = [\"{address}\"]"));
}
