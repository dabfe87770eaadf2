//! Steps that a running program publishes, with the npm package chorus-js as the client.

use crate::support::{Project, target};

fn till(feature: &str) -> Project {
    let properties = format!(
        "processes.default.command=node till.cjs ${{process.name}}
        processes.default.env.NODE_PATH={}
        processes.default.processCheckDelay=0
        processes.till.remotingPort=free
        websockets.default.port=free",
        target().join("tools/node/node_modules").display()
    );
    let project =
        Project::with_feature(&format!("Feature: Till\n{feature}")).file("features/test.properties", properties);
    project.file("till.cjs", include_str!("till.cjs"))
}

fn connected(steps: &str) -> Project {
    till(&format!("#! Processes start till\n#! Processes connect till\nScenario: S\n{steps}"))
}

#[test]
fn published_steps_run_and_share_variables() {
    let project = connected(
        r#"Given name is "Ada"
        And amount is "4"
        When I ring up 3
        And I ring up ${amount} twice
        Then lastResult should be "11"
        And the total is 11
        When I greet the customer
        Then greeting should be "Hello, Ada"
        And the drawer opens at knock 2
        And I show all the steps published by connected web socket clients"#,
    );
    project.run(&["-v"]).passes().says("till: the total is (\\d+)").says("it is not JSON").says("a broken (pattern");
}

#[test]
fn a_published_step_can_fail_in_every_way() {
    for (step, message) in [
        ("the total is 5", "the total is 0, not 5"),
        ("the drawer opens at knock 100000", "the drawer is shut"),
        ("I ask for a refund", "refunds come later"),
        ("the till crashes", "disconnected before it answered"),
        ("the total is five", "added during the run: the total is (\\d+)"),
        ("I stop the process till\nAnd the total is 0", "the total is 0"),
    ] {
        connected(&format!("Then {step}")).run(&[]).fails().says(message);
    }
    let output = connected("When the till hangs").run(&["-D", "websockets.default.stepTimeoutSeconds=1"]);
    output.fails().says("did not answer within 1 s");
}

#[test]
fn scenarios_share_a_client_that_the_feature_started() {
    let scenario =
        |page| format!("Scenario: S\nWhen I navigate to {page} page\nThen lastResult should be \"{page}\"\n");
    let start = "Feature-Start:\nGiven I start the web socket server\nAnd I start a kiosk process
        And I wait for the web socket client kiosk\nAnd the web socket client kiosk is connected\n";
    let scenarios: String = ["a", "b", "c", "d", "e", "f"].map(scenario).concat();
    till(&format!("{start}{scenarios}")).run(&["--jobs", "3"]).passes().says("6 passed");
}

#[test]
fn two_clients_with_one_step_are_ambiguous_until_the_server_stops() {
    let start = "#! Web Sockets start\n#! Processes start one, two\n#! Remoting connect one, two\nScenario: S";
    till(&format!("{start}\nWhen I ring up 1")).run(&[]).fails().says("more than one added step").says("client two");
    till(&format!("{start}\nWhen I ring up 1 #! Web Sockets stop")).run(&[]).fails().says("undefined");
}

#[test]
fn a_client_that_cannot_come_is_explained() {
    let jmx = till("Scenario: S\nGiven I connect to the till process");
    jmx.run(&["-D", "remoting.till.connection=jmx:localhost:1234"]).fails().says("JMX needs a JVM").says("chorus-js");
    jmx.run(&[]).fails().says("nothing says how to reach \"till\"");
    let output = connected("When I ring up 1").run(&["-D", "processes.till.command=node -e throw(7)"]);
    output.fails().says("the process \"till\" exited with code");
}

#[test]
fn listening_needs_its_grant() {
    let allow = "[packs.processes.allow]\nlisten = []";
    let output = till("Scenario: S\nGiven Web Sockets start").file("stepwell.toml", allow).run(&[]);
    output.fails().says("may not listen on 127.0.0.1:0");
}

#[test]
fn the_dialect_runs_them_from_directives() {
    let feature = "#! Processes start till\n#! Remoting connect till\nScenario: S
        Given I navigate to myAccount page
        Check context variable lastResult has the value myAccount
        First I create a context variable big with value 9007199254740993
        When I ring up 2    #! Processes connect till
        Then context variable lastResult has the value 2
        And context variable big has the value 9007199254740993";
    till(feature).run(&["--uses", "chorus"]).passes();
}
