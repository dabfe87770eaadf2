//! What goes over the wire, and what becomes of a response.

use super::run;
use crate::servers::scripted::{Received, Server, reply};
use crate::support::{Output, Project};

fn project(server: &Server, steps: &str) -> Project {
    Project::with_steps(&format!("* url '{}'\n{steps}", server.url))
}

fn run_against(server: &Server, steps: &str) -> Output {
    run(&project(server, steps), &[])
}

fn sent(steps: &str) -> Vec<Received> {
    let server = Server::ok();
    run(&project(&server, steps).file("features/note.txt", "hello"), &[]).passes();
    server.received()
}

fn body(request: &Received) -> String {
    String::from_utf8_lossy(&request.body).into_owned()
}

#[test]
fn paths_and_params_are_encoded_and_last_for_one_request() {
    let requests = sent(
        r"* def id = 7
        * path '/a b/', id, null
        * path 'c?d', 'e\\/f', '/'
        * param q = 'old'
        * param q = 'x y&z'
        * params { n: [1, 2], none: null }
        * form field f = 'é'
        * method get
        * def verb = 'delete'
        * method verb",
    );
    assert_eq!(requests[0].target, "/a%20b/7/c%3Fd/e%2Ff/?q=x+y%26z&n=1&n=2&f=%C3%A9");
    assert_eq!((requests[1].method.as_str(), requests[1].target.as_str()), ("DELETE", "/"));
}

