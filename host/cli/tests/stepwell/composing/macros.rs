//! Steps that are defined by other steps.

use super::{run_with_probe, with_meta};
use crate::support::Project;

const BREW: &str = r#"@StepDef
Scenario: I brew "<drink>" for <guest>
  Given the cup is "$<drink> for $<guest>"
  Then <drink> should be "$<drink>""#;

#[test]
fn a_macro_takes_parameters_and_its_bindings_outlive_it() {
    let steps =
        |cup| format!("When I brew \"tea\" for Ada\nThen the cup should be \"{cup}\"\nAnd <drink> should be absent");
    with_meta(&steps("tea for Ada"), BREW).run(&[]).passes().says("1 passed");
    with_meta(&steps("tea for Bob"), BREW).run(&[]).fails();
}

#[test]
fn a_value_is_never_read_as_a_placeholder_or_a_quote() {
    let steps = "Given a is \"1\"\nWhen I brew \"${odd}\" for Ada\nThen the cup should be \"${odd} for Ada\"";
    with_meta(steps, BREW).run(&["-D", r#"odd=say "${$}{a}" $<guest>"#]).passes();
}

#[test]
fn only_the_innermost_macros_parameters_are_visible() {
    let meta = "@StepDef\nScenario: outer <a>\n* inner\n@StepDef\nScenario: inner\n* b is \"$<a>\"";
    with_meta("* outer 1", meta).run(&[]).fails().says("the macro \"inner\" has no parameter <a>");
    Project::with_steps("* a is \"$<b>\"\n* a should match regex \"\\$<b>\"").run(&[]).passes();
}

#[test]
fn a_doc_string_fills_the_last_parameter() {
    let meta = "@StepDef\nScenario: <name> reads \"<text>\"\n* $<name> is \"$<text>\"\n@StepDef\nScenario: plain\n* a is \"1\"";
    let lines = "\"\"\"\none \"1\"\ntwo\n\"\"\"";
    with_meta(&format!("* the note reads\n{lines}\n* the note should be\n{lines}"), meta).run(&[]).passes();
    with_meta(&format!("* plain\n{lines}"), meta).run(&[]).fails().says("this step takes no doc string");
}

#[test]
fn a_failure_shows_its_own_line_and_the_calls_that_led_there() {
    let meta = "@StepDef\nScenario: outer\n* inner 2\n@StepDef\nScenario: inner <n>\n* <n> should be \"1\"\n* the probe panics";
    let output = run_with_probe(&with_meta("* outer", meta), &[]);
    output.fails().says("--> features/test.meta:7").says("within features/test.meta:4: * inner 2");
    output.says("within features/test.feature:3: * outer").never_says("crashed");
}

#[test]
fn recursion_is_reported_with_its_chain() {
    let meta =
        "@StepDef\nScenario: start\n* ping\n@StepDef\nScenario: ping\n* pong\n@StepDef\nScenario: pong\n* ping twice";
    for arguments in [&[][..], &["--dry-run"]] {
        run_with_probe(&with_meta("* @Try start", meta), arguments).fails().says("the chain: ping -> pong -> ping");
    }
}

#[test]
fn a_macro_may_wrap_the_step_of_its_own_wording() {
    let meta = "@StepDef\nScenario: the user is \"<name>\"\n* the user is \"dear $<name>\"";
    with_meta("* the user is \"Ada\"\n* the user should be \"dear Ada\"", meta).run(&[]).passes();
}

#[test]
fn a_title_that_looks_like_a_wrapper_matches_whole() {
    let meta =
        "@StepDef\nScenario: I count\n* the probe tallies\n@StepDef\nScenario: I count twice\n* the probe passes";
    run_with_probe(&with_meta("* I count twice\n* the probe's tally should be 0", meta), &[]).passes();
}

#[test]
fn a_wrapper_around_a_macro_beats_a_parameter_that_would_swallow_it() {
    let meta = "@StepDef\nScenario: I count <what>\n* the probe tallies\n* <what> should be \"sheep\"";
    run_with_probe(&with_meta("* I count sheep twice\n* the probe's tally should be 2", meta), &[]).passes();
}

#[test]
fn a_wrappers_variables_reach_the_macros_within_it() {
    let meta = "@StepDef\nScenario: it is red\n* colour should be \"red\"";
    run_with_probe(&with_meta("* it is red given colour = \"red\"\n* colour should be absent", meta), &[]).passes();
}

#[test]
fn two_macros_that_fit_are_both_named_unless_one_swallows_quotes() {
    let define =
        |titles: [&str; 2]| titles.map(|title| format!("@StepDef\nScenario: {title}\n* a is \"$<a>\"\n")).concat();
    let output = with_meta("* I add milk to tea", &define(["I add <a> to tea", "I add milk to <a>"])).run(&[]);
    output.fails().says("more than one macro").says("test.meta:3: I add <a> to tea").says("test.meta:6");
    let meta = define([r#"I add "<a>""#, r#"I add "<a>" and "<b>""#]);
    with_meta("* I add \"x\" and \"y\"\n* a should be \"x\"", &meta).run(&[]).passes();
}

#[test]
fn a_faulty_definition_is_refused_at_its_line() {
    for (meta, message) in [
        ("@StepDef\nScenario: a <x>\n* b is \"\"\n@StepDef\nScenario: a <y>\n* b is \"\"", "is defined twice"),
        ("@StepDef\nScenario: a <x> <x>\n* b is \"\"", "<x> stands twice"),
        ("@StepDef\nScenario: <x>\n* b is \"\"", "would take any step"),
        ("@StepDef @DataTable(header='right')\nScenario: a\n* b is \"\"", "not a layout"),
    ] {
        with_meta("* b is \"\"", meta).run(&[]).is_refused().says(message).says("--> features/test.meta:");
    }
}

#[test]
fn a_macro_without_steps_does_not_pass() {
    with_meta("Then the order is stored", "@StepDef\nScenario: the order is stored")
        .run(&[])
        .fails()
        .says("has no steps");
}

#[test]
fn a_mistyped_call_is_shown_the_title() {
    with_meta("* I berw \"tea\" for Ada", BREW).run(&[]).fails().says("did you mean: I brew \"tea\" for");
}

#[test]
fn each_layout_of_a_table_gives_the_same_records() {
    let checks = "* name[2] should be \"price\"\n* data[2][item] should be \"scone\"\n* data[3][item] should be absent";
    for (layout, table) in [
        ("", "|item|price|\n|tea|3|\n|scone|2|"),
        ("(header='left')", "|item|tea|scone|\n|price|3|2|"),
        ("(horizontal='item,price')", "|tea|3|\n|scone|2|"),
        ("(vertical=\"item,price\")", "|tea|scone|\n|3|2|"),
    ] {
        let meta = format!(
            "@StepDef @DataTable{layout}\nScenario: the menu\n* the checks\n@StepDef\nScenario: the checks\n{checks}"
        );
        with_meta(&format!("* the menu\n{table}"), &meta).run(&[]).passes();
    }
}

#[test]
fn for_each_repeats_the_body_until_a_record_fails() {
    let meta = "@StepDef @ForEach @DataTable\nScenario: I list\n* all is \"${all ?: blank}${stepwell.table.record}${item}${data[item]} \"\n* item should not be \"x\"";
    with_meta("* I list\n|item|\n|a|\n|b|\n* all should be \"1aa 2bb \"", meta).run(&[]).passes();
    with_meta("* @Try I list\n|item|\n|x|\n|b|\n* all should be \"1xx \"", meta).run(&[]).passes();
    with_meta("* I list\n|item|\n* all should be absent", meta).run(&[]).passes();
}

#[test]
fn a_table_is_never_ignored() {
    with_meta("* I brew \"tea\" for Ada\n|a|", BREW).run(&[]).fails().says("takes no table").says("@DataTable");
    let meta = "@StepDef @DataTable(horizontal='a,b')\nScenario: pairs\n* c is \"\"";
    with_meta("* pairs", meta).run(&[]).fails().says("needs a table");
    with_meta("* pairs\n|1|2|3|", meta).run(&[]).fails().says("names 2 fields, but the table has 3");
}

#[test]
fn an_outline_runs_its_rows_at_each_call() {
    let meta = "@StepDef @Examples('more.csv')\nScenario Outline: I count\n* all is \"${all ?: blank}<n>${n}\"\nExamples:\n|n|\n|1|";
    with_meta("* I count\n* I count\n* all should be \"11221122\"", meta).file("more.csv", "n\n2").run(&[]).passes();
}

#[test]
fn a_dry_run_finds_undefined_steps_inside_macros_and_wrappers() {
    let meta = "@StepDef\nScenario: I try <it>\n* the probe panics\n* the probe $<it>\n* the probe flies";
    let output = run_with_probe(&with_meta("* I try swims twice\n* I try ${later}", meta), &["--dry-run"]);
    output
        .fails()
        .says("the probe swims")
        .says("features/test.meta:6")
        .never_says("crashed")
        .never_says("probe ${later}");
}

#[test]
fn a_step_can_read_where_it_runs() {
    let meta = "@StepDef\nScenario: I look\n* stepwell.macro.name should be \"I look\"\n* stepwell.scenario.name should be \"Test\"";
    with_meta("* I look\n* stepwell.feature.file should be \"features/test.feature\"", meta).run(&[]).passes();
    Project::with_steps("* stepwell.scenario.name is \"x\"").run(&[]).fails().says("keeps such names for itself");
}
