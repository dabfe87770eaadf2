//! What a redirect keeps, changes and drops.

use super::*;

fn redirecting(status: u16, location: &str, extra: &'static [&str]) -> Server {
    let location = format!("Location: {location}");
    Server::start(move |_, earlier| match earlier {
        0 => reply(status, &[&[&*location], extra].concat(), ""),
        _ => reply(200, &[], "ok"),
    })
}

const WITH_CREDENTIALS: &str = r#"
    Given I use the bearer token "t0ken-1"
    And I set the cookie "a" to "1"
    And I set the header "Cookie" to "c=3"
    When I send a GET request to "/a"
"#;

#[test]
fn cookies_go_out_in_one_header_after_a_redirect() {
    let server = redirecting(302, "/b", &["Set-Cookie: b=2"]);
    passes(&server.url, "Given I set the cookie \"a\" to \"1\"\nWhen I send a GET request to \"/a\"");
    assert_eq!(server.received()[1].header("cookie"), ["a=1; b=2"]);
}

#[test]
fn a_cookie_without_a_name_stores_nothing() {
    let server = redirecting(302, "/b", &["Set-Cookie: ; x=1"]);
    passes(&server.url, GET);
    assert!(server.received()[1].header("cookie").is_empty());
}

#[test]
fn only_307_and_308_repeat_a_post() {
    for status in [301, 302, 303, 307, 308] {
        let server = redirecting(status, "/b", &[]);
        passes(&server.url, "Given I set JSON request body to '[1]'\nWhen I send a POST request to \"/a\"");
        let second = &server.received()[1];
        let expected = if status >= 307 { ("POST", &b"[1]"[..], 1) } else { ("GET", &b""[..], 0) };
        assert_eq!((&*second.method, &*second.body, second.header("content-type").len()), expected, "{status}");
    }
}

#[test]
fn credentials_are_kept_on_one_origin() {
    let server = redirecting(302, "/b", &[]);
    passes(&server.url, WITH_CREDENTIALS);
    assert_eq!(server.received()[1].header("authorization"), ["Bearer t0ken-1"]);
    assert_eq!(server.received()[1].header("cookie"), ["c=3; a=1"]);
}

#[test]
fn credentials_do_not_follow_to_another_origin() {
    let other = Server::ok();
    passes(&redirecting(302, &other.url, &[]).url, WITH_CREDENTIALS);
    let arrived = &other.received()[0];
    assert!(arrived.header("authorization").is_empty() && arrived.header("cookie").is_empty(), "{arrived:?}");
}

#[test]
fn a_redirect_loop_ends() {
    let server = Server::start(|_, _| reply(302, &["Location: /again"], ""));
    fails(&server.url, GET, &["redirected more than 10 times"]);
    assert_eq!(server.received().len(), 11);
}

#[test]
fn a_redirect_to_a_file_is_refused() {
    fails(&redirecting(302, "file:///notes.txt", &[]).url, GET, &["not an HTTP address"]);
}
