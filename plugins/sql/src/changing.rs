//! Steps that change a database, and the one that has the changes undone.

use stepwell_databases::{cells, configured};
use stepwell_sdk::prelude::*;

use crate::{by_sql, database};

steps![update_by_file, update, insert, roll_back];

/// Runs one or more statements, and binds `<database> rows affected`.
#[action(
    regex = concat!("I update ", database!(), by_sql!()),
    example = r#"I update the shop database by sql "update orders set paid = true where id = 1""#
)]
fn update(name: &str, script: Text) -> Outcome {
    bind_affected(name, configured(name)?.update(&script)?)
}

/// Runs the statements in a file, which is looked for beside the feature and then in the project's folder.
#[action(
    regex = concat!("I update ", database!(), r#" by sql file "(.+)""#),
    example = r#"I update the shop database by sql file "data/shop.sql""#
)]
fn update_by_file(step: &Invocation, name: &str, path: &str) -> Outcome {
    let beside =
        step.file.rsplit_once('/').filter(|_| !path.starts_with('/')).map(|(folder, _)| format!("{folder}/{path}"));
    let beside = beside.filter(|beside| files::inspect(beside).is_ok_and(|found| found.is_some()));
    let path = beside.as_deref().unwrap_or(path);
    update(name, Text(files::read_text(path)?)).map_err(|failure| failure.note(format!("in the file {path}")))
}

/// Inserts the rows of a table whose first row names the columns.
#[action(
    regex = concat!("I insert these rows into the (.+?) table in ", database!(), ":?"),
    example = "I insert these rows into the orders table in the shop database:\n| id | item |\n| 9 | tea |"
)]
fn insert(table: &str, name: &str, rows: Table) -> Outcome {
    let records = cells::read_rows(&rows)?;
    if records.is_empty() {
        return Err(Failure::error("the table has no row to insert").help("its first row names the columns"));
    }
    let keys = stepwell_databases::insert(&configured(name)?, table, rows.header(), records)?;
    bind_affected(name, keys.len() as u64)
}

/// Has all that the scenario changes in a database from here on undone when it ends.
#[context(
    regex = concat!("changes to ", database!(), " (?:are|will be) rolled back"),
    example = "changes to the shop database will be rolled back"
)]
fn roll_back(step: &Invocation, name: &str) -> Outcome {
    if step.keyword_kind == KeywordKind::Outcome {
        return Err(Failure::error("this step would arrange a rollback, not check that there was one")
            .help("check the rows of a table, or write `Given` to arrange it"));
    }
    configured(name)?;
    settings::set(&format!("sql.{name}.rollback"), "true")
}

fn bind_affected(name: &str, rows: u64) -> Outcome {
    variables::set(&format!("{name} rows affected"), Source::json(rows.to_string()))
}
