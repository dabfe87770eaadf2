//! Steps that start and stop the server to which clients publish their steps.

use std::time::Duration;

use stepwell_sdk::prelude::*;
use stepwell_sdk::variables::Binding;
use stepwell_sdk::websocket::{self, Server};

use super::clients::Roster;
use crate::group::{Group, SCOPES};
use crate::launch::numbered_port;
use crate::phrases::any;

steps![start, stop, show_steps];

const PORT_KEY: &str = "server";

/// Listens for programs that publish steps, and binds `websockets.url`.
#[action(regex = concat!(any!(), "start (?:a|the) web socket server"), example = "I start the web socket server")]
#[action(regex = "Web Sockets start", example = "Web Sockets start")]
pub fn start() -> Outcome {
    let server = match common()? {
        Some(server) => server,
        None => {
            let scope = Group::SERVER.choice("scope", &SCOPES)?.unwrap_or(Scope::Scenario);
            let port = match Group::SERVER.text("port")?.as_deref() {
                Some("free") => 0,
                _ => Group::SERVER.get("port")?.unwrap_or(9080),
            };
            let port =
                listen(port, scope).map_err(|busy| busy.help("set websockets.default.port to another, or to free"))?;
            // In a hook it lasts longer than was asked.
            let scope = websocket::servers().iter().find(|server| server.port == port).map_or(scope, |it| it.scope);
            state::set(scope, PORT_KEY, &port)?;
            Server { port, scope }
        }
    };
    Binding { scope: server.scope, secret: false }.set("websockets.url", url(server.port))
}

/// Stops the server, which withdraws its clients' steps.
#[action(regex = concat!(any!(), "stop (?:a|the) web socket server"), example = "I stop the web socket server")]
#[action(regex = "Web Sockets stop", example = "Web Sockets stop")]
fn stop() -> Outcome {
    let server = common()?.ok_or_else(|| Failure::error("the web socket server is not started"))?;
    server.close()?;
    Roster::forget(server)?;
    state::remove(server.scope, PORT_KEY)?;
    variables::unset("websockets.url")
}

/// Logs the pattern of each published step.
#[action(
    regex = concat!(any!(), "show all the steps published by connected web socket clients"),
    example = "I show all the steps published by connected web socket clients"
)]
fn show_steps() -> Outcome {
    for server in websocket::servers() {
        for client in Roster::of(server)?.clients.values() {
            client.steps.values().for_each(|step| log::info(&format!("{}: {}", client.name, step.pattern)));
        }
    }
    Ok(())
}

/// The server that belongs to no one process.
pub fn common() -> Result<Option<Server>> {
    for server in websocket::servers() {
        if state::get(server.scope, PORT_KEY)? == Some(server.port) {
            return Ok(Some(server));
        }
    }
    Ok(None)
}

/// Opens the process's own server if it has a `remotingPort`. Gives the port that it should call, and whether that
/// is its own.
pub fn for_process(group: Group, instance: u16, scope: Scope) -> Result<Option<(u16, bool)>> {
    let own = match group.text("remotingPort")?.as_deref() {
        Some("free") => Some(0),
        _ => numbered_port(group, "remotingPort", instance)?,
    };
    let common = common()?.map(|server| server.port);
    match own {
        Some(port) if Some(port) != common => Ok(Some((listen(port, scope)?, true))),
        _ => Ok(common.map(|port| (port, false))),
    }
}

pub fn url(port: u16) -> String {
    let host = host().ok().filter(|host| host != "0.0.0.0").unwrap_or("127.0.0.1".into());
    if host.contains(':') { format!("ws://[{host}]:{port}") } else { format!("ws://{host}:{port}") }
}

pub fn time_limit(key: &str) -> Result<Duration> {
    // It ends just before the step's own time does, whose failure could not say what was being waited for.
    let left = clock::remaining().saturating_sub(Duration::from_millis(500));
    Ok(Group::SERVER.seconds(key, None, 60)?.min(left))
}

fn host() -> Result<String> {
    Ok(Group::SERVER.text("host")?.unwrap_or("127.0.0.1".into()))
}

fn listen(port: u16, scope: Scope) -> Result<u16> {
    let port = websocket::listen(&host()?, port, scope)?;
    steps::offer(scope, "list remote steps", "run remote step").map(|()| port)
}
