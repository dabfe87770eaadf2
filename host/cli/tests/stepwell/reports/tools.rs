//! What other tools read: Cucumber's JSON, and the annotations of GitHub Actions.

use serde_json::{Value, json};

use super::MIXED;
use crate::support::{Output, Project};

#[test]
fn the_json_report_lists_features_scenarios_and_steps() {
    let steps = "  @hot\n  Scenario: Notes\n    Given the note is\n      \"\"\"\n      stir\n      \"\"\"\n    When I attach \"a.txt\"\n";
    let project = Project::with_feature(&format!("{MIXED}{steps}")).file("a.txt", "tea");
    project.run(&["--report", "json=out.json"]).fails();
    let report: Value = project.read("out.json").parse().unwrap();
    let [feature] = &report.as_array().unwrap()[..] else { panic!("{report}") };
    assert_eq!((&feature["uri"], &feature["name"]), (&json!("features/test.feature"), &json!("Drinks")));
    let [_, milk, notes] = &feature["elements"].as_array().unwrap()[..] else { panic!("{report}") };
    assert_eq!((&milk["id"], &milk["line"], &milk["type"]), (&json!("drinks;milk"), &json!(6), &json!("scenario")));
    let statuses = milk["steps"].as_array().unwrap().iter().map(|step| step["result"]["status"].clone());
    assert_eq!(Vec::from_iter(statuses), ["passed", "failed", "skipped"]);
    assert!(milk["steps"][1]["result"]["error_message"].as_str().unwrap().contains("features/test.feature:8"));
    assert_eq!(notes["tags"], json!([{"name": "@hot", "line": 10}]));
    assert_eq!(notes["steps"][0]["doc_string"]["value"], "stir");
    assert_eq!(notes["steps"][1]["embeddings"][0]["data"], "dGVh");
}

#[test]
fn the_json_report_of_a_run_that_failed_outside_its_scenarios_is_not_green() {
    let project =
        Project::with_steps("Given a is \"1\"").file("features/bad.feature", "Feature: A\nScenario: B\n* c\n  stray");
    project.run(&["--report", "json=out.json"]).is_refused();
    let report: Value = project.read("out.json").parse().unwrap();
    assert_eq!(report[1]["elements"][0]["name"], "features/bad.feature does not parse");
    assert_eq!(report[1]["elements"][0]["steps"][0]["result"]["status"], "failed");
}

#[test]
fn under_github_actions_a_failure_is_annotated_from_the_repositorys_root() {
    let project = Project::empty().file("tests/features/a.feature", MIXED.replace("Milk", "Milk: 100%, cold"));
    let run = |is_on: &str| {
        let mut command = project.command();
        command
            .current_dir(project.path("tests"))
            .env("GITHUB_ACTIONS", is_on)
            .env("GITHUB_WORKSPACE", project.path(""));
        Output::of(command.arg("run"))
    };
    run("false").fails().never_says("::");
    let output = run("true");
    let lines = Vec::from_iter(output.fails().stdout.lines());
    let token = lines[0].strip_prefix("::stop-commands::").unwrap();
    let [.., verdict, resume, annotation] = &lines[..] else { panic!("{lines:?}") };
    assert!(verdict.starts_with("Failed: ") && *resume == format!("::{token}::"), "{lines:?}");
    let start = "::error file=tests/features/a.feature,line=8,col=5,title=Milk%3A 100%25%2C cold::";
    assert!(annotation.starts_with(start) && annotation.contains("%0A"), "{annotation}");
}
