//! The SQL handler, and properties that are kept in a database.

use stepwell_databases::{cells, configured};
use stepwell_sdk::prelude::*;
use stepwell_sdk::sql::Database;

use crate::properties::{Properties, beside_feature};

steps![connect, execute_statement, execute_script];

/// Opens a configured database.
#[action(regex = ".*I connect to the ([A-Za-z0-9_-]+) database", example = "I connect to the shop database")]
fn connect(name: &str) -> Outcome {
    configured(name)?.connect()
}

/// Runs one or more statements.
#[action(
    regex = ".*I execute the statement '(.*)' on the ([A-Za-z0-9_-]+) database",
    example = "I execute the statement 'create table orders (item text)' on the shop database"
)]
fn execute_statement(statement: &str, name: &str) -> Outcome {
    configured(name)?.update(statement).map(drop)
}

/// Runs the statements in a file, whose path starts at the feature's folder.
#[action(
    regex = ".*I execute the script (.*) on the ([A-Za-z0-9_-]+) database",
    example = "I execute the script orders.sql on the shop database"
)]
fn execute_script(path: &str, name: &str) -> Outcome {
    let script = files::read_text(&beside_feature(path)?)?;
    execute_statement(&script, name).map_err(|failure| failure.note(format!("in the file {path}")))
}

/// What the queries of `dbproperties.<group>.jdbc.*` give in their `property` and `value` columns.
pub fn stored_properties(given: &Properties) -> Result<Properties> {
    let mut stored = Properties::new();
    for group in given.keys().filter_map(|key| key.strip_prefix("dbproperties.")?.strip_suffix(".jdbc.url")) {
        let name = |key| format!("dbproperties.{group}.jdbc.{key}");
        let value = |key| given.get(&name(key)).map(|value| variables::interpolate(value)).transpose();
        let required =
            |key| value(key)?.ok_or_else(|| Failure::error(format!("the property {} is not set", name(key))));
        let (user, password) = (value("user")?.or(value("username")?), value("password")?);
        let result = Database { user, password, ..Database::new(group, required("url")?) }.query(&required("sql")?)?;
        let column = |wanted: &str| {
            let place = result.columns.iter().position(|column| column.name.eq_ignore_ascii_case(wanted));
            place.ok_or_else(|| Failure::error(format!("the result of {} has no column \"{wanted}\"", name("sql"))))
        };
        let (key, value) = (column("property")?, column("value")?);
        for row in &result.rows {
            let text = |place: usize| cells::to_value(row[place].clone()).into_text();
            stored.insert(text(key)?, text(value)?);
        }
    }
    Ok(stored)
}
