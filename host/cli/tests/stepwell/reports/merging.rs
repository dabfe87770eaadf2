//! `stepwell report merge`.

use serde_json::Value;

use super::MIXED;
use super::conformance::{Messages, junit_outline};
use crate::running::retries::{ping, recovering_after};
use crate::support::{Output, Project};

const TILL: &str = r#"@till
Feature: Till
  Rule: Sums
    Background:
      Given the total is "4"

    Scenario Outline: The total is <sum>
      When I attach "receipt.txt" as "the receipt"
      Then the till shows <sum>

      Examples:
        | sum | note  |
        | 4   | right |
        | 5   | wrong |
"#;
const META: &str = r#"Feature: Words
  @StepDef
  Scenario: the till shows <sum>
    When I attach "receipt.txt" as "the copy"
    Then the total should be "$<sum>"
"#;

fn project() -> Project {
    Project::with_feature(MIXED)
        .file("features/till.feature", TILL)
        .file("features/till.meta", META)
        .file("receipt.txt", "4 cups")
}

fn run_shard(project: &Project, shard: &str, arguments: &[&str]) {
    let report = format!("messages=shards/{}.ndjson", &shard[..1]);
    project.run(&[&["--shard", shard, "--report", &report], arguments].concat());
}

fn merge(project: &Project, arguments: &[&str]) -> Output {
    project.stepwell(&[&["report", "merge"], arguments].concat())
}

