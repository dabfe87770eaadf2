//! Runs that take their rows from files.

use super::in_order;
use crate::support::Project;

const CSV: &str = "item,price\ntea,3\n\"O'Hara's scone\",2\n";
const JSON: &str = r#"[{"item": "tea", "price": 3}, {"item": "O'Hara's scone", "price": 2}]"#;

fn outline(tag: &str, steps: &str) -> Project {
    Project::with_feature(&format!("Feature: F\n{tag}\nScenario Outline: Buy <item>\n{steps}"))
        .file("features/menu.csv", CSV)
        .file("menu.json", JSON)
}

#[test]
fn each_feature_runs_once_for_each_input_record() {
    let feature = "Feature: F\nScenario: Buy ${item} ${unknown}\n* a is \"${stepwell.record.number}${price}\"\n* a should be \"13\"";
    for (file, content) in [("menu.csv", CSV), ("menu.JSON", JSON)] {
        let output = Project::with_feature(feature).file(file, content).run(&["--input-data", file]);
        in_order(output.fails(), &["Buy tea ${unknown}", "Buy O'Hara's scone", "\"22\"", "1 passed"]);
    }
}

#[test]
fn input_that_is_missing_empty_or_broken_is_refused() {
    let project =
        Project::with_steps("* a is \"\"").file("empty.csv", "item\n").file("late.json", "[{\"a\": 1},\n{\"a\": ]");
    project.run(&["--input-data", "none.csv"]).is_refused().says("cannot read the data file none.csv");
    project.run(&["--input-data", "empty.csv"]).is_refused().says("holds no record");
    project.run(&["--input-data", "late.json"]).is_refused().says("late.json:2:").says("1 passed");
}

#[test]
fn an_outline_takes_rows_from_files_after_its_own() {
    let steps = "* item should be \"<item>\"\n* price should not be \"2\"\nExamples:\n|item|price|\n|jam|1|";
    let project = outline("@Examples('menu.csv') @Examples(file=\"menu.json\")", steps);
    in_order(project.run(&["--jobs", "1"]).fails(), &["Buy jam", "Buy tea", "Buy O'Hara's", "Buy tea", "3 passed"]);
    project.run(&["--name", "tea", "--jobs", "3"]).passes().says("2 passed");
    project.run(&["--name", "caviar"]).is_refused().says("nothing to run");
}

#[test]
fn rows_can_be_prefixed_filtered_and_required() {
    let tag = |filter: &str| format!("@Examples(file='menu.csv',prefix='m.',where=\"{filter}\",required=true)");
    let steps = "* m.price should be \"2\"\n* m.item should be \"<m.item>\"";
    outline(&tag("'${m.item}'!='${skipped}'"), steps).run(&["-D", "skipped=tea"]).passes().says("1 passed");
    outline(&tag("${m.price}>9"), steps)
        .run(&[])
        .fails()
        .says("gives no row, and one is required")
        .says("test.feature:2");
    outline(&tag("'${m.itme}'=='tea'"), steps).run(&[]).fails().says("did you mean \"m.item\"?");
}

#[test]
fn a_faulty_examples_tag_never_passes() {
    outline("@Examples('none.csv')", "* a is \"\"").run(&[]).fails().says("there is no data file none.csv");
    outline("@Examples(path='menu.csv')", "* a is \"\"").run(&[]).is_refused().says("takes no \"path\"");
    outline("@Examples('empty.csv')", "* a is \"\"")
        .file("empty.csv", "item\n")
        .run(&[])
        .is_refused()
        .says("nothing to run");
}

#[test]
fn data_can_be_trimmed_and_read_only() {
    let project = Project::with_steps("* item should be \"tea\"\n* item is \"jam\"").file("in.csv", "item\n tea \n");
    project.run(&["-i", "in.csv"]).fails();
    project.run(&["-i", "in.csv", "-D", "stepwell.data.trim=true"]).passes();
    project
        .run(&["-i", "in.csv", "-D", "stepwell.data.trim=true", "-D", "stepwell.data.read-only=true"])
        .fails()
        .says("read-only");
}

#[test]
fn records_are_read_as_a_stream() {
    // The file is far larger than what a run reads ahead, and its end is broken.
    let rows = format!("[{}{{\"n\": ]", "{\"n\": 1},".repeat(200_000));
    let project = Project::with_steps("* n should be \"2\"").file("in.json", rows);
    project.run(&["--input-data", "in.json", "--fail-fast"]).fails().says("1 failed").never_says("in.json:");
}
