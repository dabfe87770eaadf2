//! OAuth2, and secrets staying out of the output.

use super::*;

fn token_server() -> Server {
    Server::start(|request, _| match &*request.target {
        "/token" => reply(200, &[], r#"{"access_token": "granted-t0ken", "refresh_token": "spare-t0ken"}"#),
        "/strict" => reply(401, &[], r#"{"error": "invalid_client"}"#),
        _ => reply(200, &["Set-Cookie: sid=crumb-1"], format!("{:?}", request.header("authorization"))),
    })
}

fn get_token(path: &str, rows: &str) -> String {
    format!(
        "Given I get an OAuth2 token from \"{path}\" with:\n| client_id | shop |\n| client_secret | hush-1 |\n{rows}\n{GET}"
    )
}

#[test]
fn client_credentials_go_in_a_basic_header_and_the_token_with_later_requests() {
    let server = token_server();
    passes(&server.url, &get_token("/token", "| scope | a b |"));
    let received = server.received();
    assert_eq!(received[0].body, b"grant_type=client_credentials&scope=a+b");
    assert_eq!(received[0].header("authorization"), ["Basic c2hvcDpodXNoLTE="]);
    assert_eq!(received[1].header("authorization"), ["Bearer granted-t0ken"]);
}

#[test]
fn a_username_selects_the_password_grant() {
    let server = token_server();
    passes(
        &server.url,
        &get_token("/token", "| username | ada |\n| password | pw-1 |\n| client_authentication | body |"),
    );
    let form = b"grant_type=password&client_id=shop&client_secret=hush-1&username=ada&password=pw-1";
    assert_eq!(server.received()[0].body, form);
}

#[test]
fn a_refused_token_request_gives_the_servers_reason() {
    fails(&token_server().url, &get_token("/strict", ""), &["gave no access token (status 401)", "invalid_client"]);
}

#[test]
fn a_failure_shows_the_exchange_without_its_secrets() {
    let basic = r#"Given I use basic authentication as "ada" with password "p@ss w1""#;
    let steps = format!("{}{basic}\n{GET}Then the response status should be 500", get_token("/token", ""));
    let output = fails(&token_server().url, &steps, &["authorization: Basic ***", "cookie: sid=***"]);
    for secret in ["hush-1", "granted-t0ken", "spare-t0ken", "p@ss w1", "YWRhOnBAc3MgdzE=", "crumb-1"] {
        assert!(!output.contains(secret), "{secret} is in: {output}");
    }
}