#[test]
fn a_body_brings_its_content_type() {
    let requests = sent(
        "* def fee = { fee: 7.50, id: 9007199254740995 }
        * fee.note = 'paid'
        * request fee
        * method post
        * request <a> <b>#(fee.note)</b> </a>
        * soap action 'Pay'
        * configure charset = null
        * request 'plain'
        * method put
        * header content-type = 'application/zip'
        * request karate.readAsBytes('note.txt')
        * method post
        * form fields { a: ['1', '2 3'] }
        * method post",
    );
    let seen: Vec<_> =
        requests.iter().map(|request| format!("{} {}", request.header("content-type")[0], body(request))).collect();
    assert_eq!(seen[0], r#"application/json; charset=UTF-8 {"fee":7.50,"id":9007199254740995,"note":"paid"}"#);
    assert!(seen[1].starts_with("text/xml; charset=UTF-8 <a>") && seen[1].contains("<b>paid</b>"), "{}", seen[1]);
    assert_eq!(seen[2..], ["text/plain plain", "application/zip hello", "application/x-www-form-urlencoded a=1&a=2+3"]);
    assert_eq!(requests[1].header("soapaction"), ["Pay"]);
}

#[test]
fn parts_are_named_and_typed() {
    let requests = sent(
        "* multipart file note = { read: 'note.txt' }
        * multipart files { zip: { value: 'PK', filename: 'a.zip', contentType: 'application/zip' } }
        * multipart field meta = { a: 1 }
        * method post",
    );
    for part in [
        "name=\"note\"; filename=\"note.txt\"\r\nContent-Type: text/plain; charset=UTF-8\r\n\r\nhello\r\n",
        "name=\"zip\"; filename=\"a.zip\"\r\nContent-Type: application/zip\r\n\r\nPK\r\n",
        "name=\"meta\"\r\nContent-Type: application/json; charset=UTF-8\r\n\r\n{\"a\":1}\r\n",
    ] {
        assert!(body(&requests[0]).contains(part), "{part} is not in {}", body(&requests[0]));
    }
}

#[test]
fn configured_headers_win_and_a_function_runs_for_each_request() {
    let requests = sent(
        "* def count = 0
        * configure headers = function (request) { return { A: request.method + ++count } }
        * configure auth = { type: 'basic', username: 'ann', password: 'pw' }
        * headers { a: 'step', B: ['1', 2], C: null }
        * method get
        * method head
        * match karate.prevRequest.header('a') == 'HEAD2'",
    );
    assert_eq!(["a", "b", "c"].map(|name| requests[0].header(name)), [vec!["GET1"], vec!["1", "2"], vec![]]);
    assert_eq!(requests[1].header("authorization"), ["Basic YW5uOnB3"]);
}

#[test]
fn cookies_come_back_on_any_path_until_they_are_cleared() {
    let server = Server::start(|request, _| match request.target.as_str() {
        "/in" => reply(302, &["Set-Cookie: hop=1", "Location: /home"], ""),
        "/home" => reply(200, &["Set-Cookie: id=7; Path=/home; HttpOnly"], ""),
        "/out" => reply(200, &["Set-Cookie: hop=; Max-Age=0"], ""),
        _ => reply(200, &[], ""),
    });
    let steps = "* path 'in'\n* method get\n* match responseCookies.id contains { value: '7', httponly: true }
        * path 'out'\n* cookie own = 'a'\n* method get\n* method get\n* configure cookies = null\n* method get";
    run_against(&server, steps).passes();
    let cookies: Vec<_> = server.received().iter().map(|request| request.header("cookie").concat()).collect();
    assert_eq!(cookies, ["", "hop=1", "own=a; hop=1; id=7", "id=7", ""]);
}

#[test]
fn a_response_has_the_type_of_its_content() {
    let server = Server::start(|request, _| match request.target.as_str() {
        "/json" => reply(200, &["content-type: text/plain", "ETag: a"], " {\"a\": [1], \"b\": \"#(1 + 1)\"}"),
        "/xml" => reply(200, &["Content-Type: text/xml"], "<s:a xmlns:s='urn:s'><b>1</b></s:a>"),
        "/broken" => reply(200, &["Content-Type: application/json"], "{\"a\":"),
        "/binary" => reply(200, &["Content-Type: application/octet-stream"], "{}"),
        _ => reply(302, &["Location: /json"], ""),
    });
    let steps = "* path 'json'\n* method get
        * match responseType == 'json'
        * match $.a == [1]
        * assert response.b.length == 8
        * match responseHeaders['Content-Type'][0] + responseHeaders['etag'][0] == 'text/plaina'
        * match responseHeaders contains { ETag: ['a'] }
        * match karate.response.header('ETAG') == 'a'
        * path 'xml'\n* method get
        * match /a/b == '1'
        * path 'broken'\n* method get
        * match response == '{\"a\":'
        * path 'binary'\n* method get
        * match karate.typeOf(response) + responseBytes.length == 'bytes2'
        * configure followRedirects = false\n* method get\n* status 302";
    run_against(&server, steps).passes();
}

#[test]
fn retry_repeats_one_request() {
    let server = Server::start(|_, _| reply(200, &[], "{\"ready\": false}"));
    let steps = "* configure retry = { count: 4, interval: 1 }\n* def tries = []\n* retry until";
    run_against(&server, &format!("{steps} tries.push(1) == 3\n* method get\n* method get")).passes();
    assert_eq!(server.received().len(), 4);
    let output = run_against(&server, &format!("{steps} response.none.ready\n* method get"));
    output.fails().says("still not true after 4 attempts").says("TypeError");
}

#[test]
fn the_fluent_client_leaves_the_response_alone() {
    let server = Server::start(|request, _| reply(200, &[], format!("[\"{}\"]", request.target)));
    let steps = format!(
        "* method get
        * def other = karate.http('{}').path('a').param('b', 1).post({{ c: 1 }})
        * match other contains {{ status: 200, body: ['/a?b=1'] }}
        * match response == ['/']
        * assert karate.waitForPort('127.0.0.1', {})",
        server.url, server.port
    );
    run_against(&server, &steps).passes();
}

#[test]
fn a_token_stays_out_of_the_output() {
    let server = Server::start(|request, _| reply(200, &[], request.header("authorization").concat()));
    let steps = "* header Authorization = 'Bearer ' + 'swordfish'.repeat(2)\n* method get\n* match response == ''";
    run_against(&server, steps).fails().never_says("swordfishswordfish");
}
