//! The configuration file, annotations, custom scripts, and the focus.

use super::{project, run, shop};
use crate::support::Project;

fn at_path(path: &str) -> String {
    format!("Feature: A\nScenario: a\nGET \"echo\"\nlast result includes path: '{path}'\n")
}

#[test]
fn the_configuration_is_read_in_each_format_and_place() {
    let server = shop();
    let configurations = [
        (".api-bdd-test.yaml", format!("server: {server}\napp: /v\ncwd: ./checks"), "checks/features"),
        (".api-bdd-test.cson", format!("server: '{server}'\nroot: '/' + 'v' # joined\nfeatures: 'bdd'"), "bdd"),
        ("test/.api-bdd-test.json", format!(r#"{{"server": "{server}", "root": "/v", "features": "./f"}}"#), "test/f"),
    ];
    for (file, text, folder) in configurations {
        let project = Project::empty().file(file, text).file(&format!("{folder}/a.feature"), at_path("/v/echo"));
        project.run(&["--uses", "api-bdd"]).passes();
    }
}

#[test]
fn an_annotation_wins_over_the_file_and_an_option_over_both() {
    let project = project().file("test/features/a.feature", format!("@root=/own\n{}", at_path("/own/echo")));
    project.run(&[]).passes();
    project.run(&["-D", "api-bdd.root=/given"]).fails().says("/given/echo");
}

#[test]
fn a_feature_can_name_the_dialect_and_its_server() {
    let named = format!("Uses: api-bdd\n@server={}\n@root=v\n{}", shop(), at_path("/v/echo"));
    Project::with_feature(&named).run(&[]).passes();
    Project::with_feature(&at_path("/echo")).run(&["--uses", "api-bdd"]).fails().says("no server is named");
}

#[test]
fn a_mistake_in_the_configuration_is_named() {
    let run = |config: &str| project().file(".api-bdd-test.yml", config).file("a.feature", at_path("")).run(&["."]);
    run("server: 3000").is_refused().says(".api-bdd-test.yml").says("\"server\" must be a text");
    run("defaultLib: false").is_refused().says("stepwell pack new --lang js");
    run("sever: http://localhost").fails().says("the key \"sever\", which means nothing");
}

#[test]
fn a_custom_step_is_an_error_that_names_the_scripts() {
    let project = project()
        .file("test/libs/tea.lib.js", "")
        .file("test/steps/chinese/a.steps.coffee", "")
        .file("test/features/a.feature", "Feature: A\nScenario: a\nGiven a pot of tea\n");
    for arguments in [&[][..], &["--dry-run"]] {
        let output = project.run(arguments);
        output.fails().says("test/libs/tea.lib.js, test/steps/chinese/a.steps.coffee) are not supported");
        assert_eq!(output.text().matches("stepwell pack new --lang js").count(), 2, "{}", output.text());
    }
}

#[test]
fn a_focus_is_warned_of_and_can_be_turned_off() {
    let feature = "Feature: A\n@only\nScenario: a\nGET \"echo\"\nScenario: b\nGET \"echo\"\nlast status is 500\n";
    let project = project().file("test/features/a.feature", feature);
    project.run(&[]).passes().says("leaves out 1").says("a.feature:3:1");
    project.run(&["-D", "stepwell.focus-tags="]).fails();
    project.run(&["test/features/a.feature:5"]).fails();
}

#[test]
fn a_key_named_where_stays_in_its_block() {
    let steps = "GET \"echo\":\n---\nquery: filter:\n  where:\n    id: 1\n---\nlast result includes query: filter:";
    run(&format!("Feature: A\nScenario: a\n{steps} '{{\"where\":{{\"id\":1}}}}'\n")).passes();
}

#[test]
fn the_password_and_the_token_are_masked() {
    let steps = "login user: 'clerk', password: 'tea-for-two'\nGET \"echo\"\nlast status is 500";
    run(&format!("Feature: A\nScenario: a\n{steps}\n")).fails().says("authorization").never_says("token-of-the-clerk");
    let steps = "login user: 'clerk', password: 'tea-for-two'\nexpect the stored 'tea-for-two' equal 1";
    run(&format!("Feature: A\nScenario: a\n{steps}\n")).fails().never_says("tea-for-two");
}

#[test]
fn an_option_that_is_not_sent_is_warned_of() {
    run("Feature: A\nScenario: a\nGET \"echo\": headers: a: 1\n").passes().says("no option \"headers\"");
}
