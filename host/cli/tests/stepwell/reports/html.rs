//! Reports as Chromium shows them. Each test makes a report, and `pages.cjs` checks it under the same name.

use std::process::Command;

use super::MIXED;
use crate::running::retries::{ping, recovering_after};
use crate::servers::scripted::{Server, reply};
use crate::support::{Output, Project, target};

const MARKUP: &str = "</script><b>hi</b><img src=x onerror=document.title='broken'><!--";
/// One pixel.
const PICTURE: &str =
    "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==";

#[track_caller]
fn check_in_chromium(project: &Project, check: &str) {
    let mut node = Command::new("node");
    node.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/stepwell/reports/pages.cjs")).arg(check);
    Output::of(node.current_dir(project.path("")).env("NODE_PATH", target().join("tools/node/node_modules"))).passes();
}

#[test]
fn a_failing_run_can_be_explored_and_foreign_text_stays_text() {
    use base64::Engine;
    let note = format!("X-Note: {MARKUP}");
    let shop = Server::start(move |_, _| {
        reply(201, &["Content-Type: application/json", &note], r#"{"count":3,"id":9007199254740993}"#)
    });
    let feature = format!(
        r#"Feature: Orders
          Scenario: Browsing
            Given the page is "camomile"
          Scenario: Pinging
            {}
          @till
          Scenario: Ordering {MARKUP}{}
            Given I start a talker process
            And I read the line 'kettle on' from the talker process within 60 seconds
            And I attach "cup.png" as "the cup"
            And I attach "note.html"
            When I order tea
            Then the JSON response at "$.count" should be 2
          @StepDef
          Scenario: I order tea
            When I send a POST request to "{}/orders?ids[]=1" with JSON:
              """
              {{"item": "ada's $tea"}}
              """"#,
        ping(&recovering_after(1)),
        '\u{1}',
        shop.url
    );
    let project = Project::with_feature(&feature)
        .file("cup.png", base64::prelude::BASE64_STANDARD.decode(PICTURE).unwrap())
        .file("note.html", MARKUP)
        .file("stepwell.toml", "[settings.processes.talker]\ncommand = \"echo kettle on\"\nstdOutMode = \"captured\"");
    project.run(&["--retry", "1", "--report", "html=out.html", "--report", "junit=out.xml"]).fails();
    super::conformance::junit_outline(&project.read("out.xml"));
    check_in_chromium(&project, "failing");

    // The last request was made by the page's curl command.
    let [_, ours, curls] = &shop.received()[..] else { panic!("{:?}", shop.received()) };
    assert_eq!((&curls.method, &curls.target, &curls.body), (&ours.method, &ours.target, &ours.body));
    assert_eq!(curls.header("content-type"), ours.header("content-type"));
}

#[test]
fn ten_thousand_scenarios_make_a_small_page() {
    let rows: String = (1..=10_000).map(|row| format!("| {row} |\n")).collect();
    let project = Project::with_feature(&format!(
        "Feature: Many\nScenario Outline: Row <n>\nGiven a is \"cup-<n>.\"\nExamples:\n| n |\n{rows}"
    ));
    project.run(&["--quiet", "--jobs", "2", "--report", "html=out.html"]).passes();
    check_in_chromium(&project, "many");
}

#[test]
fn cucumbers_own_formatter_renders_the_messages() {
    let flaky = format!("{MIXED}  Scenario: Pinging\n{}", ping(&recovering_after(1)));
    let project = Project::with_feature(&flaky);
    project.run(&["--retry", "1", "--report", "messages=out.ndjson"]).fails();
    check_in_chromium(&project, "cucumber");
}
