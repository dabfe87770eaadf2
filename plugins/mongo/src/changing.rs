//! Steps that change a collection.

use stepwell_databases::documents;
use stepwell_sdk::prelude::*;

use crate::{Filter, locate};

steps![insert, update, delete];

/// Inserts a document, or an array of them.
#[action(
    regex = concat!("I insert into ", collection!(), ":?"),
    example = "I insert into the orders collection in the shop database:\n\"\"\"\n{ \"item\": \"tea\", \"count\": 2 }\n\"\"\""
)]
fn insert(name: &str, database: &str, written: DocString) -> Outcome {
    bind_affected(database, locate(name, database)?.insert(&documents::read(&written.content)?)?)
}

/// Applies operators such as `$set` to all documents, or to those that pass a filter.
#[action(
    regex = concat!("I update ", collection!(), filter!(), " with:?"),
    example = "I update the orders collection in the shop database where \"{ item: 'tea' }\" with:\n\"\"\"\n{ $set: { paid: true } }\n\"\"\""
)]
fn update(name: &str, database: &str, filter: Option<Filter>, change: DocString) -> Outcome {
    let change = documents::read(&change.content)?;
    bind_affected(database, locate(name, database)?.update(&filter.unwrap_or_default().0, &change)?)
}

/// Deletes all documents, or those that pass a filter.
#[action(
    regex = concat!("I delete from ", collection!(), r#" where "(.*)""#),
    example = r#"I delete from the orders collection in the shop database where "{ count: { $gt: 9 } }""#
)]
#[action(regex = concat!("I clear ", collection!()), example = "I clear the orders collection in the shop database")]
fn delete(name: &str, database: &str, filter: Option<Filter>) -> Outcome {
    bind_affected(database, locate(name, database)?.delete(&filter.unwrap_or_default().0)?)
}

fn bind_affected(database: &str, count: u64) -> Outcome {
    variables::set(&format!("{database} documents affected"), Source::json(count.to_string()))
}
