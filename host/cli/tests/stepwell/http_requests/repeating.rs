//! Polling, the cache, and verbose output.

use super::*;
use crate::servers::scripted::{ClosedPort, Reply};

const UNTIL_OK: &str = "until the response status should be 200";

#[test]
fn polling_outlasts_dropped_connections_and_failed_checks() {
    let server = Server::start(|_, earlier| match earlier {
        0 => Reply::SendAndClose(Vec::new()),
        1 => reply(503, &[], ""),
        _ => reply(200, &[], ""),
    });
    Trial::new(&server.url, &format!("Then I poll \"/\" every 10ms {UNTIL_OK}")).setting("http.cache=true").passes();
    assert_eq!(server.received().len(), 3);
}

#[test]
fn repeating_sends_the_same_request_only_while_the_check_fails() {
    let server = Server::start(|_, earlier| reply(if earlier < 2 { 202 } else { 200 }, &[], ""));
    let repeat = format!("Then I repeat the request every 10ms {UNTIL_OK}\n");
    passes(
        &server.url,
        &format!("Given I set JSON request body to '[1]'\nWhen I send a PUT request to \"/\"\n{repeat}{repeat}"),
    );
    let bodies: Vec<_> = server.received().into_iter().map(|request| request.body).collect();
    assert_eq!(bodies, [b"[1]"; 3]);
}

#[test]
fn polling_gives_up_with_the_last_failure() {
    let poll = format!("Then I poll \"/\" every 20ms for up to 200ms {UNTIL_OK}");
    let server = Server::start(|_, earlier| reply(if earlier == 0 { 418 } else { 503 }, &[], ""));
    let output = fails(&server.url, &poll, &["(503, ", "gave up after"]);
    assert!(!output.contains("HTTP/1.1 418"), "{output}");
    let closed = ClosedPort::reserve();
    fails(&format!("http://127.0.0.1:{}", closed.port), &poll, &["the connection was refused", "gave up after"]);
    fails(&Server::start(|_, _| Reply::Hang).url, &poll, &["did not answer within 1 s", "gave up after 1 attempt"]);
}

#[test]
fn polling_stops_at_an_error_that_waiting_cannot_mend() {
    let server = Server::ok();
    fails(&server.url, r#"Then I poll "/" until the JSON response should follow "gone.json""#, &["gone.json"]);
    assert_eq!(server.received().len(), 1);
    fails(&server.url, r#"When I poll "/" until the response status is "200""#, &["would bind", "not check it"]);
    fails(&server.url, &format!("Then I repeat the request {UNTIL_OK}"), &["there is no request to repeat"]);
}

#[test]
fn the_cache_is_off_until_a_setting_turns_it_on() {
    let counting = || Server::start(|_, earlier| reply(200, &[], format!("[{earlier}]")));
    let answer = |number: u8| format!("{GET}Then the JSON response at \"$[0]\" should be {number}\n");
    passes(&counting().url, &[answer(0), answer(1)].concat());
    let steps = [
        &answer(0),
        "Scenario: Second\n",
        &answer(0),
        "Given I set the header \"X-User\" to \"other\"\n",
        &answer(1),
        &answer(0),
        "Given I clear the response cache\n",
        &answer(2),
    ];
    Trial::new(&counting().url, &steps.concat()).setting("http.cache=true").passes();
}

#[test]
fn verbose_output_shows_the_responses_of_a_passing_run() {
    let server = Server::start(|_, _| reply(200, &[], "two teas"));
    assert!(!passes(&server.url, GET).contains("two teas"));
    assert!(Trial::new(&server.url, GET).env("cucumber_api_verbose", "true").passes().contains("two teas"));
    assert!(Trial::new(&server.url, GET).setting("cucumber_api_verbose=true").passes().contains("two teas"));
}
