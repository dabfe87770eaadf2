//! The `core` pack.

mod chance;
mod failing;
mod pdf;
mod retrying;

use crate::servers::scripted::{Server, reply};
use crate::support::{Project, run_features};

#[test]
fn its_features_pass() {
    run_features("core", &[]).passes();
}

#[test]
fn files_are_written_and_added_to() {
    let project = Project::with_steps(
        r#"Given the log file is "out/log.txt"
        And the drink is "tea"
        When I write "old" to the log file
        And I write "say "hi" to " to the log file
        And I append the drink to "out/log.txt" file
        And I append new line to the log file
        And I write "" to "empty.txt" file
        Then "empty.txt" file should be empty"#,
    );
    project.run(&[]).passes();
    assert_eq!(project.read("out/log.txt"), "say \"hi\" to tea\n");
}

#[test]
fn a_results_file_holds_the_records_of_one_run_with_secrets_masked() {
    let project = Project::with_steps(
        r#"Given the drinks is "tea;"Earl Grey", hot"
        When I log record to orders file for each drink in the drinks delimited by ";""#,
    );
    let settings = r#"[settings]
        "core.results.orders.file" = "out/orders.csv"
        "core.results.orders.fields" = '["drink", {"field": "PIN", "ref": "pin"}, {"field": "note", "defaultValue": "-"}]'"#;
    let project = project.file("stepwell.toml", settings).file("out/orders.csv", "from an earlier run\n");
    project.run(&["-D", "pin:masked=s3cret-pin"]).passes();
    assert_eq!(project.read("out/orders.csv"), "drink,PIN,note\ntea,*****,-\n\"\"\"Earl Grey\"\", hot\",*****,-\n");
}

#[test]
fn only_a_hard_failure_ends_a_loop_over_items() {
    for (annotation, trail) in [("@Soft", "abc2"), ("@Sustained", "abc2"), ("@Hard", "a")] {
        let project = Project::with_feature(&format!(
            r#"Feature: Loops
            @StepDef
            Scenario: I check the part
              When I append part to "out.txt" file
              Then {annotation} part should be "b"
            Scenario: Parts
              Given the parts is "a,b,c"
              When I check the part for each part in the parts delimited by ","
              And I capture the count by js "${{stepwell.errors}}.length"
              And I append the count to "out.txt" file"#
        ));
        project.run(&[]).exits((annotation != "@Sustained").into());
        assert_eq!(project.read("out.txt"), trail);
    }
}

#[test]
fn commands_run_for_their_effect() {
    let project = Project::with_steps(
        r#"When I execute system process "mkdir 'old orders'"
        And I execute system process "touch|old orders/a b" delimited by "|"
        And I execute a unix system process "ls old* > list.txt"
        And I execute js "console.log('from a' + ' script')""#,
    );
    project.run(&["--verbose"]).passes().says("from a script");
    assert_eq!(project.read("list.txt"), "a b\n");
}

#[test]
fn a_download_is_saved_unchanged_unless_its_status_is_an_error() {
    let server = Server::start(|request, _| reply(if request.target == "/logo" { 200 } else { 404 }, &[], b"\xff\0a"));
    let project = Project::with_steps(
        r#"Given the target is "b.bin"
        When I download "${site}/logo" to "a.bin"
        And I download "${site}/logo" to the target
        And I download "${site}/gone" to "c.bin""#,
    );
    project.run(&["-D", &format!("site={}", server.url)]).fails().says("/gone: the status is 404");
    for name in ["a.bin", "b.bin"] {
        assert_eq!(std::fs::read(project.path(name)).unwrap(), b"\xff\0a");
    }
    assert!(!project.path("c.bin").exists());
}

#[test]
fn an_attached_file_is_in_the_report() {
    let project = Project::with_steps("When I attach \"out/a.txt\"\nAnd I attach \"out/a.txt\" as \"the note\"")
        .file("out/a.txt", "tea");
    project.run(&["--report", "messages=m.ndjson"]).passes();
    let attachments = project.messages("m.ndjson", "attachment");
    let shown: Vec<_> = attachments.iter().map(|one| format!("{} {}", one["fileName"], one["mediaType"])).collect();
    assert_eq!(shown, [r#""a.txt" "text/plain""#, r#""the note" "text/plain""#]);
}

#[test]
fn a_time_without_a_zone_is_in_the_machines_even_when_the_clocks_skip_it() {
    let project = Project::with_steps(
        r#"Given the time is "2024-07-01 12:00"
        And the skipped time is "2024-03-31 02:30"
        When @DateTime I format the time from "yyyy-MM-dd HH:mm" to "HH:mm XXX z" as the text
        Then the text should be "12:00 +02:00 CEST"
        And the skipped time should match datetime format "yyyy-MM-dd HH:mm""#,
    );
    crate::support::Output::of(project.command().arg("run").env("TZ", "CET-1CEST,M3.5.0,M10.5.0/3")).passes();
}
