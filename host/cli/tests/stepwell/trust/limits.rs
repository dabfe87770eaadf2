//! Packs that take too much time, memory or room, and what they print.

use super::{fails_alone, run_granting, scenario};
use crate::support::{Project, test_pack};

#[test]
fn waiting_in_wasi_ends_at_the_timeout() {
    for step in ["When the rogue blocks for an hour", "When the rogue polls for an hour"] {
        fails_alone(&run_granting(&scenario(step), "", &["--timeout", "2s"]), "did not finish within 2 s");
    }
}

#[test]
fn a_pack_that_never_describes_itself_stops_only_its_own_features() {
    let stuck = format!("Uses: {}\nFeature: Stuck\nScenario: Stuck\nGiven a is \"1\"", test_pack("stuck"));
    let project = Project::with_steps("Given a is \"1\"").file("features/stuck.feature", stuck);
    project.run(&[]).is_refused().says("did not describe itself within 5 s").says("1 passed");
}

#[test]
fn floods_fail_their_own_step() {
    for (step, message) in [
        ("floods the log", "the step logged more than 8 MiB"),
        ("floods its output", "the step logged more than 8 MiB"),
        ("floods the variables", "would pass the limit of 512 MiB"),
        ("hoards handles", "held more than 512 files, sockets and streams"),
    ] {
        let output = run_granting(&scenario(&format!("When the rogue {step}")), "", &[]);
        fails_alone(&output, message);
        assert!(output.text().len() < 1 << 20, "{step} printed {} bytes", output.text().len());
    }
}

#[test]
fn printing_goes_to_the_log_without_driving_the_terminal() {
    let project = Project::with_steps("When the rogue prints");
    run_granting(&project, "", &[]).passes().never_says("wiped");
    let verbose = run_granting(&project, "", &["--verbose", "--report", "junit=out.xml"]);
    verbose.passes().says("[2Jwiped").says("unfinished").never_says("\x1b");
    assert!(!project.read("out.xml").contains('\x1b'));
}

#[test]
fn an_exit_shows_the_last_words_and_the_stack() {
    let output = run_granting(&scenario("When the rogue exits"), "", &[]);
    fails_alone(&output, "the pack \"rogue\" exited with code 1");
    output.says("= fatal: out of tea").says("stepwell_test_pack_rogue::wasi::exits");
}

#[test]
fn a_panic_shows_the_stack_from_the_pack_s_own_function() {
    let output = run_granting(&scenario("When the rogue panics"), "", &[]);
    fails_alone(&output, "the rogue was told to panic");
    output.says("stepwell_test_pack_rogue::host::panics").never_says("panicking::");
    let stripped = Project::with_steps("When the probe panics").run(&["--uses", &test_pack("probe")]);
    stripped.fails().says("whose names were stripped from the pack");
}
