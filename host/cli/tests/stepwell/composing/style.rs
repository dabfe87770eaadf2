//! The settings that change how scenarios are run and may be written.

use super::{run_with_probe, with_meta};
use crate::support::Project;

const STRICT: [&str; 2] = ["-D", "stepwell.rules=strict"];
const GOOD: &str = "Given a is \"1\"\nWhen I wait 1 millisecond\nAnd the probe tallies twice\nThen a should be \"1\"\nBut the probe passes";

#[test]
fn strict_rules_want_given_when_then_in_order() {
    run_with_probe(&Project::with_steps(GOOD), &STRICT).passes();
    let project = Project::with_steps(&format!("{GOOD}\nWhen I wait 1 millisecond"));
    run_with_probe(&project, &[]).passes();
    run_with_probe(&project, &STRICT).fails().says("they run: Given, When, Then, When").says("test.feature:2");
}

#[test]
fn strict_rules_want_each_step_to_be_of_its_keywords_kind() {
    let project = Project::with_steps(&GOOD.replace("the probe tallies twice", "the probe passes twice"));
    run_with_probe(&project, &STRICT).fails().says("an assertion stands where an action is expected");
    let project = |tag| {
        with_meta(
            &GOOD.replace("a is \"1\"", "all is set"),
            &format!("@StepDef {tag}\nScenario: all is set\nWhen a is \"1\""),
        )
    };
    run_with_probe(&project("@Context"), &STRICT).passes();
    run_with_probe(&project("@Action"), &STRICT).fails().says("an action stands where context is expected");
    run_with_probe(&project(""), &STRICT).fails().says("does not say what it is for");
}

#[test]
fn declarative_mode_keeps_packs_steps_and_macros_out_of_features() {
    let (mode, definition) =
        (["-D", "stepwell.mode=declarative"], "@StepDef\nScenario: all is well\n* the probe passes");
    run_with_probe(&with_meta("* all is well twice", definition), &mode).passes();
    run_with_probe(&Project::with_steps("* the probe passes twice"), &mode).fails().says("may call only macros");
    let project = Project::with_steps(&format!("* all is well\n{definition}"));
    run_with_probe(&project, &[]).passes();
    run_with_probe(&project, &mode).is_refused().says("may not define a macro");
}

#[test]
fn state_can_last_for_the_feature_but_never_reaches_the_next() {
    let first =
        "* a is \"1\"\n* the probe counts call 1\nScenario: Next\n* a should be \"1\"\n* the probe counts call 2";
    let project = Project::with_steps(first)
        .file("features/z.feature", "Feature: Z\nScenario: S\n* a should be absent\n* the probe counts call 1");
    run_with_probe(&project, &["-D", "stepwell.state=feature", "--jobs", "3"]).passes().says("3 passed");
    run_with_probe(&project, &[]).fails().says("\"a\" is not defined");
}

#[test]
fn a_hard_failure_can_skip_the_rest_of_its_feature() {
    let project =
        Project::with_steps("* @Soft the probe fails\nScenario: B\n* the probe fails\nScenario: C\n* the probe passes");
    run_with_probe(&project, &["-D", "stepwell.skip-after-failure=true"]).fails().says("2 failed").says("1 skipped");
}

#[test]
fn tags_can_be_excluded_whatever_is_selected_and_a_rule_can_replace_the_background() {
    let feature = "Feature: F\nBackground:\n* a is \"1\"\n@Ignore\nScenario: No\n* b should be \"\"\n\
                   Rule: R\nBackground:\n* c is \"\"\nScenario: S\n* a should be absent";
    let settings = "[settings.stepwell]\nexclude-tags = \"@Ignore\"\nrule-background = \"replaces\"";
    Project::with_feature(feature).file("stepwell.toml", settings).run(&[]).passes().says("1 passed");
    Project::with_feature(feature).run(&[]).fails().says("2 failed");
}

#[test]
fn a_mistyped_setting_of_the_runner_is_refused() {
    let project = Project::with_steps("* a is \"\"");
    project.run(&["-D", "stepwell.state=run"]).is_refused().says("choose from: scenario, feature");
    project
        .file("stepwell.toml", "settings.stepwell.stat = \"feature\"")
        .run(&[])
        .is_refused()
        .says("\"stepwell.state\"?");
}
