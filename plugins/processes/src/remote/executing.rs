//! Offers the published steps to the runner, and has their clients run them.

use std::time::Duration;

use serde_json::{Map, Value as Json, json};
use stepwell_sdk::prelude::*;
use stepwell_sdk::websocket::{self, Server};

use super::clients::{Published, Roster};
use super::server::time_limit;
use crate::phrases::seconds;

/// What Java clients give as the result of a step that has none.
const NO_RESULT: &str = "STEP_INVOKER_VOID_RESULT";

pub fn list(_: Value) -> Result<Option<Value>> {
    let mut patterns = Map::new();
    for server in websocket::servers() {
        for (connection, client) in Roster::of(server)?.clients {
            for (id, step) in client.steps {
                patterns.insert(place(server, connection, &client.name, &id), step.pattern.into());
            }
        }
    }
    Ok(Some(Value::Json(Json::Object(patterns).to_string())))
}

pub fn execute(request: Value) -> Result<Option<Value>> {
    let request: Json = serde_json::from_str(&request.into_text()?)?;
    for server in websocket::servers() {
        for (connection, client) in Roster::of(server)?.clients {
            let is_meant = |(id, _): &(String, Published)| request["id"] == place(server, connection, &client.name, id);
            if let Some((id, step)) = client.steps.into_iter().find(is_meant) {
                let (arguments, token) = (&request["arguments"], unique_id()?);
                let remote = Remote { server, connection, client: &client.name, id, step, arguments, token };
                return remote.run().map(|()| None);
            }
        }
    }
    Err(Failure::error("the client that published this step has disconnected"))
}

/// Tells a step from all others, in words that an error about an ambiguous step can show.
fn place(server: Server, connection: u32, client: &str, id: &str) -> String {
    format!("step {id} of the client {client} (connection {connection} to port {})", server.port)
}

struct Remote<'a> {
    server: Server,
    connection: u32,
    client: &'a str,
    id: String,
    step: Published,
    arguments: &'a Json,
    /// The same for every attempt.
    token: String,
}

impl Remote<'_> {
    fn run(&self) -> Outcome {
        let Published { pending, retry_for, retry_every, .. } = &self.step;
        if let Some(why) = pending {
            return Err(Failure::pending(format!("the client \"{}\" has not written this step: {why}", self.client)));
        }
        let (began, retries) = (clock::monotonic(), Duration::ZERO < *retry_every && retry_every < retry_for);
        loop {
            let is_last = !retries || clock::monotonic() - began >= *retry_for;
            match self.attempt() {
                Err(failure) if !is_last && failure.kind() == FailureKind::Assertion => clock::sleep(*retry_every)?,
                outcome => return outcome,
            }
        }
    }

    fn attempt(&self) -> Outcome {
        let (client, execution, context) = (self.client, unique_id()?, context());
        let (mut roster, limit) = (Roster::of(self.server)?, time_limit("stepTimeoutSeconds")?);
        let message = json!({
            "type": "EXECUTE_STEP",
            "chorusClientId": client,
            "stepId": self.id,
            "executionId": execution,
            "stepTokenId": self.token,
            "pattern": self.step.pattern,
            "timeoutPeriodSeconds": limit.as_millis().div_ceil(1000) as u64,
            "arguments": self.arguments,
            "contextVariables": context,
        });
        self.server.send(self.connection, &message.to_string())?;
        let began = clock::monotonic();
        while let Some(left) = limit.checked_sub(clock::monotonic() - began) {
            let mut replies = roster.follow(self.server, left)?.into_iter();
            if let Some((_, reply)) =
                replies.find(|(from, it)| *from == self.connection && it["executionId"] == execution)
            {
                return self.accept(&reply, &context);
            }
            if !roster.clients.contains_key(&self.connection) {
                return Err(Failure::error(format!("the client \"{client}\" disconnected before it answered")));
            }
        }
        let silence = Failure::error(format!("the client \"{client}\" did not answer within {}", seconds(limit)));
        Err(silence.help("if it needs longer, raise websockets.default.stepTimeoutSeconds"))
    }

    fn accept(&self, reply: &Json, sent: &Map<String, Json>) -> Outcome {
        let client = self.client;
        if reply["type"] != "STEP_SUCCEEDED" {
            let failure = Failure::assertion(reply["description"].as_str().unwrap_or("the remote step failed"));
            let details = reply["errorText"].as_str().unwrap_or_default().lines();
            return Err(details.fold(failure.note(format!("said by the client \"{client}\"")), Failure::note));
        }
        let Some(context) = reply["contextVariables"].as_object() else {
            return Err(Failure::error(format!("the client \"{client}\" answered without contextVariables")));
        };
        sent.keys().filter(|name| !context.contains_key(*name)).try_for_each(|name| variables::unset(name))?;
        let mut changed = context.iter().filter(|(name, value)| sent.get(*name).is_none_or(|old| !is_echo(value, old)));
        changed.try_for_each(|(name, value)| bind(name, value))?;
        if reply["result"] == NO_RESULT {
            return Ok(());
        }
        if reply["result"].as_object().is_some_and(Map::is_empty) {
            let pattern = &self.step.pattern;
            log::warning(&format!(
                "the remote step \"{pattern}\" gave {{}}: if that is a promise, its client did not wait for it"
            ));
        }
        if !reply["result"].is_null() {
            log::info(&format!("result: {}", reply["result"]));
        }
        bind("lastResult", &reply["result"])
    }
}

/// A JavaScript client rounds every number that passes through it, which is no reason to round ours.
fn is_echo(returned: &Json, sent: &Json) -> bool {
    match (returned, sent) {
        (Json::Number(returned), Json::Number(sent)) => returned.as_f64() == sent.as_f64(),
        (Json::Array(returned), Json::Array(sent)) => {
            returned.len() == sent.len() && returned.iter().zip(sent).all(|(returned, sent)| is_echo(returned, sent))
        }
        (Json::Object(returned), Json::Object(sent)) => {
            let is_same = |(name, value)| sent.get::<String>(name).is_some_and(|sent| is_echo(value, sent));
            returned.len() == sent.len() && returned.iter().all(is_same)
        }
        _ => returned == sent,
    }
}

/// The variables that are at hand and can be written as JSON.
fn context() -> Map<String, Json> {
    let entry = |name: String| match variables::peek(&name)? {
        Value::Text(text) => Some((name, text.into())),
        Value::Json(json) => Some((name, serde_json::from_str(&json).ok()?)),
        Value::Bytes(_) => None,
    };
    variables::names().into_iter().filter_map(entry).collect()
}

fn bind(name: &str, value: &Json) -> Outcome {
    variables::set(name, value.as_str().map_or_else(|| Value::Json(value.to_string()), Value::from))
}

/// A version 4 UUID.
fn unique_id() -> Result<String> {
    let hex: String = clock::random(15)?.iter().map(|byte| format!("{byte:02x}")).collect();
    Ok(format!("{}-{}-4{}-8{}-{}", &hex[..8], &hex[8..12], &hex[12..15], &hex[15..18], &hex[18..]))
}
