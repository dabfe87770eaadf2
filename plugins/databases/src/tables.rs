//! Statements on a whole table, in which no name or value is ever read as SQL.

use stepwell_sdk::prelude::*;
use stepwell_sdk::sql::{Cell, Database};

/// Inserts rows one by one, and gives the key that each generated, where the database tells.
pub fn insert(
    database: &Database,
    table: &str,
    columns: &[String],
    rows: Vec<Vec<Cell>>,
) -> Result<Vec<Option<String>>> {
    let quoted = columns.iter().map(|column| database.identifier(column)).collect::<Result<Vec<_>>>()?;
    let names: Vec<String> = (1..=columns.len()).map(|number| format!("value{number}")).collect();
    let statement =
        format!("insert into {} ({}) values (:{})", database.identifier(table)?, quoted.join(", "), names.join(", :"));
    let insert = |(index, row): (usize, Vec<Cell>)| {
        let parameters: Vec<_> = names.iter().cloned().zip(row).collect();
        let inserted = database.run(&statement, &parameters, Some(0));
        Ok(inserted.map_err(|failure| failure.note(format!("while inserting row {}", index + 1)))?.generated_key)
    };
    rows.into_iter().enumerate().map(insert).collect()
}

/// The query for all that a table holds.
pub fn select_all(database: &Database, table: &str) -> Result<String> {
    Ok(format!("select * from {}", database.identifier(table)?))
}
