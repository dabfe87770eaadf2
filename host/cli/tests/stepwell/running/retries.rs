//! `--retry`.

use serde_json::Value;

use crate::reports::conformance::{Messages, junit_outline};
use crate::servers::scripted::{Server, reply};
use crate::support::Project;

/// Answers 503 to its first requests.
pub fn recovering_after(failures: usize) -> Server {
    Server::start(move |_, earlier| reply(if earlier < failures { 503 } else { 200 }, &[], "tea"))
}

pub fn ping(server: &Server) -> String {
    format!("When I send a GET request to \"{}\"\nThen the response status should be 200", server.url)
}

const REPORTS: [&str; 8] =
    ["--report", "messages=out", "--report", "junit=out.xml", "--report", "json=out.json", "--report", "html=out.html"];

#[test]
fn fail_then_pass_is_one_flaky_scenario_and_every_report_has_both_attempts() {
    let server = recovering_after(1);
    let project = Project::with_steps(&ping(&server));
    let output = project.run(&[&["--retry", "3"], &REPORTS[..]].concat());
    output
        .passes()
        .says("flaky: passed on attempt 2")
        .says("attempt 1 failed")
        .says("503")
        .says("1 scenario (1 flaky)");
    assert_eq!(server.received().len(), 2);

    let messages = Messages::read(&project.read("out"));
    assert_eq!(messages.of("testCase").len(), 1);
    assert_eq!(messages.statuses(), ["PASSED", "FAILED", "PASSED", "PASSED"]);
    let field = |kind, name| Vec::from_iter(messages.of(kind).into_iter().map(|message| message[name].clone()));
    assert_eq!(field("testCaseStarted", "attempt"), [0, 1]);
    assert_eq!(field("testCaseFinished", "willBeRetried"), [true, false]);

    let junit = project.read("out.xml");
    assert!(junit_outline(&junit).contains("Test at features/test.feature:2: flakyFailure: "), "{junit}");
    assert!(junit.contains(r#"name="attempts" value="2""#) && junit.contains(r#"tests="1" failures="0""#), "{junit}");

    let json: Value = project.read("out.json").parse().unwrap();
    let [scenario] = &json[0]["elements"].as_array().unwrap()[..] else { panic!("{json}") };
    assert_eq!((&scenario["attempts"], &scenario["flaky"]), (&2.into(), &true.into()));
    assert!(scenario["earlier_errors"][0].as_str().unwrap().contains("503"));

    project.run(&["--failed"]).passes().says("Nothing to run again");
    assert_eq!(server.received().len(), 2);
}

#[test]
fn a_scenario_that_keeps_failing_is_tried_as_often_as_asked() {
    let server = recovering_after(usize::MAX);
    let project = Project::with_steps(&ping(&server)).file("stepwell.toml", "retry = 2");
    project.run(&REPORTS).fails().says("3 attempts").says("1 scenario (1 failed)").never_says("flaky");
    assert_eq!(server.received().len(), 3);
    assert_eq!(project.read("out.xml").matches("<rerunFailure ").count(), 2);
    project.run(&["--retry", "0"]).fails().never_says("attempts");
    assert_eq!(server.received().len(), 4);
    project.run(&["--retry", "many"]).is_refused().says("from 0 to 100");
}

#[test]
fn an_undefined_step_is_not_tried_again() {
    let server = Server::ok();
    Project::with_steps(&format!("{}\nAnd I squeeze", ping(&server)))
        .run(&["--retry", "2"])
        .fails()
        .never_says("attempts");
    assert_eq!(server.received().len(), 1);
}

#[test]
fn an_attempt_starts_afresh_and_a_failed_one_stops_nothing() {
    let server = recovering_after(1);
    let steps = format!(
        "Then the cup should not be defined\nGiven the cup is \"full\"\n{}\nScenario: Next\nGiven a is \"1\"",
        ping(&server)
    );
    let arguments = ["--retry", "1", "--fail-fast", "-D", "stepwell.skip-after-failure=true"];
    Project::with_steps(&steps).run(&arguments).passes().says("(1 passed, 1 flaky)");
}

#[test]
fn attempts_that_ran_different_hooks_share_one_test_case() {
    let server = recovering_after(1);
    let hooks = format!(
        "@BeforeScenario\nScenario: first\n{}\n@BeforeScenario\nScenario: second\nGiven b is \"1\"",
        ping(&server)
    );
    let project =
        Project::with_steps("Given a is \"1\"").file("features/test.meta", format!("Feature: Hooks\n{hooks}"));
    project.run(&["--retry", "1", "--report", "messages=out"]).passes();
    let statuses = ["FAILED", "SKIPPED", "SKIPPED", "PASSED", "PASSED", "PASSED"];
    assert_eq!(Messages::read(&project.read("out")).statuses(), statuses);
}

#[test]
fn a_secret_is_masked_in_earlier_attempts() {
    let server = recovering_after(1);
    let project = Project::with_steps(&format!("Given a is \"${{key}}\"\n{}", ping(&server)));
    project.run(&[&["--retry", "1", "-D", "key:masked=camomile"], &REPORTS[..]].concat()).passes();
    for report in ["out.xml", "out.json", "out.html"] {
        assert!(!project.read(report).contains("camomile") && project.read(report).contains("*****"), "{report}");
    }
}
