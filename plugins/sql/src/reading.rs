//! Steps that bind what a query gives.

use stepwell_databases::{cells, configured};
use stepwell_sdk::prelude::*;
use stepwell_sdk::sql::Rows;
use stepwell_sdk::variables::Binding;

use crate::{by_sql, database};

steps![query, define, define_query_first];

const LAST_RESULT: &str = "last result";

/// Runs a query, whose rows are then `the sql result`: for checks with a table, and as JSON in that variable.
#[action(
    regex = concat!("I query ", database!(), by_sql!()),
    example = r#"I query the shop database by sql "select id, item from orders""#
)]
fn query(name: &str, query: Text) -> Outcome {
    // After a failure, no check may pass on the result before.
    state::remove(Scope::Scenario, LAST_RESULT)?;
    variables::unset("the sql result")?;
    let rows = fetch(name, &query, None)?;
    variables::set("the sql result", Source::json(cells::rows_to_json(&rows)))?;
    state::set(Scope::Scenario, LAST_RESULT, &rows)
}

/// Binds a name to the first value of a query, which runs each time that the name is read.
#[context(
    regex = concat!("(.+?) (?:is|will be) defined in ", database!(), by_sql!()),
    example = r#"the item is defined in the shop database by sql "select item from orders where id = 1""#
)]
fn define(variable: &str, name: &str, query: Text) -> Outcome {
    Binding::SCENARIO.set_lazy(variable, "first value", format!("{name}\n{query}"))
}

/// Binds a name to the first value of a query, which runs each time that the name is read.
#[context(
    regex = concat!(r#"(.+?) (?:is|will be) defined by sql "(.*)" in "#, database!()),
    example = r#"the item is defined by sql "select item from orders where id = 1" in the shop database"#
)]
fn define_query_first(variable: &str, query: String, name: &str) -> Outcome {
    define(variable, name, Text(query))
}

/// The argument is a database's name on one line, and then the query.
pub fn first_value(argument: Value) -> Result<Option<Value>> {
    let argument = argument.into_text()?;
    let (name, query) = argument.split_once('\n').unwrap_or((&argument, ""));
    let first = fetch(name, query, Some(1))?.rows.into_iter().flatten().next();
    let none = || {
        Failure::assertion(format!("the query found no rows in the {name} database"))
            .note(format!("the query: {query}"))
    };
    first.map(|cell| Some(cells::to_value(cell))).ok_or_else(none)
}

/// A statement without a result must not pass for a query that found nothing.
pub fn fetch(name: &str, query: &str, limit: Option<u32>) -> Result<Rows> {
    let rows = configured(name)?.run(query, &[], limit)?;
    if rows.columns.is_empty() {
        return Err(Failure::error("the statement ran, but is not a query")
            .help(format!("to change data, write: I update the {name} database by sql \"…\"")));
    }
    Ok(rows)
}

pub fn last_result() -> Result<Rows> {
    state::get(Scope::Scenario, LAST_RESULT)?.ok_or_else(|| {
        Failure::error("no query has given a result yet").help("first write: I query the <name> database by sql \"…\"")
    })
}
