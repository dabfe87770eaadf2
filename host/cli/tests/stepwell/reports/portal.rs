//! ReportPortal, against a stand-in on loopback that the official Python client also talks to.

use regex::Regex;
use serde_json::{Value, json};

use crate::running::retries::{ping, recovering_after};
use crate::servers::python;
use crate::servers::scripted::{ClosedPort, Received, Reply, Server, reply};
use crate::support::{Output, Project};

const SETTINGS: &str = r#"[settings]
"rp.project" = "shop"
"rp.launch" = "nightly"
"rp.api.key" = "key-of-the-portal"
"rp.attributes" = "branch:main;smoke"
"#;

const FEATURE: &str = r#"@shop
Feature: Drinks
  What we pour.

  Scenario Outline: Pouring <drink>
    Given I pour <drink>
    When I attach "menu.txt" as "menu"
    Examples:
      | drink |
      | tea   |

  @area:till
  Scenario: Paying
    Then the till should be defined
    And I pour milk
"#;
const META: &str = "Feature: Words\n@StepDef\nScenario: I pour <drink>\nGiven the cup is \"$<drink>\"\n";

fn stand_in(version: &'static str) -> Server {
    Server::start(move |request, earlier| {
        let body = match &*request.target {
            "/api/info" => json!({ "build": { "version": version } }),
            target if target.ends_with("/log") => json!({ "responses": [] }),
            _ => json!({ "id": format!("id-{earlier}"), "message": "done" }),
        };
        reply(200, &["Content-Type: application/json"], body.to_string())
    })
}

/// The method, path, key, type and content of a request. Of a time, only its form is kept.
fn call(request: &Received) -> Value {
    let body = String::from_utf8_lossy(&request.body);
    let time = Regex::new(r#"(?i)(time": ?")([^"]+)"#).unwrap();
    let body = time.replace_all(&body, |found: &regex::Captures| {
        format!("{}{}", &found[1], found[2].replace(char::is_numeric, "0"))
    });
    let content = |text: &str| text.parse().unwrap_or_else(|_| Value::from(text));
    let content_type = request.header("content-type").concat();
    let (media_type, body) = match content_type.split_once("; boundary=") {
        Some((media_type, boundary)) => {
            let parts = Vec::from_iter(
                body.split(boundary).filter_map(|part| part.strip_suffix("\r\n--")?.split_once("\r\n\r\n")),
            );
            (media_type, parts.into_iter().map(|(head, text)| json!([head.trim(), content(text)])).collect())
        }
        None => (&*content_type, content(&body)),
    };
    json!([request.method, request.target, request.header("authorization"), media_type, body])
}

fn calls(server: &Server) -> Vec<Value> {
    server.received().iter().map(call).collect()
}

fn project(feature: &str) -> Project {
    Project::with_feature(feature)
        .file("features/test.meta", META)
        .file("menu.txt", "tea")
        .file("stepwell.toml", SETTINGS)
}

#[test]
fn the_requests_match_the_official_clients_call_for_call() {
    for version in ["5.11.0", "5.14.1"] {
        let (ours, theirs, project) = (stand_in(version), stand_in(version), project(FEATURE));
        let portal = format!("reportportal={}", ours.url);
        project
            .run(&["--retry", "1", "--report", &portal, "--report", "json=out.json"])
            .fails()
            .never_says("ReportPortal");
        let report: Value = project.read("out.json").parse().unwrap();
        let error = report[0]["elements"][1]["steps"][0]["result"]["error_message"].as_str().unwrap();

        let mut client = python();
        // Without the first, the client reports its use to its makers.
        client.env("AGENT_NO_ANALYTICS", "1").env("NO_PROXY", "127.0.0.1").env("no_proxy", "127.0.0.1");
        Output::of(client.args(["-c", include_str!("official_client.py"), &theirs.url, error])).passes();

        let (ours, theirs) = (calls(&ours), calls(&theirs));
        ours.iter().zip(&theirs).for_each(|(ours, theirs)| assert_eq!(ours, theirs));
        assert_eq!((ours.len(), theirs.len()), (26, 26));
    }
}

#[test]
fn an_outage_neither_fails_nor_stalls_a_run() {
    let (closed, silent) = (ClosedPort::reserve(), Server::start(|_, _| Reply::Hang));
    let refusing = Server::start(|_, _| reply(401, &[], r#"{"message": "key-of-the-portal is unknown"}"#));
    let project = project("Feature: Drinks\nScenario: Tea\nGiven I pour tea");
    for (url, why) in [
        (&format!("http://127.0.0.1:{}", closed.port), "connect"),
        (&silent.url, "it did not answer for 5 s"),
        (&refusing.url, "the status 401: ***** is unknown"),
    ] {
        let output = project.run(&["--report", "rp", "-D", &format!("rp.endpoint={url}")]);
        output.passes().says("warning: ReportPortal did not get the whole run").says(why);
    }
}

#[test]
fn a_busy_server_is_asked_again_and_a_merge_can_be_sent() {
    let portal = Server::start(|_, earlier| reply(if earlier == 1 { 503 } else { 200 }, &[], r#"{"id": "a"}"#));
    let project = project(&format!("Feature: Drinks\nScenario: Tea\n{}", ping(&recovering_after(0))));
    project.run(&["--report", "messages=out"]).passes();
    let report = format!("reportportal={}/", portal.url);
    project
        .stepwell(&["report", "merge", "out", "--report", &report, "-D", "rp.rerun=true"])
        .passes()
        .never_says("warning");
    let calls = calls(&portal);
    assert_eq!((&calls[1], &calls[2][4]["rerun"]), (&calls[2], &json!(true)));
    assert_eq!(calls.last().unwrap()[1], "/api/v2/shop/launch/a/finish");
}

#[test]
fn missing_settings_stop_the_run_and_the_key_is_a_secret() {
    let portal = stand_in("5.14.1");
    let report = format!("reportportal={}", portal.url);
    Project::with_steps("Given a is \"1\"")
        .run(&["--report", &report])
        .is_refused()
        .says(r#"needs the setting "rp.project""#);
    let project = project("Feature: Keys\nScenario: Key\nGiven a is \"${rp.api.key}\"");
    project.run(&["--report", "reportportal=portal"]).is_refused().says("http://");
    project.run(&["--report", &report, "--dry-run"]).passes();
    assert!(portal.received().is_empty());
    project.run(&["--report", &report, "--verbose"]).passes().says("*****").never_says("key-of-the-portal");
}
