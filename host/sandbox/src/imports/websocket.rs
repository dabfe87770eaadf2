//! The `websocket` interface.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use stepwell_base::Access;
use stepwell_capabilities::websocket::{self as capability, Server};
use stepwell_runner::Call;

use crate::bindings::types::{Failure, Scope};
use crate::bindings::websocket::{self, Event, Happening};
use crate::convert;
use crate::host::Host;

const MAX_SERVERS: usize = 64;

/// The servers of one scope, each with its pack's name.
#[derive(Default)]
struct Servers(Mutex<Vec<(Arc<str>, Arc<Server>)>>);

impl Servers {
    fn lock(&self) -> MutexGuard<'_, Vec<(Arc<str>, Arc<Server>)>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl websocket::Host for Host {
    fn listen(&mut self, host: String, port: u16, scope: Scope) -> Result<u16, Failure> {
        self.attempt(|call| {
            if find(call, port).is_ok() {
                return Ok(port);
            }
            let servers = call.resource::<Servers>(convert::scope(scope));
            let mut servers = servers.lock();
            if servers.len() >= MAX_SERVERS {
                return Err(stepwell_base::Failure::error(format!(
                    "one scope cannot hold more than {MAX_SERVERS} servers"
                )));
            }
            // Another job may have opened it a moment ago.
            if servers.iter().any(|(pack, server)| *pack == call.pack().name && server.port == port) {
                return Ok(port);
            }
            let server = Arc::new(Server::listen(call.caller(), &host, port)?);
            servers.push((call.pack().name.clone(), server.clone()));
            Ok(server.port)
        })
    }

    fn servers(&mut self) -> Vec<websocket::Server> {
        let all = self.call().map(all).unwrap_or_default();
        all.into_iter().map(|(scope, server)| websocket::Server { port: server.port, scope }).collect()
    }

    fn events(&mut self, port: u16, first: u64, milliseconds: u64) -> Result<Vec<Event>, Failure> {
        let limit = Duration::from_millis(milliseconds);
        let events = self.attempt(|call| find(call, port)?.1.events(call.caller(), first, limit))?;
        let happening = |happening| match happening {
            capability::Happening::Opened => Happening::Opened,
            capability::Happening::Text(text) => Happening::Text(text),
            capability::Happening::Closed => Happening::Closed,
        };
        Ok(events.into_iter().map(|(client, what)| Event { client, happening: happening(what) }).collect())
    }

    fn send(&mut self, port: u16, client: u32, text: String) -> Result<(), Failure> {
        self.attempt(|call| find(call, port)?.1.send(call.caller(), client, text))
    }

    fn close(&mut self, port: u16) -> Result<(), Failure> {
        self.attempt(|call| {
            let (scope, closed) = find(call, port)?;
            call.resource::<Servers>(convert::scope(scope)).lock().retain(|(_, server)| !Arc::ptr_eq(server, &closed));
            Ok(())
        })
    }
}

/// Those that the caller could have opened itself, so that a pack without the grant gains nothing by another's steps.
fn all(call: &Call) -> Vec<(Scope, Arc<Server>)> {
    let mut all: Vec<(Scope, Arc<Server>)> = Vec::new();
    for scope in [Scope::Run, Scope::Feature, Scope::Scenario] {
        for (pack, server) in call.resource::<Servers>(convert::scope(scope)).lock().iter() {
            let is_granted = |port| call.caller().authority.check(&Access::Listen { host: &server.host, port }).is_ok();
            // In a hook, a narrow scope is another name for a wider one.
            let is_new = all.iter().all(|(_, listed)| listed.port != server.port);
            if *pack == call.pack().name && is_new && (is_granted(server.port) || is_granted(0)) {
                all.insert(0, (scope, server.clone()));
            }
        }
    }
    all
}

fn find(call: &Call, port: u16) -> Result<(Scope, Arc<Server>), stepwell_base::Failure> {
    let found = all(call).into_iter().find(|(_, server)| server.port == port);
    found.ok_or_else(|| stepwell_base::Failure::error(format!("no WebSocket server listens on port {port}")))
}
