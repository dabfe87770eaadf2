//! What goes over the wire: headers, replays and certificates.

use super::run;
use crate::servers::certificates::Identity;
use crate::servers::scripted::{Server, reply};
use crate::support::Project;

fn against(server: &Server, steps: &str) -> Project {
    Project::with_steps(&format!("* base uri: {}\n{steps}", server.url))
}

/// Answers `{"n": 1}`, then `{"n": 2}` and so on.
fn counter() -> Server {
    Server::start(|_, earlier| reply(200, &[], format!("{{\"n\": {}}}", earlier + 1)))
}

#[test]
fn properties_fill_in_headers_and_only_some_methods_send_a_body() {
    let server = Server::ok();
    let steps = "* uri: /a\n* header: 'X-Shop'='south'\n* request body: a.txt\n* send: DELETE\n* send: PATCH
        * graphql: a.txt\n* send";
    let project = against(&server, steps).file("a.txt", "tea");
    run(&project.file("application.properties", "http.headers.X-Shop=north\nhttp.headers.X-Till=7"), &[]).passes();
    let [delete, patch, graphql] = &server.received()[..] else { panic!("not three requests") };
    assert_eq!([delete.header("X-Shop"), delete.header("X-Till")], [["south"], ["7"]]);
    assert_eq!([&delete.body[..], &patch.body, &graphql.body], [&b""[..], b"tea", br#"{"query":"tea"}"#]);
    assert_eq!(patch.header("Content-Type"), ["application/json"]);
    assert!(graphql.header("X-Till").is_empty());
}

#[test]
fn a_wait_gives_one_check_so_many_more_attempts() {
    let attempt = |steps: &str| {
        let server = counter();
        let output = run(&against(&server, &format!("* wait: 1ms times: 2\n* uri: /a\n* send: GET\n{steps}")), &[]);
        (output, server.received().into_iter().map(|request| request.target).collect::<String>())
    };
    for (steps, code, targets) in [
        ("* verify: 'n'=3", 0, "/a/a/a"),
        ("* verify: 'n'=4", 1, "/a/a/a"),
        ("* verify: 'later'=1", 1, "/a/a/a"),
        ("* status: 200\n* verify: 'n'=2", 1, "/a"),
        ("* print: 'now'\n* verify: 'n'=2", 1, "/a"),
        ("* verify: 'n' is not null\n* verify: 'n'=2", 0, "/a/a"),
        ("* verify: 'n' is null", 1, "/a"),
        ("* uri: /b\n* send: GET\n* verify: 'n'=4", 0, "/a/b/b/b"),
    ] {
        let (output, sent) = attempt(steps);
        output.exits(code);
        assert_eq!(sent, targets, "{steps}");
    }
    attempt("* verify: 'n'=4").0.says("gave up after 3 attempts");
}

#[test]
fn what_a_server_sends_names_no_variable() {
    let server = Server::start(|_, _| reply(200, &[], r#"{"note": "${pin}"}"#));
    let steps = "* var: pin='1234'\n* uri: /a\n* send: GET\n* var: note<-'note'\n* request body: a.txt\n* send: POST";
    run(&against(&server, steps).file("a.txt", "@{note} ${note}"), &[]).passes();
    assert_eq!(server.received()[1].body, br#""${pin}" ${pin}"#);
}

#[test]
fn a_bad_certificate_is_accepted_with_one_warning_under_this_dialect_alone() {
    const WARNING: &str = "the certificate of 127.0.0.1 is not trusted";
    let authority = Identity::authority("authority.test");
    let server = Server::secure(authority.issue("127.0.0.1").server_config(None));
    let scenario = format!("Scenario: Get\n* uri: {}\n* send: GET\n* status: 200\n", server.url);
    let project = Project::with_feature(&format!("Feature: TLS\n{}", scenario.repeat(4)));
    let project = project.file("ca.pem", &authority.certificate);
    assert_eq!(run(&project, &["--jobs", "2"]).passes().text().matches(WARNING).count(), 1);
    run(&project, &["-Dhttp.ca-certificate=ca.pem"]).passes().never_says(WARNING);
    run(&project, &["-Dhttp.ssl.verify=true"]).fails().says("not signed by a trusted authority");
    run(&project, &["-Dhttp.ssl.verify=true", "-Dhttp.ca-certificate=ca.pem"]).passes();
    let standard = Project::with_steps(&format!("When I send a GET request to \"{}\"", server.url));
    standard.run(&[]).fails().says("not signed by a trusted authority");
}

#[test]
fn javas_properties_choose_a_proxy() {
    let (server, proxy) = (Server::ok(), Server::ok());
    let port = format!("-Dhttp.proxyPort={}", proxy.port);
    let project = against(&server, "* uri: /a\n* send: GET");
    run(&project, &["-Dhttp.proxyHost=127.0.0.1", &port, "-Dhttp.nonProxyHosts="]).passes();
    assert_eq!((server.received().len(), proxy.received()[0].target.clone()), (0, format!("{}/a", server.url)));
}
