//! Listening, datagrams and redirects. Connections through WASI are the Redis example's.

use std::net::UdpSocket;
use std::time::Duration;

use super::{fails_alone, needs_grant, run_granting, scenario};
use crate::servers::scripted::{Server, reply};

#[test]
fn listening_needs_a_grant() {
    let project = scenario("When the rogue listens");
    fails_alone(&run_granting(&project, "net = [\"127.0.0.1\"]", &[]), "may not listen on 127.0.0.1:");
    run_granting(&project, "listen = [\"127.0.0.1\"]", &[]).passes();
}

#[test]
fn a_datagram_needs_a_grant() {
    let socket = UdpSocket::bind("127.0.0.1:0").unwrap();
    let address = socket.local_addr().unwrap();
    let project = scenario(&format!("When the rogue sends a datagram to port {}", address.port()));
    needs_grant(&project, "", &format!("connect to {address}"), &format!("net = [\"{address}\"]"));

    socket.set_read_timeout(Some(Duration::from_secs(60))).unwrap();
    assert_eq!(socket.recv(&mut [0; 16]).unwrap(), 5);
    socket.set_nonblocking(true).unwrap();
    assert!(socket.recv(&mut [0; 16]).is_err(), "the denied run sent one too");
}

#[test]
fn a_redirect_needs_a_grant_for_its_target() {
    let target = Server::ok();
    let location = format!("Location: {}", target.url);
    let start = Server::start(move |_, _| reply(302, &[&location], ""));
    let project =
        scenario(&format!("When the rogue plants the download \"page={}\"\nThen page should be \"ok\"", start.url));
    let (first, second) = (format!("127.0.0.1:{}", start.port), format!("127.0.0.1:{}", target.port));
    fails_alone(&run_granting(&project, &format!("net = [\"{first}\"]"), &[]), &format!("may not connect to {second}"));
    assert!(target.received().is_empty());
    run_granting(&project, &format!("net = [\"{first}\", \"{second}\"]"), &[]).passes();
}
