//! WebSocket servers, under the `listen` grant. Each keeps a numbered log of what its clients do.

use std::time::Duration;

use crate::bindings::stepwell::pack::websocket as host;
pub use crate::bindings::stepwell::pack::websocket::{Event, Happening, Server};
use crate::{Failure, Outcome, Result, Scope};

/// Listens until the scope ends, and gives the port. With 0 it chooses a free one.
pub fn listen(host: &str, port: u16, scope: Scope) -> Result<u16> {
    host::listen(host, port, scope).map_err(Failure::from_host)
}

/// This pack's servers: the scenario's, then the feature's, then the run's.
pub fn servers() -> Vec<Server> {
    host::servers()
}

impl Server {
    /// Some events, from the one numbered `first` on. Waits for up to `limit` if there is none yet.
    pub fn events(self, first: u64, limit: Duration) -> Result<Vec<Event>> {
        host::events(self.port, first, limit.as_millis().try_into().unwrap_or(u64::MAX)).map_err(Failure::from_host)
    }

    pub fn send(self, client: u32, text: &str) -> Outcome {
        host::send(self.port, client, text).map_err(Failure::from_host)
    }

    /// Stops listening, and drops every client.
    pub fn close(self) -> Outcome {
        host::close(self.port).map_err(Failure::from_host)
    }
}
