//! What a run prints into a pipe.

use regex::Regex;

use super::MIXED;
use crate::servers::scripted::{Server, reply};
use crate::support::{Output, Project};

#[test]
fn a_failure_shows_its_line_the_difference_and_the_exchange() {
    let server = Server::start(|_, _| reply(201, &[], r#"{"item": "tea", "count": "2"}"#));
    let steps = r#"    When I send a POST request to "/orders"
    Then the JSON response at "$.count" should be 2"#;
    let run = Project::with_steps(steps).run(&["-D", &format!("http.base-url={}", server.url)]);
    let text = run.fails().stdout.replace(&server.url, "http://shop");
    let expected = r#"Feature: Test (features/test.feature)
  ✗ Test (TIME)

error: the JSON response at "$.count" differs
  --> features/test.feature:4:5
   |
 4 |     Then the JSON response at "$.count" should be 2
   |
   = $.count: expected the number 2, got the string "2"
   = after POST http://shop/orders (201, TIME)

log:
   | > POST http://shop/orders
   | > user-agent: stepwell/VERSION
   | > accept: */*
   | > accept-encoding: gzip, deflate, br
   | > content-length: 0
   | < HTTP/1.1 201 (TIME)
   | < content-length: 29
   | {"item": "tea", "count": "2"}

Failed scenarios:
  features/test.feature:2  # Test

Failed: 1 scenario (1 failed) in TIME
"#;
    let text = Regex::new(r"[\d.]+ m?s\b").unwrap().replace_all(&text, "TIME");
    assert_eq!(text, expected.replace("VERSION", env!("CARGO_PKG_VERSION")));
    assert_eq!(run.stderr, "");
}

#[test]
fn a_pipe_gets_colour_only_on_request() {
    let project = Project::with_feature(MIXED);
    project.run(&[]).fails().never_says("\x1b");
    project.run(&["--color", "always"]).fails().says("\x1b[32m✓").says("\x1b[31m✗");
    Output::of(project.command().arg("run").env("CLICOLOR_FORCE", "1")).fails().says("\x1b[32m✓");
}

#[test]
fn a_pipe_gets_no_progress_bar() {
    let run = Project::with_steps("When I wait 2 seconds").run(&[]);
    run.passes().never_says("0/1").never_says("\r").never_says("\x1b");
}

#[test]
fn the_lines_of_scenarios_that_overlap_stay_together() {
    let rows: String = (0..40).map(|row| format!("| {row} |\n")).collect();
    let steps =
        "Given a is \"row <n>\"\nWhen I wait 5 milliseconds\nAnd b is \"row <n>\"\nThen a should be \"not row <n>\"";
    let run = Project::with_steps(&format!("{steps}\nExamples:\n| n |\n{rows}")).run(&["--jobs", "8", "--verbose"]);
    let (scenarios, _) = run.fails().stdout.split_once("Failed scenarios:").unwrap();
    let blocks: Vec<&str> = scenarios.split("✗ Test [n = ").skip(1).collect();
    assert_eq!(blocks.len(), 40, "{scenarios}");
    let mention = Regex::new(r#"row (\d+)""#).unwrap();
    for block in blocks {
        let (own, _) = block.split_once(']').unwrap();
        let mentioned: Vec<_> = mention.captures_iter(block).map(|found| found[1].to_owned()).collect();
        assert!(mentioned.len() >= 3 && mentioned.iter().all(|row| row == own), "{block}");
        assert_eq!(block.matches("error: ").count(), 1, "{block}");
    }
}
