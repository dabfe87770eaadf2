//! Steps that wait until a client has published its steps.

use std::time::Duration;

use stepwell_sdk::prelude::*;
use stepwell_sdk::process::Process;
use stepwell_sdk::websocket;

use super::clients::Roster;
use super::server;
use crate::group::Group;
use crate::phrases::{any, name};
use crate::starting::Note;
use crate::{lifecycle, readiness, starting};

steps![connect_processes, connect, wait_for_clients, are_connected];

const JMX: &str = "JMX needs a JVM, so Stepwell cannot use it: publish the steps with a WebSocket client instead, \
    such as Chorus's WebSocketStepPublisher or chorus-js";

macro_rules! names {
    () => {
        "([A-Za-z0-9_, -]+?)"
    };
}

/// Waits until started processes have published their steps.
#[action(regex = concat!("Processes connect ", names!()), example = "Processes connect till")]
fn connect_processes(names: &str) -> Outcome {
    for name in each(names) {
        // A process that is not enabled is run by someone else.
        if !starting::was_started(name)? {
            lifecycle::require(name)?;
        }
        server_for(name)?;
        wait(name, server::time_limit("clientConnectTimeoutSeconds")?)?;
    }
    Ok(())
}

/// Waits until programs, whoever started them, have published their steps.
#[action(regex = concat!("Remoting connect ", names!()), example = "Remoting connect till")]
#[action(regex = concat!(any!(), "connect to the ", name!(), " process"), example = "I connect to the till process")]
#[action(
    regex = concat!(any!(), "connect to the process(?:es)? (?:named )?", names!()),
    example = "I connect to the processes named till, printer"
)]
fn connect(names: &str) -> Outcome {
    for name in each(names) {
        let settings = Group::remoting(name);
        let protocol = settings.text("connection")?.or(settings.text("protocol")?).map(|given| given.to_lowercase());
        let is_started = Process(name).status()?.is_some();
        match protocol.as_deref() {
            Some("websocket") => {}
            Some(jmx) if jmx.starts_with("jmx") => {
                return Err(Failure::error(format!("\"{name}\" is configured to be reached over JMX"))
                    .note(JMX)
                    .help(format!("then set {} to websocket", settings.setting("protocol"))));
            }
            None if is_started || server::common()?.is_some() => {}
            _ => {
                return Err(Failure::error(format!("nothing says how to reach \"{name}\"")).help(format!(
                    "start it as a process, or start the web socket server, or set {} to websocket",
                    settings.setting("protocol")
                )));
            }
        }
        server_for(name)?;
        wait(name, server::time_limit("clientConnectTimeoutSeconds")?)?;
    }
    Ok(())
}

/// Waits until clients have connected and published their steps.
#[assertion(
    regex = concat!(any!(), "wait for the web socket clients? ", names!()),
    example = "I wait for the web socket client till"
)]
fn wait_for_clients(names: &str) -> Outcome {
    each(names).try_for_each(|name| wait(name, server::time_limit("clientConnectTimeoutSeconds")?))
}

/// Checks that clients have connected and published their steps.
#[assertion(
    regex = concat!(any!(), "web socket clients? ", names!(), " (?:is|are) connected"),
    example = "the web socket client till is connected"
)]
fn are_connected(names: &str) -> Outcome {
    each(names).try_for_each(|name| wait(name, Duration::ZERO))
}

/// A list of nothing but commas stands for itself, so that it cannot pass.
fn each(names: &str) -> impl Iterator<Item = &str> {
    let listed = names.split(',').map(str::trim).filter(|name| !name.is_empty());
    listed.clone().chain(listed.count().eq(&0).then_some(names))
}

fn own_port(name: &str) -> Result<Option<u16>> {
    Ok(Process(name).status()?.and_then(|status| Note::of(&status).remoting_port))
}

fn server_for(name: &str) -> Outcome {
    if own_port(name)?.is_some() { Ok(()) } else { server::start() }
}

/// On a process's own server, any client is that process.
fn wait(name: &str, limit: Duration) -> Outcome {
    if websocket::servers().is_empty() {
        return Err(Failure::error("the web socket server is not started").help("start it with: Web Sockets start"));
    }
    let (process, own_port) = (Process(name).status()?.filter(|status| !status.stopped), own_port(name)?);
    let waited = readiness::poll(limit, process.as_ref().map(|_| name), || {
        let mut others = Vec::new();
        for server in websocket::servers() {
            for client in Roster::of(server)?.clients.into_values() {
                match (client.name == name || own_port == Some(server.port), client.is_aligned) {
                    (true, true) => return Ok(None),
                    (true, false) => return Ok(Some(format!("\"{name}\" has not finished publishing its steps"))),
                    (false, _) => others.push(client.name),
                }
            }
        }
        let others = if others.is_empty() { String::new() } else { format!(", only {}", others.join(", ")) };
        Ok(Some(format!("no web socket client \"{name}\" is connected{others}")))
    });
    let is_java =
        process.is_some_and(|status| matches!(Group::of(&Note::of(&status).group).text("mainclass"), Ok(Some(_))));
    waited.map_err(|failure| if is_java { failure.help(JMX) } else { failure })
}
