//! `#IMPORT`, and features that are named by a URL.

use super::run;
use crate::servers::scripted::{Server, reply};
use crate::support::Project;

const FEATURE: &str = r#"Feature: Shop
  #IMPORT: parts/setup.feature
  Scenario: Tea
    # IMPORT : parts/check.fragment
  Scenario: Last
    Then the alias "Tea" is equal to "Assam"
"#;
const SETUP: &str = "@ignored\nFeature: Setup\n  Prose.\n\n  @setup\n  Scenario: Aliases\n    Given the alias mappings\n      | Tea | Sencha |\n";
const CHECK: &str = "Then the alias \"Tea\" is not empty\nAnd the alias \"Tea\" is a number\n";

fn project() -> Project {
    Project::with_feature(FEATURE)
        .file("features/parts/setup.feature", SETUP)
        .file("features/parts/check.fragment", CHECK)
}

#[test]
fn steps_and_scenarios_are_imported_and_failures_point_at_the_file_that_holds_them() {
    let run = run(&project(), &["features/test.feature", "-DfailAllAfterFirstScenarioError=false"]);
    run.fails()
        .says("1 passed")
        .says("--> features/parts/check.fragment:2:1")
        .says(" 2 | And the alias \"Tea\" is a number");
    run.says("--> features/test.feature:6:5").says("features/test.feature:5");
}

#[test]
fn lines_select_as_they_are_written() {
    run(&project(), &["features/test.feature:2"]).passes().says("1 passed");
    run(&project(), &["features/test.feature:2:6"]).fails().says("Assam").never_says("check.fragment");
}

#[test]
fn a_missing_or_nested_fragment_is_an_error() {
    let project = Project::with_steps("    #IMPORT: login.fragment\nThen the alias \"a\" is empty");
    run(&project, &[]).is_refused().says("features/test.feature:3:5").says("features/login.fragment");
    let project = project.file("features/login.fragment", "#IMPORT: deeper.fragment");
    run(&project, &["--dry-run"]).is_refused().says("imports deeper.fragment in turn");
}

#[test]
fn a_feature_its_fragments_and_its_data_can_be_urls() {
    let server = Server::start(|request, _| match &*request.target {
        "/tests/shop.feature" => reply(200, &[], "Feature: Far\nScenario: Far\n#IMPORT: check.fragment"),
        "/parts/check.fragment" => reply(200, &[], "Then the alias \"Tea\" is equal to \"Sencha\""),
        "/teas.csv" => reply(200, &[], "Tea\nSencha\nAssam"),
        _ => reply(404, &[], ""),
    });
    let [source, data, base] =
        [("testSource", "tests/shop.feature"), ("dataset", "teas.csv"), ("importBaseUrl", "parts/")]
            .map(|(property, path)| format!("-D{property}={}/{path}", server.url));
    run(&Project::empty(), &[&source, &data, &base]).fails().says("1 passed").says("/parts/check.fragment:1:1");
    run(&Project::empty(), &[&source]).is_refused().says("/tests/check.fragment: the status is 404");
}
