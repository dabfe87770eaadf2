//! Steps that change and check a database.

use stepwell_databases::cells;
use stepwell_sdk::prelude::*;
use stepwell_sdk::sql::{Cell, Database};

use crate::values::{self, Expanded, expand};

steps![run, holds, insert];

/// By G-Stack's property, or else by the settings of the `sql` pack.
fn database(name: &str) -> Result<Database> {
    let property = format!("mysql_connection_string_{name}");
    match settings::property(&property)? {
        Some(url) => Ok(Database::new(name, url)),
        None => stepwell_databases::configured(name).map_err(|failure| failure.note(format!("{property} is not set"))),
    }
}

/// Runs one or more statements.
#[action(regex = phrase!("SQL:(?:STATEMENT|SCRIPT)" _ "(?:" _ ")?"), example = r#"SQL:STATEMENT "shop" "delete from orders""#)]
fn run(name: Expanded, script: Text) -> Outcome {
    database(&name)?.update(&expand(&script)?).map(drop)
}

/// Checks that the first value that a query gives is true.
#[assertion(regex = phrase!("SQL:ASSERT" _ "(?:" _ ")?"), example = r#"SQL:ASSERT "shop" "select count(*) = 2 from orders""#)]
fn holds(name: Expanded, query: Text) -> Outcome {
    let rows = database(&name)?.run(&expand(&query)?, &[], Some(1))?.rows;
    let Some(first) = rows.iter().flatten().next() else { fail!("the query should give true, but gives no row") };
    let is_true = match first {
        Cell::Boolean(value) => *value,
        Cell::Number(text) | Cell::Text(text) => {
            text.eq_ignore_ascii_case("true") || text.parse::<f64>().is_ok_and(|number| number >= 1.0)
        }
        _ => false,
    };
    ensure!(is_true, "the query should give true, but gives {}", cells::write(first));
    Ok(())
}

/// Inserts the rows of a table, and keeps their cells and generated keys for the rest of the spec. Without its own
/// name, the database's table has that of the column that ends in `#`.
#[action(regex = phrase!("SQL:INSERT" _ "(?:" _ ")?"), example = "SQL:INSERT \"shop\" \"orders\"\n| order# | item |\n| first | tea |")]
fn insert(name: Expanded, into: Option<Expanded>, table: Table) -> Outcome {
    let table = values::expanded(&table)?;
    let (header, rows) = (table.header(), table.rows().get(1..).unwrap_or_default());
    let into =
        into.as_deref().or_else(|| header.get(values::key_column(&table))?.strip_suffix('#')).ok_or_else(|| {
            Failure::error("the step names no table")
                .help("name it after the connection: SQL:INSERT \"shop\" \"orders\"")
        })?;
    let inserted = |row: &[String]| -> Vec<String> {
        header.iter().zip(row).filter(|(column, _)| !column.ends_with('#')).map(|(_, cell)| cell.clone()).collect()
    };
    let cells = rows.iter().map(|row| inserted(row).into_iter().map(Cell::Text).collect()).collect();
    let keys = stepwell_databases::insert(&database(&name)?, into, &inserted(header), cells)?;
    values::set_table(Scope::Feature, &table)?;
    let mut generated = rows.iter().zip(keys).filter(|(_, key)| key.is_some());
    generated.try_for_each(|(row, key)| {
        values::set(Scope::Feature, &format!("{}.id", values::row_name(&table, row)), key.as_deref())
    })
}
