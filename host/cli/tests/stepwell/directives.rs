//! Directives, `Feature-Start:`, `Feature-End:` and `Step-Macro:`.

use crate::support::{Project, run_features};

#[test]
fn their_features_pass() {
    run_features("directives", &[]).passes();
}

#[test]
fn one_feature_finds_the_macros_near_it() {
    run_features("directives/macros.feature", &[]).passes();
    let project =
        Project::with_steps("Given I am ready").file("lib/a.stepmacro", "Step-Macro: I am ready\nGiven a is \"1\"");
    project.run(&[]).fails();
    project.run(&["--meta", "lib"]).passes();
}

#[test]
fn a_failing_directive_fails_its_scenario_at_its_own_place() {
    let project = Project::with_steps("Given a is \"1\"\nWhen b is \"2\" #! a should be \"2\"");
    project.run(&[]).fails().says("features/test.feature:4:15");
}

#[test]
fn what_is_out_of_place_is_refused() {
    let scenario = "Scenario: S\nGiven a is \"1\"";
    for (text, line, message) in [
        (format!("#! go\nFeature: F\n{scenario}"), 1, "a directive cannot stand here"),
        (format!("Feature: F\n{scenario}\n#! go\nAnd b is \"1\""), 4, "a directive cannot stand here"),
        (format!("Feature: F\n{scenario}\n#! go\n| a |\n{scenario}"), 4, "a directive cannot stand here"),
        (format!("Feature: F\n{scenario}\n#! go\nExamples:\n| a |\n| 1 |\n{scenario}"), 4, "a directive cannot"),
        (format!("Feature: F\n{scenario}\n#! go"), 4, "a directive cannot stand here"),
        ("Feature: F\nScenario: S #! go\nGiven a is \"1\"".into(), 2, "a directive cannot stand here"),
        (format!("Feature: F\n{scenario}\nFeature-Start:\nGiven a is \"1\""), 4, "must stand above every scenario"),
        (format!("Feature: F\nFeature-End:\nGiven a is \"1\"\n{scenario}"), 2, "must stand below every scenario"),
        (format!("Feature-Start:\nGiven a is \"1\"\nFeature: F\n{scenario}"), 1, "add a `Feature:` line above it"),
        (format!("Feature: F\n{scenario}\nStep-Macro: a (b\nGiven a is \"1\""), 4, "is not a regular expression"),
        ("Feature: F\nScenario: S\nGiven I loop 1\nStep-Macro: I loop <n>\nGiven I loop <n>1".into(), 3, "without end"),
    ] {
        Project::with_feature(&text).run(&[]).is_refused().says(&format!("test.feature:{line}:")).says(message);
    }
}

#[test]
fn after_a_failed_start_only_the_end_runs() {
    let touch = |file| format!("When I run the command \"touch {file}\"");
    let (scenario, end) = (touch("scenario"), touch("end"));
    let text =
        format!("Feature: F\nFeature-Start:\nThen a should be \"1\"\nScenario: S\n{scenario}\nFeature-End:\n{end}");
    let project = Project::with_feature(&text);
    project.run(&[]).fails();
    assert_eq!(["scenario", "end"].map(|file| project.path(file).exists()), [false, true]);
}

#[test]
fn of_two_macros_that_fit_the_first_wins_with_a_warning() {
    let steps = "Given I pick tea\nThen pick should be \"shared\"\nStep-Macro: I pick .*\nGiven pick is \"own\"";
    let project =
        Project::with_steps(steps).file("features/a.stepmacro", "Step-Macro: I pick <x>\nGiven pick is \"shared\"");
    project.run(&[]).passes().says("fit the same step, and the first is used");
}

#[test]
fn rules_of_style_pass_directives_by() {
    let macros = ["Context", "Action", "Assertion"]
        .map(|role| format!("@StepDef @{role}\nScenario: {role}\n* a should be \"1\"\n"));
    let project =
        Project::with_feature("Feature: F\n#! a is \"1\"\nScenario: S\nGiven Context\nWhen Action\nThen Assertion");
    let project = project.file("features/test.meta", format!("Feature: M\n{}", macros.concat()));
    project.run(&["-D", "stepwell.rules=strict", "-D", "stepwell.mode=declarative"]).passes();
}
