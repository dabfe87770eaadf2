//! The `karate` dialect.

mod calls;
mod checks;
mod lifecycle;
mod requests;

use crate::support::{Output, Project, run_features};

fn run(project: &Project, arguments: &[&str]) -> Output {
    project.run(&[&["--uses", "karate"], arguments].concat())
}

fn run_steps(steps: &str) -> Output {
    run(&Project::with_steps(steps), &[])
}

#[test]
fn its_own_features_pass() {
    run_features("karate", &["--uses", "karate"]).passes().never_says("skipped");
}

#[test]
fn a_maven_project_runs_without_arguments() {
    let project = Project::empty()
        .file("src/test/java/karate-config.js", "function fn() { return { tea: read('classpath:tea.json') } }")
        .file("src/test/resources/tea.json", "{ name: 'green' }")
        .file("src/test/java/shop/a.feature", "Feature:\n@quick\nScenario:\n* match tea.name == 'green'")
        .file("src/test/java/shop/b.feature", "Feature:\nScenario:\n* match tea.name == 'black'");
    run(&project, &[]).fails().says("1 passed, 1 failed");
    run(&project, &["-Dkarate.options=--tags @quick classpath:shop"]).passes().says("1 passed");
}

#[test]
fn mistakes_say_what_to_do() {
    run_steps("* def a=1").fails().says("1 undefined");
    run_steps("* def url = 1").fails().says("is a reserved name");
    run_steps("* def a.b = 1").fails().says("use `set`");
    run_steps("* set a.b = 1").fails().says("def a = {}");
    run_steps("* match a").fails().says("this match has no operator");
    run_steps("* configure reuseConnections = true").fails().says("no configure key \"reuseConnections\"");
    run_steps("* configure readTimeout = 'long'").fails().says("needs a number of milliseconds");
    run_steps("* def a = read('none.json')").fails().says("looked for: features/none.json");
    run_steps("* karate.forEach(null, read)").fails().says("cannot go through null");
    run_steps("* method get").fails().says("the request has no URL");
    run_steps("* status 200").fails().says("there is no response yet");
    run_steps("* driver 'about:blank'").fails().says("`driver` is not supported");
    run_steps("* karate.render('a.html')").fails().says("`karate.render` is not supported");
    run_steps("* def a =\n\"\"\"\n{}").is_refused().says("test.feature:4:1").says("never closed");
}

#[test]
fn an_expression_that_throws_a_syntax_error_runs_once() {
    let steps = "* def calls = []\n* configure continueOnStepFailure = { enabled: true, keywords: ['def'] }
        * def a = calls.push(1) + JSON.parse('{')\n* print 'calls:', calls.length\n* assert false";
    run_steps(steps).fails().says("calls: 1");
}
