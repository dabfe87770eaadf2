//! Called features and functions, and what is called only once.

use super::run;
use crate::servers::scripted::Server;
use crate::support::Project;

const PING: &str = "@ignore\nFeature:\nScenario:\n* url server\n* method get\n* def token = 'abc'";

fn with_server(project: Project, server: &Server) -> Project {
    project.file("karate-config.js", format!("() => ({{ server: '{}' }})", server.url))
}

#[test]
fn a_failure_shows_the_step_of_the_called_feature() {
    let project = Project::with_steps("* call read('other.feature') [{ n: 1 }, { n: 2 }, { n: 3 }]")
        .file("features/other.feature", "@ignore\nFeature:\nScenario:\n* match n == 2");
    run(&project, &[]).fails().says("features/other.feature:4").says("2 of 3 calls").says("item 2:");
}

#[test]
fn a_call_that_runs_nothing_is_an_error() {
    run(&Project::with_steps("* call read('@none')"), &[]).fails().says("has no scenario tagged @none");
    let broken =
        Project::with_steps("* call read('file:b.feature')").file("b.feature", "Feature:\nScenario:\n* print 1\noops");
    run(&broken, &[]).fails().says("b.feature:4:1");
    run(&Project::with_steps("* call read('test.feature')"), &[]).fails().says("nested more than");
}

#[test]
fn an_undefined_step_in_a_called_feature_cannot_be_caught() {
    let steps = "* eval try { karate.call('@typo') } catch (e) {}\n@ignore @typo\nScenario:\n* mtach 1 == 1";
    run(&Project::with_steps(steps), &[]).fails().says("mtach");
}

#[test]
fn callonce_runs_once_for_each_feature() {
    let server = Server::ok();
    let feature = "Feature:\nBackground:\n* callonce read('ping.feature')\nScenario Outline:\n* match token == 'abc'
        * match n == '<n>'\n* def token = 'changed'\nExamples:\n| n |\n| 1 |\n| 2 |\n| 3 |";
    let project =
        Project::with_feature(feature).file("features/second.feature", feature).file("features/ping.feature", PING);
    run(&with_server(project, &server), &["--jobs", "4"]).passes().says("6 passed");
    assert_eq!(server.received().len(), 2);
}

#[test]
fn call_single_runs_once_and_its_closures_serve_every_job() {
    let server = Server::ok();
    let config = format!(
        "function fn() {{
          var config = {{ server: '{}' }};
          config.token = karate.callSingle('classpath:ping.feature', config).token;
          config.tools = karate.callSingle('classpath:tools.js', 'tea');
          return config;
        }}",
        server.url
    );
    let tools =
        "function (word) { function twice() { return word + word } return { greet: (end) => twice() + n + end } }";
    let rows: String = (0..16).map(|row| format!("| {row} |\n")).collect();
    let feature = format!(
        "Feature:\nScenario Outline:\n* match token + tools.greet('!') == 'abcteatea<n>!'\nExamples:\n| n |\n{rows}"
    );
    let project = Project::with_feature(&feature)
        .file("karate-config.js", config)
        .file("ping.feature", PING)
        .file("tools.js", tools);
    run(&project, &["--jobs", "16"]).passes().says("16 passed");
    assert_eq!(server.received().len(), 1);
}

#[test]
fn closures_of_the_config_script_outlive_a_callonce() {
    let config = "function fn() { var count = 0; return { next: () => ++count } }";
    let scenario = "Scenario:\n* match next() == 1\n* match typeof again() == 'number'\n";
    let project =
        Project::with_feature(&format!("Feature:\nBackground:\n* callonce read('once.feature')\n{scenario}{scenario}"))
            .file("features/once.feature", "@ignore\nFeature:\nScenario:\n* def again = next")
            .file("karate-config.js", config);
    run(&project, &[]).passes().says("2 passed");
}
