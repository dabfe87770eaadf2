//! Steps that keep values, in the session, the scenario or a file.

use stepwell_exchange::{body, response};
use stepwell_sdk::prelude::*;

use crate::session::{self, Session};
use crate::substitution::{Filled, functions};

steps![in_session, in_scenario, load, save_body, append, encode, decode];

/// Keeps a value in the session, which outlives the run.
#[context("Store {string} = {string} in session", example = r#"Store "item" = "tea" in session"#)]
#[context("Store {string} {string} in session", example = r#"Store "item" "tea" in session"#)]
#[context("Store {string} {string}", example = r#"Store "item" "tea""#)]
fn in_session(key: Filled, value: Filled) -> Outcome {
    session::store(&key, &value)
}

/// Keeps a value until the scenario ends.
#[context("Store {string} = {string} in scenario", example = r#"Store "item" = "tea" in scenario"#)]
#[context("Store {string} {string} in scenario", example = r#"Store "item" "tea" in scenario"#)]
fn in_scenario(key: Filled, value: Filled) -> Outcome {
    Session::current()?.shadow(&key, &value)?;
    variables::set(&key, value.0)
}

/// Keeps the text of a file of the project until the scenario ends.
#[context("Load from file {string} as {string}", example = r#"Load from file "data/order.json" as "order""#)]
fn load(path: Filled, key: Filled) -> Outcome {
    in_scenario(key, Filled(functions::read_file(&path)?))
}

/// Writes the body of the response to a file of the project.
#[action("Save file {string}", example = r#"Save file "downloads/receipt.pdf""#)]
fn save_body(path: Filled) -> Outcome {
    response::check_body(|| files::write(&path, body::source()))
}

/// Adds a line to a file of the project.
#[action("Append to {string}: {string}", example = r#"Append to "orders.csv": "tea,2""#)]
fn append(path: Filled, line: Filled) -> Outcome {
    files::append(&path, line.0 + "\n")
}

/// Keeps a text in the session as Base64.
#[context("Base64-encode {string} as {string}", example = r#"Base64-encode "tea" as "coded""#)]
fn encode(text: Filled, key: Filled) -> Outcome {
    session::store(&key, &functions::to_base64(&text))
}

/// Keeps the text that Base64 stands for in the session.
#[context("Base64-decode {string} as {string}", example = r#"Base64-decode "dGVh" as "item""#)]
fn decode(text: Filled, key: Filled) -> Outcome {
    session::store(&key, &functions::from_base64(&text)?)
}
