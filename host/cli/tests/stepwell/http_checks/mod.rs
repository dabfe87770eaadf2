//! The `http` pack's checks: each is shown to fail, and failures stay short and keep secrets.

mod failing;

use crate::servers::httpbin;
use crate::servers::scripted::{Server, reply};
use crate::support::{Output, Project, run_features};
use crate::twins;

const JSON: &str = r#"{"id": 7, "serial": 9007199254740995, "rate": 2.05, "paid": true, "word": "true", "note": null,
    "tags": ["a", "b"], "pair": {"a": 1, "b": 2}, "items": [{"item": "tea", "count": "2"}]}"#;
const XML: &str = "<order><id>9007199254740995</id><item>tea</item><item>milk</item></order>";

/// Runs steps after a request that is answered with these headers and this body.
fn run_after(project: Project, headers: &'static [&str], body: impl Into<Vec<u8>>, steps: &str) -> Output {
    let body = body.into();
    let server = Server::start(move |_, _| reply(200, headers, &body));
    let request = format!("When I send a GET request to \"{}\"", server.url);
    project.file("features/a.feature", format!("Feature: A\nScenario: a\n{request}\n{steps}\n")).run(&[])
}

#[test]
fn the_features_on_checks_pass_against_httpbin() {
    run_features("http/checks", &["-D", &format!("http.base-url={}", httpbin())]).passes();
}

#[test]
fn every_assertion_is_shown_to_fail_with_the_right_message() {
    let server = Server::start(|request, _| match &*request.target {
        "/json" => reply(201, &["X-Tag: green", "X-Tag: loose", "Set-Cookie: theme=dark"], JSON),
        "/xml" => reply(200, &[], XML),
        _ => reply(200, &[], ""),
    });
    let base_url = format!("http.base-url={}", server.url);
    let after = |path: &str, cases: &[twins::Twin]| {
        let project = Project::empty()
            .file("order.json", r#"{"id": 8}"#)
            .file("order.schema.json", r#"{"required": ["id", "total"]}"#);
        twins::assert_all_fail(project, &["-D", &base_url], &format!("When I send a GET request to \"{path}\""), cases)
    };

    let mut failed = after("/json", &[failing::EXCHANGE, failing::CONTENT, failing::SHAPE].concat());
    failed.extend(after("/xml", failing::XML));
    failed.extend(after("/empty", failing::EMPTY));
    twins::assert_none_lacks_a_twin("http", &failed);
}

#[test]
fn no_check_passes_before_a_request() {
    let steps = ["the response status should not be 500", "the JSON response at \"id\" should not exist"];
    twins::assert_all_fail(Project::empty(), &[], "", &steps.map(|step| (step, "there is no response")));
}

#[test]
fn one_wrong_leaf_in_a_megabyte_prints_its_path_and_little_else() {
    let document = |last: u8| format!("[{}{{\"leaf\": {last}}}]", r#"{"leaf": "abcdefgh"},"#.repeat(50_000));
    let project = Project::empty().file("expected.json", document(1));
    let run = run_after(project, &[], document(2), "Then the JSON response should be the file \"expected.json\"");
    run.fails().says("$[50000].leaf: expected the number 1, got the number 2");
    assert!(run.text().len() < 2000);
}

#[test]
fn a_body_in_another_charset_is_checked_as_text_and_as_its_own_bytes() {
    let project = Project::empty().file("latin.txt", b"caf\xe9");
    let steps = "Then the response body should be \"café\"\nAnd the response body should be the file \"latin.txt\"";
    run_after(project, &["Content-Type: text/plain; charset=iso-8859-1"], b"caf\xe9", steps).passes();
}

#[test]
fn a_grabbed_secret_is_masked_in_the_response_that_carried_it() {
    let steps = "When I grab \"$.token\" as the secret \"token\"\nThen the response status should be 401";
    let run = run_after(Project::empty(), &[], r#"{"token": "k3y-of-the-shop"}"#, steps);
    run.fails().says(r#"the body is: {"token": "*****"}"#).never_says("k3y-of");
}

#[test]
fn numbers_are_compared_exactly_when_both_come_from_json() {
    let against = |expected: &str| {
        let project = Project::empty().file("expected.json", expected);
        run_after(
            project,
            &[],
            "[9007199254740995, 2.05]",
            "Then the JSON response should be the file \"expected.json\"",
        )
    };
    against("[9007199254740995, 2.05]").passes();
    against("[9007199254740996, 2.5]").fails().says("$[0]: expected").says("$[1]: expected");
}
