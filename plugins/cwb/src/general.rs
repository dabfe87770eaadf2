//! Steps that check expressions, store values and wait.

use std::str::FromStr;
use std::time::Duration;

use serde_json::Value as Json;
use stepwell_sdk::prelude::*;

use crate::entity::Entity;
use crate::expression;
use crate::values::{self, Entry, Given, are_equal, shown, spells, unquoted};

steps![contains, contains_all, equals, holds, store, wait, pause];

/// A text in quotes, which may be one whole `#{...}`, or else an expression.
struct Operand {
    written: String,
    value: Json,
}

impl FromStr for Operand {
    type Err = Failure;

    fn from_str(written: &str) -> Result<Self> {
        let value = match unquoted(written) {
            Some(text) => expression::template(&text)?,
            None if written.contains("#{") => expression::template(written)?,
            None => expression::evaluate(written)?,
        };
        Ok(Self { written: written.into(), value })
    }
}

impl Operand {
    fn expect(&self, entries: Vec<Entry>) -> Outcome {
        Entity { subject: self.written.clone(), candidates: vec![&self.value] }.expect(false, entries)
    }
}

/// Checks that an object has a key, perhaps with a value.
#[assertion(
    regex = phrase!("ensure that " OPERAND " contains " TEXT "(?: with (?:value )?" TEXT ")?"),
    example = r##"ensure that "#{response.body}" contains "item" with value "tea""##
)]
fn contains(object: Operand, key: Given, value: Option<Given>) -> Outcome {
    object.expect(values::entry(key, value))
}

/// Checks that an object has the key in each row, and the value too where one is given.
#[assertion(
    regex = phrase!("ensure that " OPERAND " contains:"),
    example = "ensure that \"#{response.body}\" contains:\n| item | tea |"
)]
fn contains_all(object: Operand, table: Table) -> Outcome {
    let entries = values::entries(&table)?.into_iter();
    object.expect(entries.map(|(key, value)| (key, value.filter(|value| !value.is_empty()))).collect())
}

/// Compares two texts, variables or expressions.
#[assertion(
    regex = phrase!("ensure that " OPERAND " equals " OPERAND),
    example = r##"ensure that "#{response.body.item}" equals "tea""##
)]
fn equals(first: Operand, second: Operand) -> Outcome {
    let is_equal = match (&first.value, &second.value) {
        (Json::String(text), other) | (other, Json::String(text)) => spells(text, other)?,
        (left, right) => are_equal(left, right)?,
    };
    let failure = || Failure::assertion(format!("{} differs", first.written));
    if is_equal {
        Ok(())
    } else {
        Err(failure().expected(values::text(&second.value)).actual(values::text(&first.value)))
    }
}

/// Checks that an expression is true.
#[assertion(regex = "ensure that (.+)", example = r##"ensure that "#{response.body.count > 1}""##)]
fn holds(written: &str) -> Outcome {
    let source = unquoted(written).unwrap_or_else(|| written.into());
    let source = expression::sole(&source).unwrap_or(&source);
    match expression::explained(source)? {
        (Json::Bool(true), _) => Ok(()),
        (Json::Bool(false), facts) => {
            Err(facts.into_iter().fold(Failure::assertion(format!("{source} is false")), Failure::note))
        }
        (other, _) => Err(Failure::error(format!("{source} should be true or false, but is {}", shown(&other)))),
    }
}

/// Keeps a value in a variable until the scenario ends.
#[context(regex = phrase!(I "store " TEXT " as " TEXT), example = r##"i store "#{response.body.id}" as "order""##)]
fn store(operand: Operand, name: Given) -> Outcome {
    match operand.value {
        Json::String(text) => variables::set(&name, text),
        other => variables::set(&name, Source::json(other.to_string())),
    }
}

/// Waits for some milliseconds.
#[action(regex = phrase!(I r"wait for (\d+) ms"), example = "i wait for 200 ms")]
fn wait(milliseconds: u64) -> Outcome {
    clock::sleep(Duration::from_millis(milliseconds))
}

/// Waits for the Enter key, if the run is on a terminal.
#[action(regex = phrase!(I "pause"), example = "pause")]
fn pause() -> Outcome {
    scenarios::pause("paused")
}
