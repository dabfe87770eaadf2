//! Each check fails when it should, and the tags and settings that change what a failure means.

use super::{run, run_steps};
use crate::servers::scripted::{Server, reply};
use crate::support::Project;
use crate::twins::{assert_all_fail, assert_none_lacks_a_twin};

#[test]
fn every_check_can_fail() {
    let body = r#"{"id": 9007199254740995, "items": [{"n": 1}]}"#;
    let server = Server::start(move |_, _| reply(201, &["X-Lane: north"], body));
    let prelude = format!("* url '{}'\n* method get\n* def cat = {{ toys: ['ball'] }}", server.url);
    let failed = assert_all_fail(
        Project::empty(),
        &["--uses", "karate"],
        &prelude,
        &[
            ("status 200", "the status differs\nafter GET"),
            ("assert response.items.length == 2", "this is not true"),
            ("assert 1", "this is not true"),
            ("match response.id == 9007199254740996", "9007199254740995\nafter GET"),
            ("match (response.id) == 9007199254740996", "9007199254740995"),
            ("match 9007199254740995 == 9007199254740996", "9007199254740995"),
            ("match 'true' == true", "true"),
            ("match true == 'true'", "true"),
            ("match response.none == null", "$"),
            ("match response.none != null", "match"),
            ("match cat.toys.length == 2", "1"),
            ("match cat.constructor == '#present'", "#present"),
            ("match each response.items == { n: 2 }", "n"),
            ("match header x-lane == 'south'", "north"),
            ("match responseHeaders['x-lane'] == ['south']", "north"),
            ("match cat ==\n\"\"\"\n{ toys: [] }\n\"\"\"", "toys"),
            ("match nothing == 1", "nothing is not defined"),
        ],
    );
    assert_none_lacks_a_twin("karate", &failed);
}

#[test]
fn a_chained_assertion_can_fail_and_cannot_be_mistyped() {
    run_steps("* karate.expect(2).to.be.above(2)").fails().says("expected 2 to be above 2");
    run_steps("* karate.expect([1]).to.not.include(1)").fails().says("expected [1] to not include 1");
    run_steps("* karate.expect(1).to.be.true").fails().says("expected 1 to be true");
    run_steps("* karate.expect(false).to.be.ture").fails().says("karate.expect has no \"ture\"");
}

#[test]
fn fail_cannot_be_caught() {
    run_steps("* eval try { karate.fail('out of tea') } catch (e) {}").fails().says("out of tea");
}

#[test]
fn abort_skips_the_rest_of_its_own_scenario_only() {
    let project = Project::with_steps(
        "* call read('@stops')\n* karate.abort()\n* assert false
        @ignore @stops\nScenario:\n* if (true) karate.abort()\n* assert false",
    );
    run(&project, &["--report", "messages=out"]).passes();
    let statuses =
        project.messages("out", "testStepFinished").into_iter().map(|step| step["testStepResult"]["status"].clone());
    assert_eq!(statuses.collect::<Vec<_>>(), ["PASSED", "PASSED", "SKIPPED"]);
}

#[test]
fn the_fail_tag_turns_a_verdict_around() {
    let tagged = |step: &str| run(&Project::with_feature(&format!("Feature:\n@fail\nScenario:\n* {step}")), &[]);
    tagged("match 1 == 2").passes();
    tagged("match 1 == 1").fails().says("tagged @fail, but it passed");
    tagged("mtach 1 == 2").fails().says("1 undefined");
}

#[test]
fn a_scenario_can_go_on_after_a_failed_match_and_still_fails() {
    let start = "* configure continueOnStepFailure = true\n* match 'a' == 'first'\n";
    let third = "* match 'a' == 'thi' + 'rd'";
    run_steps(&format!("{start}{third}")).fails().says("first").says("third");
    run_steps(&format!("{start}* assert false\n{third}")).fails().never_says("third");
    run_steps(&format!("{start}* configure continueOnStepFailure = false\n{third}")).fails().never_says("third");
    let later = "* configure continueOnStepFailure = { enabled: false, continueAfter: true }";
    run_steps(&format!("{start}{later}\n{third}")).fails().says("third");
}

#[test]
fn a_failure_can_abort_the_suite() {
    let steps = "* configure abortSuiteOnFailure = true\n* assert false\nScenario:\n* assert true";
    run_steps(steps).fails().says("1 failed").says("1 skipped");
}
