//! Steps that print, wait, compare texts and set variables.

use std::time::Duration;

use stepwell_exchange::text::TextTest;
use stepwell_sdk::prelude::*;

use crate::values::{self, Expanded, expand};

steps![print, wait, compare, compare_rows, set, set_table];

/// Logs a text.
#[action(regex = phrase!("PRINT" _), example = r#"PRINT "the order is @{order}""#)]
fn print(text: Expanded) {
    log::info(&text);
}

/// Waits for some seconds.
#[action(regex = phrase!("WAIT" _), example = r#"WAIT "2""#)]
fn wait(seconds: u64) -> Outcome {
    clock::sleep(Duration::from_secs(seconds))
}

/// Compares two texts by `=`, `!=`, `<>` or `contains`.
#[assertion(regex = phrase!("ASSERT" _ _ _), example = r#"ASSERT "green tea" "contains" "tea""#)]
fn compare(step: &Invocation, actual: &str, word: &str, expected: &str) -> Outcome {
    variables::eventually(step, || check(actual, word, expected))
}

/// Makes the comparison in each row of a table.
#[assertion("ASSERT", example = "ASSERT\n| actual | match | expected |\n| tea | != | jam |")]
fn compare_rows(step: &Invocation, table: Table) -> Outcome {
    require_rows(&table)?;
    for (number, row) in (1..).zip(table.records()) {
        let outcome = variables::eventually(step, || {
            check(row.require("actual")?, row.require("match")?, row.require("expected")?)
        });
        outcome.map_err(|failure| failure.note(format!("in row {number}")))?;
    }
    Ok(())
}

pub fn require_rows(table: &Table) -> Outcome {
    match table.records().next() {
        Some(_) => Ok(()),
        None => Err(Failure::error("the table has no rows, so this step would check nothing")
            .help("its first row names the columns")),
    }
}

fn check(actual: &str, word: &str, expected: &str) -> Outcome {
    let word = expand(word)?;
    let (is_negated, verb) = match word.as_str() {
        "=" => (false, "be"),
        "!=" | "<>" => (true, "be"),
        "contains" => (false, "contain"),
        _ => return Err(Failure::error(format!("there is no match \"{word}\"")).help("use =, !=, <> or contains")),
    };
    TextTest::literal(is_negated, verb, expand(expected)?).check("the value", &expand(actual)?)
}

/// Sets a variable for the scenario, the spec or the whole run.
#[context(regex = phrase!("SET:(SCENARIO|SPEC|SUITE)" _ _), example = r#"SET:SPEC "item" "tea""#)]
fn set(store: &str, name: Expanded, value: Expanded) -> Outcome {
    values::set(scope(store), &name, Some(&value))
}

/// Sets a variable for each row of names and values, or else for each cell.
#[context(regex = "SET:(SCENARIO|SPEC|SUITE)", example = "SET:SCENARIO\n| name | value |\n| item | tea |")]
fn set_table(store: &str, table: Table) -> Outcome {
    values::set_table(scope(store), &values::expanded(&table)?)
}

fn scope(store: &str) -> Scope {
    match store {
        "SCENARIO" => Scope::Scenario,
        "SPEC" => Scope::Feature,
        _ => Scope::Run,
    }
}
