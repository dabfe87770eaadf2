//! Proxies, and the grants on every address that a request touches.

use super::*;
use crate::servers::certificates::Identity;
use crate::servers::scripted::Reply;

/// Never looked up: only a test's own proxy is asked for it.
const BEHIND_PROXY: &str = "http://shop.test";

fn with_credentials(proxy: &Server) -> String {
    format!("http://ada:hunter22@127.0.0.1:{}", proxy.port)
}

fn allowing(trial: Trial, targets: &[&str]) -> Trial {
    trial.file("stepwell.toml", format!("[packs.http.allow]\nnet = {targets:?}\n"))
}

fn address(server: &Server) -> &str {
    server.url.trim_start_matches("http://")
}

#[test]
fn a_proxy_gets_the_request_and_its_own_credentials() {
    let proxy = Server::ok();
    passes(BEHIND_PROXY, &format!("Given I use the proxy \"{}\"\n{GET}", with_credentials(&proxy)));
    Trial::new(BEHIND_PROXY, GET).env("HTTP_PROXY", &with_credentials(&proxy)).passes();
    assert_eq!(proxy.received().len(), 2);
    for request in proxy.received() {
        assert_eq!(request.target, "http://shop.test/");
        assert_eq!(request.header("proxy-authorization"), ["Basic YWRhOmh1bnRlcjIy"]);
    }
}

#[test]
fn https_is_tunnelled_and_the_server_never_sees_the_proxy_credentials() {
    let server = Server::secure(Identity::authority("127.0.0.1").server_config(None));
    let port = server.port;
    let proxy = Server::start(move |_, _| Reply::Tunnel(port));
    let steps =
        format!("Given I use the proxy \"{}\"\nAnd I do not verify certificates\n{GET}", with_credentials(&proxy));
    passes(&server.url, &steps);
    assert_eq!(proxy.received()[0].method, "CONNECT");
    assert_eq!(proxy.received()[0].header("proxy-authorization").len(), 1);
    assert!(server.received()[0].header("proxy-authorization").is_empty());
}

#[test]
fn a_proxy_that_refuses_a_tunnel_is_named() {
    let proxy = Server::start(|_, _| reply(407, &[], ""));
    let steps = format!("Given I use the proxy \"{}\"\n{GET}", proxy.url);
    fails("https://shop.test", &steps, &["the proxy 127.0.0.1", "did not open a connection to shop.test:443"]);
}

#[test]
fn loopback_does_not_go_through_the_environments_proxy() {
    let (server, proxy) = (Server::ok(), Server::ok());
    Trial::new(&server.url, GET).env("HTTP_PROXY", &proxy.url).passes();
    assert_eq!((server.received().len(), proxy.received().len()), (1, 0));
}

#[test]
fn each_hop_of_a_redirect_needs_the_grant() {
    let other = Server::ok();
    let location = format!("Location: {}", other.url);
    let first = Server::start(move |_, _| reply(302, &[&location], ""));
    let denial = format!("may not connect to {}", address(&other));
    allowing(Trial::new(&first.url, GET), &[address(&first)]).fails(&[&denial, "after a redirect"]);
    assert!(other.received().is_empty());
    allowing(Trial::new(&first.url, GET), &[address(&first), address(&other)]).passes();
}

#[test]
fn a_proxy_and_the_host_behind_it_both_need_the_grant() {
    let proxy = Server::ok();
    let trial = || Trial::new(BEHIND_PROXY, GET).env("HTTP_PROXY", &proxy.url);
    allowing(trial(), &["shop.test"]).fails(&[&format!("may not connect to {}", address(&proxy))]);
    allowing(trial(), &[address(&proxy)]).fails(&["may not connect to shop.test:80"]);
    assert!(proxy.received().is_empty());
    allowing(trial(), &["shop.test", address(&proxy)]).passes();
}

#[test]
fn a_host_header_needs_the_grant() {
    let server = Server::ok();
    let trial = || Trial::new(&server.url, &format!("Given I set the header \"Host\" to \"shop.test\"\n{GET}"));
    allowing(trial(), &[address(&server)]).fails(&["may not connect to shop.test"]);
    allowing(trial(), &["shop.test"]).fails(&["may not connect to 127.0.0.1"]);
    allowing(trial(), &["shop.test", address(&server)]).passes();
    assert_eq!(server.received().len(), 1);
    assert_eq!(server.received()[0].header("host"), ["shop.test"]);
}
