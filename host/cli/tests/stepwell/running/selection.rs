//! Which scenarios run, and the exit code that says how it went.

use crate::support::Project;

const MENU: &str = r#"@menu
Feature: Menu
  @hot
  Scenario: Tea
    Given a is "1"

  Rule: Cold drinks
    @cold
    Scenario Outline: Glass of <drink>
      Given a is "<drink>"

      Examples:
        | drink |
        | milk  |
        | juice |
"#;

fn selected(arguments: &[&str]) -> Vec<String> {
    let project = Project::empty().file("features/menu.feature", MENU);
    let project = project.file("features/a/bill.FEATURE", "Feature: Bill\nScenario: Pay\nGiven a is \"1\"");
    project.run(&[arguments, &["--report", "messages=out"]].concat()).passes();
    project.messages("out", "pickle").iter().map(|pickle| pickle["name"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn everything_under_features_runs_in_path_and_line_order() {
    assert_eq!(selected(&[]), ["Pay", "Tea", "Glass of milk", "Glass of juice"]);
}

#[test]
fn a_line_selects_its_scenario_or_its_row() {
    assert_eq!(selected(&["features/menu.feature:5"]), ["Tea"]);
    assert_eq!(selected(&["features/menu.feature:15"]), ["Glass of juice"]);
    assert_eq!(selected(&["features/menu.feature:15", "./features/menu.feature:4"]), ["Tea", "Glass of juice"]);
}

#[test]
fn a_file_that_is_named_twice_runs_once() {
    assert_eq!(selected(&["features/a", "features/a/bill.FEATURE:2"]), ["Pay"]);
}

#[test]
fn tags_are_inherited_and_repeated_expressions_must_all_hold() {
    assert_eq!(selected(&["--tags", "@menu and not @cold"]), ["Tea"]);
    assert_eq!(selected(&["--tags", "@hot,@cold", "--tags", "~@hot"]), ["Glass of milk", "Glass of juice"]);
}

#[test]
fn a_name_is_matched_with_its_row_filled_in() {
    assert_eq!(selected(&["--name", "of m", "--name", "^P"]), ["Pay", "Glass of milk"]);
}

#[test]
fn an_empty_selection_is_an_error() {
    let project = Project::with_feature(MENU);
    project.run(&["--tags", "@absent"]).is_refused().says("none of the 3 scenarios is selected");
    project.run(&["features/test.feature:99"]).is_refused().says("there is no scenario at features/test.feature:99");
    project.run(&["features/tset.feature"]).is_refused().says("did you mean features/test.feature?");
    Project::empty().run(&[]).is_refused().says("nothing to run");
    Project::with_feature("Feature: Empty").run(&[]).is_refused().says("hold no scenario");
}

#[test]
fn a_failed_assertion_and_a_broken_command_line_exit_differently() {
    let project = Project::with_steps("Given a is \"1\"\nThen a should be \"2\"");
    project.run(&[]).fails().says("features/test.feature:4");
    project.run(&["--no-such-flag"]).is_refused();
}

#[test]
fn a_file_that_does_not_parse_leaves_the_others_to_run() {
    let project =
        Project::with_feature(MENU).file("features/bad.feature", "Feature: Bad\nScenario: x\nGiven a\n  stray\n");
    project.run(&["--report", "messages=out"]).is_refused().says("features/bad.feature:4:3").says("3 passed");
    assert_eq!(project.messages("out", "testRunFinished")[0]["success"], false);
}

#[test]
fn a_mistyped_keyword_does_not_become_a_description() {
    let project = Project::with_steps("Gvien a should be \"1\"\nGiven a is \"1\"");
    project.run(&[]).is_refused().says("features/test.feature:3");
    project.run(&["-Dstepwell.mistyped-keywords=warn"]).passes().says("warning");
}

#[test]
fn a_scenario_without_steps_does_not_count_as_passed() {
    let project = Project::with_steps("Scenario: Written\nGiven a is \"1\"");
    project.run(&[]).passes().says("Passed: 2 scenarios (1 passed, 1 skipped)");

    let refused = project.run(&["--name", "Test", "--report", "junit=out.xml"]);
    refused.is_refused().says("no selected scenario has a step").says("test.feature:2:3").never_says("Passed");
    assert!(project.read("out.xml").contains(r#"errors="1""#));
    project.run(&["--name", "Test", "--dry-run"]).passes();
}

#[test]
fn a_run_in_which_no_scenario_passed_does_not_say_passed() {
    let project = Project::with_steps("");
    let skipped = project.run(&["--uses", "chorus", "--report", "html=out.html"]);
    skipped.passes().says("Skipped: 1 scenario (1 skipped)").never_says("Passed");
    assert!(project.read("out.html").contains(r#""verdict":"skipped""#));
    project.run(&["--uses", "chorus", "--failed"]).passes().says("Nothing ran: 0 scenarios");
}

#[test]
fn an_outline_without_rows_is_warned_of() {
    let project =
        Project::with_steps("Given a is \"1\"\n@later\nScenario Outline: O\n* a is \"<a>\"\nExamples:\n| 1 |");
    project.run(&[]).passes().says("examples have no rows").says("test.feature:5:1");
    project.stepwell(&["check", "--strict"]).fails();
    project.run(&["-Dstepwell.exclude-tags=@later"]).passes().never_says("no rows");
}

#[test]
fn a_dry_run_matches_every_step_and_runs_none() {
    Project::with_steps("Then a should be \"${b}\"\nAnd I wait ${c} seconds").run(&["--dry-run"]).passes();
    let project = Project::with_steps("Given one unknown step\nAnd another unknown step");
    project.run(&["--dry-run"]).fails().says("test.feature:3").says("test.feature:4");
}

#[test]
fn fail_fast_starts_nothing_after_a_failure() {
    let project = Project::with_steps("Then a should be defined\nScenario: Next\nGiven a is \"1\"");
    project.run(&[]).fails().says("1 passed");
    project.run(&["--fail-fast"]).fails().never_says("1 passed").says("not started");
}

#[test]
fn a_feature_runs_in_its_own_spoken_language_after_a_byte_order_mark() {
    let feature = "\u{feff}# language: de\r\nFunktionalität: Tee\r\nSzenario: Eins\r\nAngenommen a is \"1\"\r\nDann a should be \"1\"";
    Project::with_feature(feature).run(&[]).passes().says("1 passed");
}
