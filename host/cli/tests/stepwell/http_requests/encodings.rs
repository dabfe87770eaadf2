//! The exact bytes of requests, text in other charsets, and requests that cannot be made.

use super::*;

#[test]
fn a_path_segment_is_encoded_once() {
    let server = Server::ok();
    let steps = r#"
        Given I add the path segment "a b?c"
        And I add the path segment "d/50%"
        When I send a GET request to "/x%20y?q=1"
    "#;
    passes(&server.url, steps);
    assert_eq!(server.received()[0].target, "/x%20y/a%20b%3Fc/d%2F50%25?q=1");
}

#[test]
fn an_uploaded_part_keeps_its_exact_type_and_bytes() {
    let server = Server::ok();
    let steps = r#"
        Given I set multipart request body to:
          | name | value        | type            |
          | a    | file://a.bin | application/zip |
        When I send a POST request to "/"
    "#;
    Trial::new(&server.url, steps).file("a.bin", b"PK\xff\0\r\n").passes();
    let part = b"filename=\"a.bin\"\r\nContent-Type: application/zip\r\n\r\nPK\xff\0\r\n\r\n--";
    assert!(server.received()[0].body.windows(part.len()).any(|window| window == part));
}

#[test]
fn text_is_sent_and_read_in_its_charset() {
    let server = Server::start(|_, _| reply(200, &["Content-Type: application/json; charset=latin1"], b"[\"th\xe9\"]"));
    let steps = r#"
        Given I set the header "Content-Type" to "text/plain; charset=ISO-8859-1"
        And I set text request body to "é"
        When I send a POST request to "/"
        Then the JSON response at "$[0]" should be "thé"
    "#;
    passes(&server.url, steps);
    assert_eq!(server.received()[0].body, [0xe9]);
}

#[test]
fn headers_come_from_settings_until_a_step_stops_them() {
    let server = Server::ok();
    let steps = format!("{GET}Given I stop sending the header \"x-tenant\"\n{GET}");
    Trial::new(&server.url, &steps).setting("http.headers.X-Tenant=north").setting("http.auth.token=t0ken-1").passes();
    let received = server.received();
    assert_eq!([received[0].header("x-tenant"), received[1].header("x-tenant")], [vec!["north"], vec![]]);
    assert_eq!(received[1].header("authorization"), ["Bearer t0ken-1"]);
}

#[test]
fn a_request_that_cannot_be_made_says_why_and_sends_nothing() {
    let server = Server::ok();
    for (step, message) in [
        (r#"I send a GET request to "/{id}""#, "the placeholder {id} has no value"),
        (r#"I set JSON request body to '{"a": }'"#, "the request body is not JSON"),
        (r#"I set request body from "gone.json""#, "gone.json"),
        (r#"I set request body to the file "gone.bin""#, "gone.bin"),
        (r#"I set the header "X Y" to "1""#, "\"X Y\" is not a header name"),
        (r#"I set the header "Content-Length" to "5""#, "does not match the body"),
        (r#"I set the cookie "a" to "1; b=2""#, "cannot be sent as it is"),
        (r#"I add the path segment "..""#, "cannot be sent as a segment"),
        (r#"I use the proxy "ftp://proxy.test""#, "is not the address of a proxy"),
        ("I set the request timeout to 5", "is not a length of time"),
    ] {
        fails(&server.url, &format!("Given {step}\nWhen I send a POST request to \"/\""), &[message]);
    }
    fails("", GET, &["there is no base URL"]);
    assert!(server.received().is_empty());
}
