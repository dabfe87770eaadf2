//! Annotations on steps, and accumulated errors.

use super::{run_with_probe, with_meta};
use crate::support::{Output, Project};

fn run(steps: &str, arguments: &[&str]) -> Output {
    run_with_probe(&Project::with_steps(steps), arguments)
}

/// A last step that shows in the output if it is reached.
const REACHED: &str = "* reached should be \"\"";
const SHOWS: &str = "\"reached\" is not defined";

#[test]
fn the_assertion_mode_decides_what_follows_a_failure() {
    let mode = |name: &str| format!("stepwell.assertions={name}");
    for (annotation, default, goes_on, passes) in [
        ("", "hard", false, false),
        ("@Soft", "hard", true, false),
        ("@Sustained", "hard", true, true),
        ("", "soft", true, false),
        ("", "sustained", true, true),
        ("@Hard", "sustained", false, false),
    ] {
        let (step, arguments) = (format!("* {annotation} the probe fails"), ["-D", &mode(default)]);
        run(&step, &arguments).exits(i32::from(!passes)).says("the probe's number");
        let output = run(&format!("{step}\n{REACHED}"), &arguments);
        assert_eq!(output.text().contains(SHOWS), goes_on, "{annotation} {default}");
    }
}

#[test]
fn only_assertions_can_be_soft_or_sustained() {
    run(&format!("* @Sustained missing should be \"1\"\n{REACHED}"), &[]).fails().never_says(SHOWS);
}

#[test]
fn a_failure_keeps_its_mode_on_the_way_out_of_a_macro() {
    let meta =
        "@StepDef\nScenario: softly\n* @Soft the probe fails\n@StepDef\nScenario: firmly\n* @Hard the probe fails";
    run_with_probe(&with_meta(&format!("* softly twice\n{REACHED}"), meta), &[]).fails().says(SHOWS);
    let firm = with_meta(&format!("* firmly\n{REACHED}"), meta);
    run_with_probe(&firm, &["-D", "stepwell.assertions=sustained"]).fails().never_says(SHOWS);
}

#[test]
fn errors_accumulate_once_each() {
    let meta = "@StepDef\nScenario: I check\n* @Sustained the probe fails @Message('one')\n* @Try the probe fails";
    let steps =
        "* I check\n* @Sustained the probe fails @Message(\"two\")\n* stepwell.errors should be '[\"one\",\"two\"]'";
    let steps = steps.replace("'[", "\n\"\"\"\n[").replace("]'", "]\n\"\"\"");
    run_with_probe(&with_meta(&format!("{steps}\n* stepwell.scenario.failure should be blank"), meta), &[]).passes();
}

#[test]
fn try_tolerates_a_failure_but_not_a_mistake() {
    run("* @Try the probe fails\n* @Try missing should be \"1\"", &[]).passes().says("tolerated");
    run("* @Try the probe flies", &[]).fails().says("not defined");
    run("* @Try the probe is pending", &[]).fails();
}

#[test]
fn finally_runs_after_a_failure_and_does_not_hide_it() {
    run("* the probe fails\n* the probe panics\n* @Finally reached should be \"\"", &[])
        .fails()
        .says(SHOWS)
        .never_says("crashed");
    run("* the probe fails\n* @Finally the probe passes", &[]).fails();
}

#[test]
fn message_rewords_an_assertion_and_keeps_the_facts() {
    let output = run("* a is \"tea\"\n* a should be \"milk\"  @Message('we ran out of ${a}')", &[]);
    output.fails().says("error: we ran out of tea").says("milk");
}

#[test]
fn timeout_shortens_or_lengthens_one_step() {
    run("* @Timeout('100ms') the probe loops forever", &[]).fails().says("still running");
    run("* @Timeout('${long}') the probe sleeps 3000 ms", &["--timeout", "2s", "-D", "long=1m"]).passes();
    run("* @Timeout('soon') the probe passes", &[]).fails().says("in @Timeout");
}

#[test]
fn eager_and_lazy_fix_when_a_value_is_computed() {
    for (annotation, first, second) in [("", "B", "C"), ("@Lazy", "B", "B"), ("@Eager", "A", "A")] {
        let bind = format!("* word is \"a\"\n* {annotation} the probe binds \"loud\" to a shout of \"word\"");
        let read =
            format!("* word is \"b\"\n* loud should be \"{first}\"\n* word is \"c\"\n* loud should be \"{second}\"");
        run(&format!("{bind}\n{read}"), &["-D", "unused=1"]).passes();
    }
}

#[test]
fn an_unknown_or_contradictory_annotation_is_an_error() {
    run("* @Eagr a is \"1\"", &[]).fails().says("no annotation @Eagr").says("did you mean @Eager?");
    run("* @Soft @Hard the probe passes", &[]).fails().says("both @Soft and @Hard");
    with_meta("* @Ada logs in", "@StepDef\nScenario: <user> logs in\n* <user> should be \"@Ada\"").run(&[]).passes();
}

#[test]
fn dry_run_supplies_stand_ins_that_a_real_run_ignores() {
    let steps = |values: &str| format!("* how is \"passes\"\n* the probe ${{how}} @DryRun(name='how', value={values})");
    run(&steps("['passes','fails']"), &["--dry-run"]).passes();
    run(&steps("['passes','flies']"), &["--dry-run"]).fails().says("the probe flies");
    run(&steps("'flies'"), &[]).passes();
}
