//! Which scenarios pass, fail and are skipped. The expected verdicts are model-labelled from Gwen's manual and source,
//! and not confirmed by running Gwen.

use super::{LENIENT, run};
use crate::support::Project;

const META: &str = r#"Feature: Meta
    @StepDef @Context
    Scenario: a kettle
      Given the water is "cold"
    @StepDef @Action
    Scenario: it boils
      Given the water is "hot"
    @StepDef @Assertion
    Scenario: it is "<state>"
      Then the water should be "$<state>"
    @StepDef
    Scenario: it whistles
      Given the sound is "shrill""#;

const SOUND: &str = "Given a kettle\nWhen it boils\nThen it is \"hot\"";
const WRONG: &str = "Given a kettle\nWhen it boils\nThen it is \"cold\"";

/// Gives a letter for each scenario: P if it passed, F if it failed and S if it was skipped.
fn verdicts(arguments: &[&str], scenarios: &[&str]) -> String {
    let scenarios: String = scenarios.iter().map(|steps| format!("Scenario: s\n{steps}\n")).collect();
    let project = Project::with_feature(&format!("Feature: Kettle\n{scenarios}")).file("features/test.meta", META);
    run(&project, &[arguments, &["--report", "junit=out.xml"]].concat(), &[]);
    let letter = |case: &str| match (case.contains("<failure") || case.contains("<error"), case.contains("<skipped")) {
        (true, _) => 'F',
        (_, true) => 'S',
        _ => 'P',
    };
    project.read("out.xml").split("<testcase").skip(1).map(letter).collect()
}

#[test]
fn by_default_features_are_strict_and_declarative() {
    let broken = [
        "Given a kettle\nThen it is \"cold\"",
        "When it boils\nThen it is \"hot\"",
        "Given a kettle\nWhen it boils\nThen it is \"hot\"\nWhen it boils",
        "Given it boils\nWhen it boils\nThen it is \"hot\"",
        "Given a kettle\nWhen it whistles\nThen it is \"cold\"",
        "Given a kettle\nWhen it boils\nThen the water should be \"hot\"",
    ];
    let all = [&[SOUND], &broken[..]].concat();
    assert_eq!(verdicts(&["-Dgwen.feature.failfast.enabled=false"], &all), "PFFFFFF");
    assert_eq!(verdicts(&LENIENT, &all), "PPPPPPP");
}

#[test]
fn a_hard_failure_skips_the_rest_of_the_feature() {
    let scenarios = [SOUND, WRONG, SOUND];
    assert_eq!(verdicts(&[], &scenarios), "PFS");
    assert_eq!(verdicts(&["-Dgwen.feature.failfast.enabled=false"], &scenarios), "PFP");
    assert_eq!(verdicts(&["-Dgwen.assertion.mode=soft"], &scenarios), "PFP");
    assert_eq!(verdicts(&["-Dgwen.assertion.mode=sustained"], &scenarios), "PPP");
}

#[test]
fn bindings_last_for_the_feature_unless_a_setting_says_otherwise() {
    let scenarios = ["Given a kettle", "Then it is \"cold\""];
    assert_eq!(verdicts(&LENIENT, &scenarios), "PP");
    assert_eq!(verdicts(&[LENIENT[0], LENIENT[1], "-Dgwen.state.level=scenario"], &scenarios), "PF");
}

#[test]
fn only_an_assertion_can_be_sustained_and_a_step_can_change_the_mode() {
    let scenarios = [
        "Given a kettle\nAnd my gwen.assertion.mode setting is \"sustained\"\nThen it is \"hot\"",
        "Then @Hard it is \"hot\"",
        "Then the milk should be \"hot\"",
        "Given x is defined by js \"null.x\"\nThen x should be blank",
        "Then @Try the milk should be \"hot\"",
        "Given I reset my gwen.assertion.mode setting\nThen it is \"hot\"",
    ];
    assert_eq!(verdicts(&[LENIENT[0], LENIENT[1], "-Dgwen.feature.failfast.enabled=false"], &scenarios), "PFFFPF");
}

#[test]
fn a_dry_run_runs_nothing_and_finds_undefined_steps_within_wrappers() {
    let scenarios =
        [WRONG, "When it biols if the water is defined", "When it ${verb} @DryRun(name='verb',value='sings')"];
    assert_eq!(verdicts(&[LENIENT[0], LENIENT[1], "--dry-run"], &scenarios), "SFF");
}
