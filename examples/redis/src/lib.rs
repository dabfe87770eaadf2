//! The `redis` pack: a protocol that Stepwell knows nothing of, spoken over a WASI socket.

mod protocol;
mod socket;

use std::cell::RefCell;

use protocol::Reply;
use socket::Socket;
use stepwell_sdk::prelude::*;

const ADDRESS: Setting = Setting::new("redis.address", "The host and port of the server.").default("localhost:6379");

pack! {
    name: "redis",
    requests: { net: "*" },
    settings: [ADDRESS],
    steps: [set, delete, capture, holds, is_absent],
}

thread_local! {
    /// Each scenario has a fresh instance, and so a connection of its own.
    static CONNECTION: RefCell<Option<Socket>> = const { RefCell::new(None) };
}

fn command(words: &[&str]) -> Result<Reply> {
    // After a failure the connection is not put back, since half a reply may be left in it.
    let socket = match CONNECTION.take() {
        Some(socket) => socket,
        None => Socket::connect(&ADDRESS.require::<String>()?)?,
    };
    let reply = protocol::exchange(&socket, words)?;
    CONNECTION.set(Some(socket));
    Ok(reply)
}

/// Stores a text under a key.
#[action("I set the Redis key {string} to {string}", example = r#"I set the Redis key "tea" to "green""#)]
fn set(key: &str, value: &str) -> Outcome {
    command(&["SET", key, value]).map(drop)
}

/// Removes a key, if it is there.
#[action("I delete the Redis key {string}", example = r#"I delete the Redis key "tea""#)]
fn delete(key: &str) -> Outcome {
    command(&["DEL", key]).map(drop)
}

/// Puts a key's text into a variable.
#[action("I capture the Redis key {string} as {string}", example = r#"I capture the Redis key "tea" as "kind""#)]
fn capture(key: &str, name: &str) -> Outcome {
    variables::set(name, stored(key)?)
}

/// Checks a key's text.
#[assertion("the Redis key {string} should be {string}", example = r#"the Redis key "tea" should be "green""#)]
fn holds(key: &str, expected: &str) -> Outcome {
    expect_eq(&format!("the Redis key \"{key}\""), stored(key)?, expected)
}

/// Checks that there is no such key.
#[assertion("the Redis key {string} should not exist", example = r#"the Redis key "coffee" should not exist"#)]
fn is_absent(key: &str) -> Outcome {
    ensure!(command(&["EXISTS", key])? == Reply::Number(0), "the Redis key \"{key}\" exists");
    Ok(())
}

fn stored(key: &str) -> Result<String> {
    match command(&["GET", key])? {
        Reply::Text(text) => Ok(text),
        _ => Err(Failure::assertion(format!("there is no Redis key \"{key}\""))),
    }
}
