//! Own authorities, client certificates and HTTP/2.

use std::process::Command;

use super::*;
use crate::servers::Program;
use crate::servers::certificates::Identity;

const HOST: &str = "127.0.0.1";
const TRUST: &str = "Given I trust the CA certificate \"ca.pem\"\n";

/// Answers with the version of HTTP that it was asked in, over TLS if it is given a certificate and key.
const HTTP2_SERVER: &str = "
const http2 = require('node:http2');
const { CERT: cert, KEY: key } = process.env;
const server = cert ? http2.createSecureServer({ cert, key, allowHTTP1: true }) : http2.createServer();
server.on('request', (request, response) => response.end(JSON.stringify([request.httpVersion])));
server.listen(0, '127.0.0.1', () => console.log(String(server.address().port)));
process.stdin.on('end', () => process.exit()).resume();
";

fn trusting(url: &str, authority: &Identity, steps: &str) -> Trial {
    Trial::new(url, &format!("{TRUST}{steps}")).file("ca.pem", &authority.certificate)
}

#[test]
fn an_own_authority_is_trusted_only_in_the_scenario_that_names_it() {
    let authority = Identity::authority(HOST);
    let server = Server::secure(authority.issue(HOST).server_config(None));
    trusting(&server.url, &authority, GET).passes();
    trusting(&server.url, &authority, &format!("{GET}Scenario: Second\n{GET}")).fails(&["trust"]);
    assert_eq!(server.received().len(), 2);
}

#[test]
fn a_certificate_must_name_the_host_and_come_from_the_authority() {
    let authority = Identity::authority(HOST);
    let misnamed = Server::secure(authority.issue("other.test").server_config(None));
    trusting(&misnamed.url, &authority, GET).fails(&["cannot connect securely", "not valid for name"]);
    let stranger = Server::secure(Identity::authority(HOST).issue(HOST).server_config(None));
    trusting(&stranger.url, &authority, GET).fails(&["not signed by a trusted authority"]);
    passes(&stranger.url, &format!("Given I do not verify certificates\n{GET}"));
}

#[test]
fn a_self_signed_certificate_can_be_its_own_authority() {
    let (own, misnamed) = (Identity::authority(HOST), Identity::authority("other.test"));
    let server = Server::secure(own.server_config(None));
    trusting(&server.url, &own, GET).passes();
    trusting(&server.url, &misnamed, GET).fails(&["not signed by a trusted authority"]);
    trusting(&Server::secure(misnamed.server_config(None)).url, &misnamed, GET).fails(&["not valid for name"]);
}

#[test]
fn a_client_certificate_is_presented() {
    let authority = Identity::authority(HOST);
    let (server, client) =
        (Server::secure(authority.issue(HOST).server_config(Some(&authority))), authority.issue("ada"));
    let with = |step: &str| {
        trusting(&server.url, &authority, &format!("{step}\n{GET}"))
            .file("ada.pem", &client.certificate)
            .file("ada.key", &client.key)
            .file("both.pem", format!("{}{}", client.certificate, client.key))
    };
    with(r#"And I use the client certificate "ada.pem" with key "ada.key""#).passes();
    with(r#"And I use the client certificate "both.pem""#).passes();
    with(r#"And I use the client certificate "ada.pem""#).fails(&["ada.pem holds no private key"]);
    with("").fails(&["it requires a client certificate"]);
}

fn asked_in(version: &str) -> String {
    format!("{GET}Then the JSON response at \"$[0]\" should be \"{version}\"\n")
}

#[test]
fn http2_is_negotiated_unless_a_step_says_otherwise() {
    let authority = Identity::authority(HOST);
    let Identity { certificate, key } = authority.issue(HOST);
    let server =
        Program::start(Command::new("node").args(["-e", HTTP2_SERVER]).env("CERT", certificate).env("KEY", key));
    let steps = format!("{}Given I use HTTP/1.1\n{}", asked_in("2.0"), asked_in("1.1"));
    trusting(&format!("https://{HOST}:{}", server.port), &authority, &steps).passes();
}

#[test]
fn http2_works_without_tls_and_never_falls_back() {
    let server = Program::start(Command::new("node").args(["-e", HTTP2_SERVER]));
    passes(&format!("http://{HOST}:{}", server.port), &format!("Given I use HTTP/2\n{}", asked_in("2.0")));
    fails(&Server::ok().url, &format!("Given I use HTTP/2\n{GET}"), &["while sending GET"]);
}
