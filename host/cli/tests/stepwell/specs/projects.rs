//! A project of specs as a whole: its files, environments and tags.

use super::{names_run, with_spec, with_steps};
use crate::support::{Output, Project};

const PROSE: &str = "# About\n## Running\n* Start the shop\n";

#[test]
fn a_broken_spec_is_reported_and_the_others_run() {
    let project = with_steps("* x is \"open").file("specs/b.MD", "B\n=\nC\n-\n* x is \"1\"");
    project.run(&[]).is_refused().says("specs/a.spec:3:8").says("not closed").says("1 passed");
}

#[test]
fn markdown_for_people_is_not_taken_for_a_spec() {
    let project = Project::with_steps("Given x is \"1\"")
        .file("features/README.md", PROSE)
        .file("features/notes.md", PROSE)
        .file("features/data/origin.md", PROSE)
        .file("specs/README.md", PROSE)
        .file("specs/a.md", "# A\n## Spec\n* x is \"1\"")
        .file("CHANGES.md", PROSE);
    assert_eq!(names_run(&project, &[]), ["Test"]);
    assert_eq!(names_run(&project, &["."]), ["Test", "Spec"]);
    project.run(&["features/notes.md"]).fails().says("this step is not defined");
}

#[test]
fn properties_name_the_folders_and_the_extensions() {
    let project = with_steps("* unknown")
        .file("env/default/a.properties", "gauge_specs_dir = checks\ngauge_spec_file_extensions = .txt")
        .file("checks/a.txt", "# A\n## Text\n* x is \"1\"")
        .file("checks/b.spec", PROSE);
    assert_eq!(names_run(&project, &[]), ["Text"]);
}

#[test]
fn the_first_environment_to_give_a_property_wins_unless_the_process_does() {
    let project = with_steps("* x is \"${all}\"\n* x should be \"?\"")
        .file("env/default/a.properties", "all = ${a}${b}${c}${SHOP}-${gauge_environment}\na = 0\nb = 0\nc = 0")
        .file("env/one/deep/a.properties", "a = 1")
        .file("env/two/a.properties", "a = 2\nb = 2");
    let run = |arguments: &[&str], c: &str| {
        Output::of(project.command().arg("run").args(arguments).env("SHOP", "s").env("c", c))
    };
    run(&[], "").says("got '000s-default'");
    run(&["--env", "one,two"], "p").says("got '12ps-one,two'");
    run(&["--env", "two", "-D", "b=d"], "").says("got '2d0s-two'");
    run(&["--env", "three"], "").is_refused().says("there is no environment called \"three\"");
}

#[test]
fn a_property_that_cannot_be_resolved_stops_the_run() {
    for (properties, says) in [("a = ${nowhere}", "\"nowhere\" is not defined"), ("a=${b}\nb=${a}", "refers to itself")]
    {
        let project = with_steps("* x is \"1\"").file("env/default/a.properties", properties);
        project.run(&[]).is_refused().says(says).says("env/default/a.properties");
    }
}

#[test]
fn the_manifest_moves_the_environments() {
    let project = with_steps("* x is \"${a}\"").file("conf/default/a.properties", "a = 1");
    project.run(&[]).fails();
    project.file("manifest.json", r#"{"EnvironmentDir": "conf"}"#).run(&[]).passes();
}

#[test]
fn tags_are_selected_as_gauge_selects_them() {
    let project = with_spec(
        "# A\ntags: Shop, Import\n## a\ntags: out doors, Examples\n* x is \"1\"\n## b\n* x is \"1\"\ntags: slow\n## c\n* x is \"1\"",
    );
    let selected = |expression| names_run(&project, &["--tags", expression]).concat();
    assert_eq!(selected("shop, !slow"), "ac");
    assert_eq!(selected("Out Doors | SLOW"), "ab");
    assert_eq!(selected("slow, shop | outdoors"), "ab");
    assert_eq!(selected("@slow,@examples"), "ab");
    project.run(&["--tags", "shop", "-D", "allow_case_sensitive_tags=true"]).is_refused().says("nothing to run");
}

#[test]
fn many_specs_load_with_few_open_files() {
    let add = |project: Project, number| project.file(&format!("specs/{number}.spec"), "# A\n## B\n* x is \"1\"");
    let project = (0..2000).fold(Project::empty(), add);
    let mut command = std::process::Command::new("sh");
    command.args(["-c", "ulimit -n 64 && exec \"$0\" run --dry-run -q", env!("CARGO_BIN_EXE_stepwell")]);
    Output::of(command.current_dir(project.path(""))).passes().says("2000 ");
}
