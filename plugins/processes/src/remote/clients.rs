//! Who is connected to a server and what they have published, worked out from the server's log.

use std::collections::BTreeMap;
use std::time::Duration;

use serde::{Deserialize, Serialize};
use serde_json::Value as Json;
use stepwell_sdk::prelude::*;
use stepwell_sdk::websocket::{Happening, Server};

/// What Java clients send for a step that is not pending.
const NOT_PENDING: &str = "org.chorusbdd.chorus.annotations.Step.NO_PENDING_MESSAGE";

#[derive(Clone, Serialize, Deserialize)]
pub struct Published {
    pub pattern: String,
    pub pending: Option<String>,
    pub retry_for: Duration,
    pub retry_every: Duration,
}

#[derive(Default, Serialize, Deserialize)]
pub struct Client {
    pub name: String,
    /// Whether it has published all of its steps.
    pub is_aligned: bool,
    /// By their ids.
    pub steps: BTreeMap<String, Published>,
}

/// Scenarios that share a server may store this in any order: each copy is right as far as it has read.
#[derive(Default, Serialize, Deserialize)]
pub struct Roster {
    events_read: u64,
    /// By their connections.
    pub clients: BTreeMap<u32, Client>,
}

/// An answer to a step, with the connection that it came from.
pub type Reply = (u32, Json);

impl Roster {
    /// As of now.
    pub fn of(server: Server) -> Result<Self> {
        let mut roster: Self = state::get(server.scope, &key(server))?.unwrap_or_default();
        loop {
            let before = roster.events_read;
            roster.follow(server, Duration::ZERO)?;
            if roster.events_read == before {
                return Ok(roster);
            }
        }
    }

    pub fn forget(server: Server) -> Outcome {
        state::remove(server.scope, &key(server))
    }

    /// Takes in what happens next, waiting for up to `limit`.
    pub fn follow(&mut self, server: Server, limit: Duration) -> Result<Vec<Reply>> {
        let (events, mut replies) = (server.events(self.events_read, limit)?, Vec::new());
        if events.is_empty() {
            return Ok(replies);
        }
        for event in events {
            self.events_read += 1;
            match event.happening {
                Happening::Opened => {}
                Happening::Closed => drop(self.clients.remove(&event.client)),
                Happening::Text(text) => match self.hear(event.client, &text) {
                    Ok(reply) => replies.extend(reply.map(|reply| (event.client, reply))),
                    Err(why) => log::warning(&format!("a message from a web socket client is dropped: {why}")),
                },
            }
        }
        state::set(server.scope, &key(server), self).map(|()| replies)
    }

    fn hear(&mut self, connection: u32, text: &str) -> Result<Option<Json>> {
        let message: Json =
            serde_json::from_str(text).map_err(|error| Failure::from(error).context("it is not JSON"))?;
        let field = |name| message[name].as_str().ok_or_else(|| Failure::error(format!("it has no text \"{name}\"")));
        let (kind, name) = (field("type")?, field("chorusClientId")?);
        let client = self.clients.entry(connection).or_default();
        client.name = name.into();
        match kind {
            "CONNECT" => {}
            "STEPS_ALIGNED" => client.is_aligned = true,
            "PUBLISH_STEP" => {
                let pattern = field("pattern")?.to_owned();
                query::regex_whole("", &pattern)?;
                let time = |name, usual| Duration::from_millis(message[name].as_u64().unwrap_or(usual));
                let pending = field("pendingMessage").ok().filter(|why| *why != NOT_PENDING).map(Into::into);
                let (retry_for, retry_every) = (time("retryDuration", 0), time("retryInterval", 100));
                client.steps.insert(field("stepId")?.into(), Published { pattern, pending, retry_for, retry_every });
            }
            "STEP_SUCCEEDED" | "STEP_FAILED" => return Ok(Some(message)),
            other => return Err(Failure::error(format!("its type \"{other}\" is unknown"))),
        }
        Ok(None)
    }
}

fn key(server: Server) -> String {
    format!("roster/{}", server.port)
}
