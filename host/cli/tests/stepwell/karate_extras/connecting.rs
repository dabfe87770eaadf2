//! Key stores that keytool made, NTLM against pyspnego, and proxies.

use super::*;
use crate::servers::Program;
use crate::servers::certificates::Identity;
use crate::servers::scripted::Server;

const GET: &str = "method get\nstatus 200";
const PASSWORD: &str = "open sesame";

fn store(name: &str) -> String {
    repository().join(FOLDER).join("stores").join(name).display().to_string()
}

/// It has the certificate that keytool made for it, and wants one from the same root.
fn strict_server() -> Server {
    let identity = |name| {
        let text = std::fs::read_to_string(store(name)).unwrap();
        Identity { certificate: text.clone(), key: text }
    };
    Server::secure(identity("server.pem").server_config(Some(&identity("root.pem"))))
}

fn with_stores(url: &str, keys: &str, password: &str, trusted: &str) -> Output {
    let (keys, trusted) = (store(keys), store(trusted));
    run(&format!(
        "configure ssl = {{ keyStore: 'file:{keys}', keyStorePassword: '{password}', trustStore: 'file:{trusted}', \
         trustStorePassword: '{PASSWORD}', trustAll: false }}\nurl '{url}'\n{GET}"
    ))
}

#[test]
fn mutual_tls_works_from_each_kind_of_store() {
    let server = strict_server();
    let all_keys = ["client.p12", "client.jks", "client-java8.p12", "client-ec.p12"];
    for (keys, trusted) in all_keys.into_iter().zip(["trust.p12", "trust.jks"].into_iter().cycle()) {
        with_stores(&server.url, keys, PASSWORD, trusted).passes();
        with_stores(&server.url, keys, "open barley", trusted).fails().says("is wrong or missing");
    }
    assert_eq!(server.received().len(), 4);
    run(&format!("configure ssl = true\nurl '{}'\n{GET}", server.url)).fails().says("requires a client certificate");
    with_stores(&server.url, "trust.p12", PASSWORD, "trust.p12").fails().says("holds no usable key");
    with_stores(&server.url, "root.pem", PASSWORD, "trust.p12").fails().says("is not a PKCS12 or JKS store");
}

#[test]
fn a_trust_store_refuses_a_stranger() {
    let stranger = Server::secure(Identity::authority("127.0.0.1").issue("127.0.0.1").server_config(None));
    with_stores(&stranger.url, "client.p12", PASSWORD, "trust.p12").fails().says("not signed by a trusted authority");
    assert!(stranger.received().is_empty());
}

#[test]
fn the_properties_name_stores_and_only_they_check_the_host() {
    let server = strict_server();
    let with_properties = |url: &str| {
        project(&format!("url '{url}'\n{GET}")).run(&[
            &format!("-Djavax.net.ssl.keyStore={}", store("client.jks")),
            &format!("-Djavax.net.ssl.keyStorePassword={PASSWORD}"),
            &format!("-Djavax.net.ssl.trustStore={}", store("trust.jks")),
        ])
    };
    let misnamed = format!("https://localhost:{}", server.port);
    with_properties(&server.url).passes();
    with_properties(&misnamed).fails().says("not valid for name");
    with_stores(&misnamed, "client.p12", PASSWORD, "trust.p12").passes();
}

#[test]
fn ntlm_signs_in_a_connection_that_serves_nobody_else() {
    let accounts = Project::empty().file("accounts", "SHOP:buyer:crème brûlée\n");
    let script = repository().join(FOLDER).join("ntlm_server.py");
    let server = Program::start(python().arg(script).env("NTLM_USER_FILE", accounts.path("accounts")));
    let post = "request 'tea'\nmethod post";
    let steps = format!(
        "url 'http://127.0.0.1:{}'
         configure ntlmAuth = {{ username: 'buyer', password: 'crème brûlée', domain: 'SHOP', workstation: 'TILL' }}
         {post}\nmatch response == 'SHOP\\\\buyer sent tea'\n{post}\nstatus 200
         configure ntlmAuth = {{ username: 'buyer', password: 'wrong', domain: 'SHOP' }}\n{post}\nstatus 401
         configure ntlmAuth = null\n{post}\nstatus 401
         configure auth = {{ type: 'ntlm', username: 'buyer', password: 'crème brûlée', domain: 'SHOP' }}\n{post}\nstatus 200",
        server.port
    );
    project(&steps).run(&["--verbose"]).passes().never_says("brûlée");
}

#[test]
fn a_configured_proxy_is_used_except_for_its_exempt_hosts() {
    let (server, proxy) = (Server::ok(), Server::ok());
    let through =
        |more: &str| run(&format!("configure proxy = {{ uri: '{}', {more} }}\nurl '{}'\n{GET}", proxy.url, server.url));
    through("username: 'buyer', password: 'a b@c'").passes();
    assert_eq!(proxy.received()[0].header("proxy-authorization"), ["Basic YnV5ZXI6YSBiQGM="]);
    through("nonProxyHosts: ['127.0.0.1']").passes();
    assert_eq!((proxy.received().len(), server.received().len()), (1, 1));
}

#[test]
fn the_properties_name_a_proxy_which_loopback_skips_unless_told() {
    let (server, proxy) = (Server::ok(), Server::ok());
    let (project, port) =
        (project(&format!("url '{}'\n{GET}", server.url)), format!("-Dhttp.proxyPort={}", proxy.port));
    for (exempt, counts) in
        [("-Dother=", (0, 1)), ("-Dhttp.nonProxyHosts=a|127.0.*", (0, 2)), ("-Dhttp.nonProxyHosts=", (1, 2))]
    {
        project.run(&["-Dhttp.proxyHost=127.0.0.1", &port, exempt]).passes();
        assert_eq!((proxy.received().len(), server.received().len()), counts, "{exempt}");
    }
}
