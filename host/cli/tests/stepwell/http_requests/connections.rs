//! Connections between requests, and servers that do not answer properly.

use std::time::Duration;

use stepwell_base::{Authority, Caller, Cancel, Deadline};
use stepwell_capabilities::http::{CookieJar, Request, send};

use super::*;
use crate::servers::scripted::{ClosedPort, Reply, response};

#[test]
fn scenarios_share_connections_but_not_cookies() {
    let server = Server::start(|_, _| reply(200, &["Set-Cookie: a=1"], ""));
    passes(&server.url, &format!("{GET}{GET}Scenario: Second\n{GET}"));
    let received = server.received();
    let seen: Vec<_> = received.iter().map(|request| (request.connection, request.header("cookie"))).collect();
    assert_eq!(seen, [(0, vec![]), (0, vec!["a=1"]), (0, vec![])]);
}

/// Calls the client itself, since a step that waits would also look after the idle connection.
#[test]
fn a_connection_closed_while_idle_does_not_fail_the_next_request() {
    let server = Server::start(|_, _| Reply::SendAndClose(response(200, &[], "")));
    let deadline = Deadline::after(Duration::from_secs(60), Cancel::default());
    let caller = Caller { authority: Authority::default(), deadline };
    for _ in 0..3 {
        let request = Request { method: "POST".into(), url: server.url.clone(), ..Request::default() };
        assert_eq!(send(request, &mut CookieJar::default(), &caller).unwrap().0.status, 200);
        std::thread::sleep(Duration::from_millis(200));
    }
    assert_eq!(server.received().len(), 3);
}

#[test]
fn only_an_idempotent_request_is_sent_again_when_a_reused_connection_closes() {
    let second_is_dropped =
        || Server::start(|_, earlier| if earlier == 1 { Reply::SendAndClose(Vec::new()) } else { reply(200, &[], "") });
    passes(&second_is_dropped().url, &GET.repeat(2));
    let server = second_is_dropped();
    fails(&server.url, &format!("{GET}When I send a POST request to \"/\""), &["closed the connection"]);
    assert_eq!(server.received().len(), 2);
}

#[test]
fn closing_a_new_connection_is_a_failure() {
    let server = Server::start(|_, _| Reply::SendAndClose(Vec::new()));
    fails(&server.url, GET, &["closed the connection"]);
    assert_eq!(server.received().len(), 1);
}

#[test]
fn a_refusal_names_the_address_but_not_its_password() {
    let closed = ClosedPort::reserve();
    let address = format!("127.0.0.1:{}", closed.port);
    let message = format!("cannot connect to {address}: the connection was refused");
    let output = fails(&format!("http://ada:hunter22@{address}"), GET, &[&message]);
    assert!(!output.contains("hunter22"), "{output}");
}

#[test]
fn a_server_that_hangs_meets_the_timeout() {
    let steps = format!("Given I set the request timeout to 200ms\n{GET}");
    fails(&Server::start(|_, _| Reply::Hang).url, &steps, &["did not answer within 200 ms"]);
}

#[test]
fn a_body_that_is_cut_short_is_a_failure() {
    let server = Server::start(|_, _| Reply::SendAndClose(b"HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\nab".into()));
    fails(&server.url, GET, &["closed the connection before it had answered in full"]);
}

#[test]
fn a_server_that_does_not_speak_http_is_named() {
    fails(&Server::start(|_, _| Reply::Send(b"220 ready\r\n".into())).url, GET, &["check that the port serves HTTP"]);
}

#[test]
fn a_response_over_the_size_limit_is_refused() {
    let server = Server::start(|_, _| reply(200, &[], [b'x'; 2000]));
    Trial::new(&server.url, GET).setting("http.max-response-size=1kB").fails(&["larger than 1000 bytes"]);
    Trial::new(&server.url, GET).setting("http.max-response-size=2kB").passes();
}
