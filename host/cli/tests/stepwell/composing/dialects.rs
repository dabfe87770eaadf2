//! Packs that read another tool's files.

use super::in_order;
use crate::support::{Project, test_pack};

const TALE: &str = "Story: Tea\nChapter: One\n* a is \"1\"\nChapter: Two\n* a should be \"1\"\n";

fn project(granted: bool, tale: &str) -> Project {
    let pack = format!("[packs.stories]\npath = {:?}\nallow.dialect = {granted}", test_pack("stories"));
    Project::empty().file("stepwell.toml", pack).file("tales/tea.feature", tale)
}

#[test]
fn a_dialect_rewrites_files_and_supplies_defaults_that_give_way() {
    project(true, TALE).run(&["--uses", "stories"]).passes().says("2 passed");
    let output = project(true, TALE).run(&["--uses", "stories", "-D", "stories.memory=scenario"]);
    output.fails().says("tales/tea.feature:5");
}

#[test]
fn a_file_can_name_its_own_dialect() {
    let plain = "Feature: P\nScenario: A\n* a is \"1\"\nScenario: B\n* a should be absent";
    project(true, &format!("Uses: stories\n{TALE}"))
        .file("tales/z.feature", plain)
        .run(&["tales"])
        .passes()
        .says("4 passed");
}

#[test]
fn a_dialect_needs_a_grant_and_replaces_the_standard_packs() {
    project(false, TALE).run(&["--uses", "stories"]).is_refused().says("dialect = true");
    let output = project(true, &format!("{TALE}* the response status should be 200")).run(&["--uses", "stories"]);
    output.fails().says("the pack \"http\" defines it");
}

#[test]
fn a_flaw_is_shown_in_the_file_as_written() {
    let output = project(true, &format!("{TALE}Moral: drink tea")).run(&["--uses", "stories"]);
    output.is_refused().says("a story has no moral").says("tales/tea.feature:6:1").says("Moral: drink tea");
}

#[test]
fn a_feature_runs_once_for_each_variation() {
    let tale = "# told in spring\n# told in winter\nStory: S\nChapter: C\n* season should be \"${stories.season}\"\n* season should be \"spring\"";
    in_order(project(true, tale).run(&["--uses", "stories"]).fails(), &["C [spring]", "C [winter]", "1 passed"]);
}

#[test]
fn a_dialect_supplies_the_rows_of_a_bare_table() {
    let tale = |header| format!("Story: S\nChapter: Say <word>\n* word should be \"<word>\"\nExamples:\n| {header} |");
    in_order(
        project(true, &tale("each of hi ho")).run(&["--uses", "stories"]).passes(),
        &["Say hi", "Say ho", "2 passed"],
    );
    project(true, &tale("nothing")).run(&["--uses", "stories"]).fails().says("this is no list of words");
}