/// The scenarios of a JSON report in line order, without times and without which pack a step came from.
fn elements(project: &Project, report: &str) -> Vec<String> {
    let json: Value = project.read(report).parse().unwrap();
    let times =
        regex::Regex::new(r#""duration":\d+|"start_timestamp":"[^"]+"|"match":\{.*?\},"result"|"data":"4py[^"]+""#)
            .unwrap();
    let elements = json.as_array().unwrap().iter().flat_map(|feature| feature["elements"].as_array().unwrap());
    let mut elements = Vec::from_iter(elements.map(|element| times.replace_all(&element.to_string(), "").into_owned()));
    elements.sort();
    elements
}

fn cases(project: &Project, report: &str) -> Vec<String> {
    let mut lines = Vec::from_iter(junit_outline(&project.read(report)).lines().map(str::to_owned));
    lines.sort();
    lines
}

#[test]
fn merged_shards_give_the_reports_of_one_whole_run() {
    let project = project();
    project.run(&["--report", "json=whole.json", "--report", "junit=whole.xml", "--report", "messages=whole"]).fails();
    ["1/3", "2/3", "3/3"].iter().for_each(|shard| run_shard(&project, shard, &[]));
    Messages::read(&project.read("shards/1.ndjson"));

    let reports = ["json=out.json", "junit=out.xml", "messages=shards/all.ndjson", "html=out.html"]
        .map(|report| ["--report", report]);
    for _ in 0..2 {
        let output = merge(&project, &[&["shards"], reports.as_flattened()].concat());
        output.fails().says("4 scenarios (2 passed, 2 failed)").says(r#"5 |     Then the total should be "$<sum>""#);
    }
    assert_eq!(elements(&project, "out.json"), elements(&project, "whole.json"));
    assert_eq!(cases(&project, "out.xml"), cases(&project, "whole.xml"));
    assert!(project.read("out.html").contains("the copy"));

    let (merged, whole) = (Messages::read(&project.read("shards/all.ndjson")), Messages::read(&project.read("whole")));
    assert_eq!(merged.of("testCaseFinished").len(), 4);
    let documents = |messages: &Messages| {
        let ids = regex::Regex::new(r"node-\d+").unwrap();
        let texts = messages
            .of("gherkinDocument")
            .into_iter()
            .map(|document| ids.replace_all(&document.to_string(), "").into_owned());
        texts.collect::<std::collections::BTreeSet<_>>()
    };
    assert_eq!(documents(&merged), documents(&whole));
}

#[test]
fn a_run_that_was_not_sharded_converts_too() {
    let project = project();
    project.run(&["--report", "junit=whole.xml", "--report", "messages=whole"]).fails();
    merge(&project, &["whole", "--report", "junit=out.xml"])
        .fails()
        .says("2 passed, 2 failed")
        .says("within features/till.feature:9");
    assert_eq!(cases(&project, "out.xml"), cases(&project, "whole.xml"));
}

#[test]
fn attempts_hooks_and_errors_survive_a_merge() {
    let server = recovering_after(1);
    let project = Project::with_steps(&ping(&server))
        .file("features/test.meta", "Feature: Hooks\n@AfterFeature\nScenario: sweep\nThen the floor should be defined")
        .file("features/bad.feature", "Feature: A\nScenario: B\n* c\n  stray");
    ["1/2", "2/2"].iter().for_each(|shard| run_shard(&project, shard, &["--retry", "1"]));
    let output = merge(&project, &["shards"]);
    output
        .is_refused()
        .says("(1 flaky), 1 failed hook, 1 error")
        .says("sweep (hook after the feature)")
        .says("bad.feature:4:3");
}

#[test]
fn a_shard_that_is_missing_or_cut_short_fails_every_report() {
    let project = project();
    ["1/3", "2/3", "3/3"].iter().for_each(|shard| run_shard(&project, shard, &["--name", "Tea|4"]));
    merge(&project, &["shards"]).passes().says("2 scenarios (2 passed)");
    let arguments = ["shards/1.ndjson", "shards/3.ndjson", "--report", "junit=out.xml"];
    merge(&project, &arguments).is_refused().says("shard 2/3 is missing").says("(1 passed), 1 error");
    assert!(junit_outline(&project.read("out.xml")).contains("error: shard 2/3 is missing"));

    let whole = project.read("shards/2.ndjson");
    let last_line = whole.trim_end().rfind('\n').unwrap() + 1;
    let mut project = project;
    for (length, why) in [
        (last_line, "the file ends before the run does"),
        (last_line + 9, "stops in the middle"),
        (0, "2/3 is missing"),
    ] {
        project = project.file("shards/2.ndjson", &whole[..length]);
        merge(&project, &["shards"]).is_refused().says("is cut short").says("2.ndjson").says(why);
    }
    let interrupted = whole.replace(r#""success":true"#, r#""success":false,"message":"the run was interrupted""#);
    merge(&project.file("shards/2.ndjson", interrupted), &["shards"])
        .is_refused()
        .says("shard 2/3 (shards/2.ndjson) is cut short: it was interrupted");
}

#[test]
fn files_that_do_not_belong_together_are_refused() {
    let project = project().file("other.ndjson", "{\"meta\":{\"implementation\":{\"name\":\"other\"}}}\n");
    run_shard(&project, "1/2", &["--name", "Tea|4"]);
    run_shard(&project, "2/2", &["--name", "4"]);
    merge(&project, &["shards"]).is_refused().says("divided the scenarios in different ways");
    merge(&project, &["shards/1.ndjson", "--report", "html=shards/1.ndjson"]).is_refused().says("would be overwritten");
    merge(&project, &["other.ndjson"]).is_refused().says("not a Messages report of Stepwell's");
    merge(&project, &["features"]).is_refused().says("nothing to merge");
    std::fs::copy(project.path("shards/1.ndjson"), project.path("copy")).unwrap();
    merge(&project, &["shards", "copy"]).is_refused().says("are the same shard");
    run_shard(&project, "3/3", &[]);
    merge(&project, &["shards"]).is_refused().says("are not shards of one run");
}

#[test]
fn a_dry_run_does_not_pass_for_a_real_one() {
    let project = project();
    run_shard(&project, "1/2", &["--name", "Tea|4"]);
    run_shard(&project, "2/2", &["--name", "Tea|4", "--dry-run"]);
    merge(&project, &["shards"]).is_refused().says("one is a dry run");
    project.run(&["--dry-run", "--report", "messages=whole"]).passes();
    merge(&project, &["whole"]).passes().says("Skipped: 4 scenarios").never_says("Passed");
}

#[test]
fn a_profile_gives_the_settings_of_a_report() {
    let project = project().file("stepwell.toml", "[env.nightly]\nrp.endpoint = 'no address'");
    run_shard(&project, "1/1", &[]);
    let sent = |profile| merge(&project, &["shards", "--report", "reportportal", "--env", profile]);
    sent("nightly").is_refused().says("cannot be \"no address\"");
    sent("nigthly").is_refused().says("did you mean \"nightly\"?");
}
