//! Scenarios that run before and after others.

use std::sync::{Arc, Mutex};

use super::{in_order, run_with_probe, with_meta};
use crate::servers::scripted::{Server, reply};
use crate::support::Project;

/// A project whose hooks and scenarios tell a server of themselves, and what it has heard.
fn telling(failing: &'static str) -> (Project, Server, Arc<Mutex<Vec<String>>>) {
    let heard = Arc::new(Mutex::new(Vec::new()));
    let log = heard.clone();
    let server = Server::start(move |request, _| {
        let word = request.target.trim_start_matches('/').to_owned();
        log.lock().unwrap().push(word.clone());
        reply(if word == failing { 500 } else { 200 }, &[], "")
    });
    let tell = format!("* I send a GET request to \"{}/$<word>\"\n* the response status should be 200", server.url);
    let points =
        ["Run", "Feature", "Scenario", "Step"].into_iter().flat_map(|at| [format!("Before{at}"), format!("After{at}")]);
    let hooks: String = points.map(|point| format!("@{point}\nScenario: {point}\n* I tell {point}\n")).collect();
    let project = Project::empty()
        .file("stepwell.toml", "meta = [\"hooks.meta\"]")
        .file("hooks.meta", format!("Feature: Hooks\n@StepDef\nScenario: I tell <word>\n{tell}\n{hooks}"))
        .file("features/a.feature", "Feature: A\nScenario: A\n* I tell a")
        .file("features/b.feature", "Feature: B\nScenario: B\n* I tell b");
    (project, server, heard)
}

#[test]
fn teardown_runs_whatever_failed_before_it() {
    let feature = |inner: &str| format!("BeforeFeature {inner}AfterFeature ");
    let scenario = |inner: &str| feature(&format!("BeforeScenario {inner}AfterScenario "));
    let whole = scenario("BeforeStep a AfterStep ") + &scenario("BeforeStep b AfterStep ");
    for (failing, code, between) in [
        ("nothing", 0, whole.clone()),
        ("a", 1, whole.clone()),
        ("AfterStep", 1, whole.clone()),
        ("AfterScenario", 1, whole.clone()),
        ("AfterFeature", 1, whole.clone()),
        ("AfterRun", 1, whole.clone()),
        ("BeforeStep", 1, scenario("BeforeStep AfterStep ").repeat(2)),
        ("BeforeScenario", 1, scenario("").repeat(2)),
        ("BeforeFeature", 1, feature("").repeat(2)),
        ("BeforeRun", 1, String::new()),
    ] {
        let (project, _server, heard) = telling(failing);
        let output = project.run(&[]);
        output.exits(code);
        assert_eq!(heard.lock().unwrap().join(" "), format!("BeforeRun {between}AfterRun"), "{}", output.text());
    }
}

#[test]
fn a_feature_is_set_up_once_for_all_jobs_and_torn_down_after_the_last() {
    let (project, _server, heard) = telling("nothing");
    let rows: String = (0..12).map(|n| format!("|{n}|\n")).collect();
    let project =
        project.file("features/a.feature", format!("Feature: A\nScenario: A\n* I tell a\nExamples:\n|n|\n{rows}"));
    project.run(&["features/a.feature", "--jobs", "4"]).passes().says("12 passed");
    let heard = heard.lock().unwrap();
    assert_eq!(
        [&heard[..2], &heard[heard.len() - 2..]].concat(),
        ["BeforeRun", "BeforeFeature", "AfterFeature", "AfterRun"]
    );
    assert_eq!(heard.len(), 4 + 12 * 5);
}

#[test]
fn teardown_runs_after_fail_fast_and_after_a_timeout() {
    let (project, _server, heard) = telling("nothing");
    let project = project.file("features/a.feature", "Feature: A\nScenario: A\n* @Timeout('1ms') I wait 60 seconds");
    project.run(&["--fail-fast"]).fails();
    assert!(heard.lock().unwrap().join(" ").ends_with("BeforeStep AfterStep AfterScenario AfterFeature AfterRun"));
}

#[test]
fn what_a_hook_binds_lasts_as_long_as_what_it_surrounds() {
    let hooks =
        "@BeforeRun\nScenario: R\n* a is \"run\"\n@BeforeFeature\nScenario: F\n* b is \"feature\"\n* the probe tallies";
    let steps = "* a should be \"run\"\n* b should be \"feature\"\n* b is \"mine\"\n* the probe tallies\n* the probe's tally should be 2";
    let other = "Feature: Z\nScenario: S\n* a should be \"run\"\n* b should be absent";
    let project = with_meta(&format!("{steps}\nScenario: Again\n{steps}"), hooks).file("features/z.feature", other);
    run_with_probe(&project, &[]).passes().says("3 passed");
}

#[test]
fn a_hook_can_be_for_one_tag_and_is_no_test_itself() {
    let feature = "Feature: F\n@BeforeScenario('db')\nScenario: Connect\n* db is \"open\"\n\
                   @db\nScenario: With\n* db should be \"open\"\nScenario: Without\n* db should be absent";
    Project::with_feature(feature).run(&[]).passes().says("2 passed");
}

#[test]
fn a_failed_setup_skips_the_scenarios_and_shows_in_every_report() {
    let project = with_meta("* the probe panics", "Scenario: Prepare\n* the probe fails");
    let output = run_with_probe(&project, &["--report", "junit=j.xml", "--report", "messages=m.ndjson"]);
    in_order(output.fails().never_says("crashed"), &["Prepare", "features/test.meta:3", "1 skipped"]);
    assert!(project.read("j.xml").contains("the probe's number"));
    assert_eq!(project.messages("m.ndjson", "testRunFinished")[0]["success"], false);
}
