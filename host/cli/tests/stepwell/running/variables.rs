//! Variables and `${name}`.

use crate::servers::scripted::{Server, reply};
use crate::support::{Output, Project, test_pack};

fn with_probe(steps: &str) -> Output {
    Project::with_steps(steps).run(&["--uses", &test_pack("probe")])
}

#[test]
fn a_value_bound_by_one_pack_is_seen_by_another() {
    with_probe("Given the probe sets \"a\" to \"1\"\nAnd b is \"${a}2\"\nThen the probe sees \"b\" as \"12\"").passes();
}

#[cfg(unix)]
#[test]
fn a_value_goes_from_a_response_through_a_program_into_a_database() {
    let server = Server::start(|_, _| reply(200, &[], r#"{"item": "tea"}"#));
    let steps = r#"When I send a GET request to "/"
        And I grab "$.item" as "item"
        And I run the command "printf %spot ${item}"
        And stored is defined in the shop database by sql "select upper(:{the command output})"
        Then stored should be "TEAPOT""#;
    let base_url = format!("-Dhttp.base-url={}", server.url);
    Project::with_steps(steps).run(&[&base_url, "-Dsql.shop.url=sqlite::memory:"]).passes();
}

#[test]
fn each_scenario_starts_without_variables() {
    Project::with_steps("Given a is \"1\"\nScenario: Next\nThen a should not be defined").run(&[]).passes();
}

#[test]
fn an_unknown_name_fails_its_step_and_suggests_another() {
    let run = Project::with_steps("Given colour is \"red\"\nAnd b is \"${color}\"").run(&[]);
    run.fails().says("\"color\" is not defined").says("did you mean \"colour\"?").says("test.feature:4");
}

#[test]
fn a_value_cannot_change_which_step_runs() {
    let steps = "Given a is\n\"\"\"\nx\" to \"y\\\n${$}{b}\n\"\"\"\nAnd the probe sets \"b\" to \"${a}\"\nThen b should be \"${a}\"";
    with_probe(&format!("{steps}\nAnd b should end with \"${{$}}{{b}}\"")).passes();
}

#[test]
fn placeholders_work_in_tables_and_doc_strings() {
    with_probe("Given a is \"1\"\nAnd the probe sets:\n| b | ${a} |\nThen b should be\n\"\"\"\n${a}\n\"\"\"").passes();
}

#[test]
fn a_wrapper_binds_a_name_that_its_inner_step_uses() {
    with_probe("Given a is \"old\"\nAnd the probe sets \"b\" to \"${a}\" given a = \"new\"\nThen b should be \"new\"")
        .passes();
    with_probe("When the probe sleeps ${time} ms given time = \"1\"\nThen time should not be defined").passes();
}

#[test]
fn a_lazy_variable_is_computed_by_a_pack_that_is_busy() {
    with_probe("Given the probe binds \"a\" to a shout of \"b\"\nAnd b is \"hi\"\nThen the probe sees \"a\" as \"HI\"")
        .passes();
}

#[test]
fn the_environment_is_read_under_its_prefix() {
    let project =
        Project::with_steps("Given a is \"${env.DRINK} ${env.ABSENT ?: 'none'}\"\nThen a should be \"tea none\"");
    Output::of(project.command().arg("run").env("DRINK", "tea")).passes();
    project.run(&[]).fails().says("the environment variable DRINK is not set");
}
