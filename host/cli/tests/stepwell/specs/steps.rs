//! How a spec's steps get their values, and in which order they run.

use super::{names_run, with_spec, with_steps};

#[test]
fn a_value_reaches_a_pack_exactly_as_it_is_given() {
    let steps = r#"* the text is "a \"b\" \\ <c> {d}\n\te"
* the text should be <file:text.txt>"#;
    with_steps(steps).file("text.txt", "a \"b\" \\ <c> {d}\n\te").run(&[]).passes();
    with_steps(steps).file("text.txt", "a \"b\" \\ <c> {d}\n\tf").run(&[]).fails().says("specs/a.spec:4");
}

#[test]
fn a_value_loses_its_quotes_only_where_the_step_has_none() {
    let spec =
        "# A\n|n|\n|1|\n## B\n* I wait <n> milliseconds\n* I wait \"1\" milliseconds\n* x is <n>\n* x should be \"2\"";
    with_spec(spec).run(&[]).fails().says("specs/a.spec:8").says("but got '1'");
}

#[test]
fn an_unimplemented_step_fails_the_run() {
    with_steps("* I wiat 2 seconds").run(&[]).fails().says("specs/a.spec:3").says("did you mean: I wait 2 seconds");
}

#[test]
fn teardown_sees_the_row_and_runs_after_a_failed_context() {
    let spec = "# A\n|n|\n|one|\n|two|\n\n* x is <n>\n* x should be \"one\"\n## B\n* y is \"1\"\n___\n* z is <n>\n* z should be \"none\"";
    with_spec(spec).run(&[]).fails().says("x should be 'one' but got 'two'").says("z should be 'none' but got 'two'");
}

const ROWS: &str = "# A\n|n|\n|1|\n|2|\n## a<n>\n* x is <n>\n## b<n><m>\n|m|\n|x|\n|y|\n* x is <n>\n\
                    ## c<m>\n|m|\n|z|\n* x is <m>\n## d\n* x is \"1\"\n";

#[test]
fn scenarios_without_tables_run_first_and_then_the_rows_in_turn() {
    assert_eq!(names_run(&with_spec(ROWS), &[]), ["d", "cz", "a1", "b1x", "b1y", "a2", "b2x", "b2y"]);
}

#[test]
fn a_line_selects_its_scenario_or_its_row() {
    let project = with_spec(ROWS);
    assert_eq!(names_run(&project, &["specs/a.spec:6"]), ["a1", "a2"]);
    assert_eq!(names_run(&project, &["specs/a.spec:4"]), ["a2", "b2x", "b2y"]);
    assert_eq!(names_run(&project, &["specs/a.spec:10"]), ["b1y", "b2y"]);
}

#[test]
fn every_node_of_a_reported_spec_has_its_own_id() {
    let project = with_spec(ROWS);
    names_run(&project, &[]);
    let document = project.messages("run.ndjson", "gherkinDocument")[0].to_string();
    let mut ids: Vec<&str> = document.split("\"id\":\"").skip(1).map(|rest| rest.split('"').next().unwrap()).collect();
    ids.sort_unstable();
    assert!(ids.len() > 20 && ids.windows(2).all(|pair| pair[0] != pair[1]), "{ids:?}");
}

#[test]
fn a_macro_and_an_annotation_work_in_a_spec() {
    let meta = "Feature: M\n@StepDef\nScenario: I note \"<it>\"\nGiven x is \"$<it>\"\n";
    let steps = "* I note \"tea\"\n* @Try x should be \"jam\"\n* x should be \"milk\"";
    with_steps(steps).file("specs/a.meta", meta).run(&[]).fails().says("x should be 'milk' but got 'tea'");
}

#[test]
fn a_step_that_has_no_effect_is_warned_of() {
    let spec = "* x should be \"1\"\n# A\n## B\n* x is \"1\"";
    with_spec(spec).run(&[]).passes().says("this has no effect").says("specs/a.spec:1");
}
