//! `stepwell check`.

use super::GREETING;
use crate::servers::scripted::Server;
use crate::support::{Output, Project, repository, test_pack};

fn check(project: &Project) -> Output {
    project.stepwell(&["check"])
}

#[test]
fn a_misspelt_step_is_found_with_its_line_and_column_and_nothing_runs() {
    let server = Server::ok();
    let steps =
        format!("    Given I write \"x\" to \"ran.txt\" file\n    And I send a GET request to \"{}\"", server.url);
    check(&Project::with_steps(&steps)).passes().says("Checked 1 scenario in 1 file: no problems");

    let project =
        Project::with_steps(&format!("{steps}\n    When I wiat 2 seconds\n    Then nothing is known of this"));
    let found = check(&project);
    found.fails().says("features/test.feature:5:5").says("did you mean: I wait 2 seconds").says("test.feature:6:5");
    found.says("2 errors, 0 warnings");
    assert!(server.received().is_empty() && !project.path("ran.txt").exists());
}

#[test]
fn every_file_is_checked_whatever_the_projects_tags_and_each_mistake_is_told_once() {
    let rows = "Feature: F\n@manual\nScenario Outline: S\n* I wiat <n> seconds\nExamples:\n| n |\n| 1 |\n| 2 |";
    let project = Project::with_feature(rows)
        .file("features/a.feature", "Feature: A\nScenario: S\n* a is \"1\"\n| a |\n| a | b |")
        .file("stepwell.toml", "tags = \"not @manual\"\nfail-fast = true");
    check(&project).is_refused().says("a.feature:5:").says("test.feature:4:1").says("2 errors");
    project.stepwell(&["check", "features/test.feature"]).fails().never_says("a.feature");
    check(&Project::empty()).is_refused().says("no features/");
    check(&Project::with_feature("Feature: Empty")).is_refused().says("no scenario");
    check(&Project::with_feature("Feature: Words\n@StepDef\nScenario: I rest\n* a is \"1\""))
        .is_refused()
        .says("the files hold no scenario");
}

#[test]
fn an_ambiguous_step_names_both_meanings() {
    let macros = "@StepDef\nScenario: I take <a> tea\n* a is \"1\"\n@StepDef\nScenario: I take green <b>\n* a is \"1\"";
    let project = Project::with_steps(&format!("* I take green tea\n{macros}"));
    check(&project).fails().says("more than one macro").says("I take <a> tea").says("I take green <b>");
}

#[test]
fn missing_files_are_found() {
    check(&Project::with_feature("@Import('gone.meta')\nFeature: F\nScenario: S\n* a is \"1\""))
        .is_refused()
        .says("gone.meta");
    check(&Project::with_feature("Feature: F\n@Examples('gone.csv')\nScenario: S\n* a is \"1\""))
        .fails()
        .says("gone.csv");

    let project = Project::with_steps(
        r#"* a is defined by file "gone.txt"
           * I set request body from "gone.json"
           * I update the shop database by sql file "gone.sql"
           * b is defined by file "here.txt"
           * c is defined by file "${name}.txt"
           * I write "x" to "made.txt" file
           * d is defined by file "made.txt""#,
    );
    let project = project.file("here.txt", "");
    check(&project).passes().says("no file gone.txt").says("gone.json").says("gone.sql").says("0 errors, 3 warnings");
    project.stepwell(&["check", "--strict"]).fails();

    let reads = "* def a = read('gone.json')\n* def b = read('classpath:here.json')\n* def c = read('beside.json')";
    let project = Project::with_steps(reads).file("src/test/java/here.json", "1").file("features/beside.json", "1");
    project.stepwell(&["check", "--uses", "karate", "features"]).passes().says("no file gone.json").says("1 warning");
}

#[test]
fn a_request_that_the_project_has_not_decided_on_is_an_error() {
    let toml = |allow: &str| {
        format!("uses = [\"probe\"]\n[packs.probe]\npath = {:?}\n[packs.probe.allow]\n{allow}", test_pack("probe"))
    };
    let decided = "read = []\nenv = []\nscript = false\nshare = []\n";
    let project = Project::with_steps("* the probe passes").file("stepwell.toml", toml(decided));
    check(&project).fails().says("test.feature:3:1").says("[packs.probe.allow]").says("net = [\"*\"]").says("1 error");
    check(&project.file("stepwell.toml", toml(&format!("{decided}net = [\"localhost\"]")))).passes();
}

#[test]
fn an_unused_macro_is_a_warning_and_its_steps_are_still_matched() {
    let spare = "@StepDef\nScenario: I rest <n> and <how>\n* I wait $<n> seconds\n* I $<how>\n";
    let project = Project::with_steps("* I greet \"you\"").file("features/test.meta", format!("{GREETING}{spare}"));
    check(&project).passes().says("no scenario uses the macro \"I rest <n> and <how>\"").says("0 errors, 1 warning");
    project.stepwell(&["check", "features"]).passes().says("no problems");

    let project = project.file("features/test.meta", format!("{GREETING}{spare}* I wiat 2 seconds\n"));
    check(&project).fails().says("features/test.meta:10:1");
    project.stepwell(&["check", "features/test.meta"]).fails().says("features/test.meta:10:1").says("1 error");
}

#[test]
fn specs_and_concepts_are_checked() {
    let project = Project::empty()
        .file("specs/a.spec", "# A\n## S\n* Rest \"1\"\n* I wiat 2 seconds\n")
        .file("specs/a.cpt", "# Rest <n>\n* I wait <n> seconds\n\n# Idle <n>\n* I wait <n> seconds\n");
    check(&project).fails().says("specs/a.spec:4:1").says("the concept \"Idle <n>\"").says("1 error, 1 warning");
}

#[test]
fn no_secret_is_shown() {
    let project = Project::with_steps("* I wiat for earl-grey\n* earl-grey is defined by file \"gone.txt\"");
    project.stepwell(&["check", "-D", "password:masked=earl-grey"]).fails().says("1 warning").never_says("earl-grey");
}

#[test]
fn the_demo_has_no_mistakes() {
    Output::of(Project::empty().command().current_dir(repository().join("demo")).args(["check", "--strict"])).passes();
}

#[test]
fn the_list_of_steps_has_the_projects_macros() {
    let project = Project::with_steps("* I greet \"you\"").file("features/test.meta", GREETING);
    project.stepwell(&["steps", "greet"]).passes().says("I greet \"<name>\"").says("Says hello.").says("test.meta:3");
    project.stepwell(&["steps", "wait"]).passes().never_says("I greet");
}
