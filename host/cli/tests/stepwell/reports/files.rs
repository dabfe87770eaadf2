//! Report files, read as other tools read them: Messages against Cucumber's schema, JUnit by an XML parser.

use super::MIXED;
use super::conformance::{Messages, junit_outline};
use crate::support::Project;

/// The Messages report and the outline of the JUnit report, of a run that must end with `code`.
#[track_caller]
fn reports(project: &Project, arguments: &[&str], code: i32) -> (Messages, String) {
    project.run(&[arguments, &["--report", "messages=out", "--report", "junit=out.xml"]].concat()).exits(code);
    let messages = Messages::read(&project.read("out"));
    assert_eq!(messages.of("testRunFinished")[0]["success"], code == 0);
    (messages, junit_outline(&project.read("out.xml")))
}

#[test]
fn a_passing_run_is_reported() {
    let (messages, junit) = reports(&Project::with_feature(MIXED), &["--name", "Tea"], 0);
    assert_eq!(messages.statuses(), ["PASSED", "PASSED"]);
    assert_eq!(junit, "Drinks\n  features.test: Tea at features/test.feature:2\n");
}

#[test]
fn a_failing_run_is_reported_with_any_number_of_jobs() {
    let project = Project::with_feature(&format!("{MIXED}  Scenario: <Juice> & ice\n    When I squeeze"));
    for jobs in ["1", "3"] {
        let (messages, junit) = reports(&project, &["--jobs", jobs], 1);
        let mut statuses = messages.statuses();
        statuses.sort_unstable();
        assert_eq!(statuses, ["FAILED", "PASSED", "PASSED", "PASSED", "SKIPPED", "UNDEFINED"]);
        assert!(junit.contains("Tea at features/test.feature:2\n"), "{junit}");
        assert!(junit.contains("Milk at features/test.feature:6: failure: "), "{junit}");
        assert!(junit.contains("<Juice> & ice at features/test.feature:10: failure: "), "{junit}");
    }
}

#[test]
fn a_dry_run_is_reported_as_skipped() {
    let (messages, junit) = reports(&Project::with_feature(MIXED), &["--dry-run"], 0);
    assert_eq!(messages.statuses(), ["SKIPPED"; 5]);
    assert_eq!(junit.matches(": skipped: ").count(), 2, "{junit}");
}

#[test]
fn a_syntax_error_is_reported_beside_what_ran() {
    let project = Project::with_feature(MIXED).file("features/bad.feature", "Feature: A\nScenario: B\n* c\n  stray");
    let (messages, junit) = reports(&project, &[], 2);
    let place = serde_json::json!({"uri": "features/bad.feature", "location": {"line": 4, "column": 3}});
    assert_eq!(messages.of("parseError")[0]["source"], place);
    assert_eq!(messages.of("testCaseFinished").len(), 2);
    assert!(junit.contains("the file does not parse at features/bad.feature:4: error: "), "{junit}");
}

#[test]
fn a_run_with_nothing_to_run_is_reported_as_an_error() {
    let (messages, junit) = reports(&Project::with_feature(MIXED), &["--tags", "@absent"], 2);
    assert!(messages.statuses().is_empty());
    assert!(junit.contains("error: there is nothing to run"), "{junit}");
}

#[test]
fn the_schema_rejects_a_real_report_once_it_is_damaged() {
    let project = Project::with_feature(MIXED);
    reports(&project, &[], 1);
    for (from, to, complaint) in [
        (r#""status":"FAILED""#, r#""status":"BROKEN""#, r#""BROKEN" is not one of"#),
        (r#""attempt":0,"#, "", r#""attempt" is a required property"#),
        (r#""success":false"#, r#""success":"no""#, r#"is not of type "boolean""#),
    ] {
        let error = Messages::check(&project.read("out").replacen(from, to, 1)).err().expect("rejected");
        assert!(error.contains(complaint), "{error}");
    }
}

#[test]
fn rows_of_a_data_file_that_read_alike_get_names_of_their_own() {
    let project = Project::with_steps("Given a is \"1\"").file("in.csv", "item\ntea\njam\ntea\n");
    let (_, junit) = reports(&project, &["--input-data", "in.csv"], 0);
    for name in ["Test [item = tea] at", "Test [item = jam] at", "Test [item = tea] #2 at"] {
        assert_eq!(junit.matches(name).count(), 1, "{junit}");
    }
}
