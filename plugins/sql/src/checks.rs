//! Checks on the rows of a table, of a query, or of the last result.

use std::str::FromStr;
use std::time::Duration;

use stepwell_databases::{Match, configured, expect_rows, select_all, show};
use stepwell_sdk::prelude::*;
use stepwell_sdk::sql::Rows;

use crate::reading::{fetch, last_result};

steps![has_rows, has_rows_in_any_order, includes_rows, has_count];

/// How many rows a failed count shows.
const SAMPLE: u32 = 10;

/// Read it as [`Subject`].
macro_rules! subject {
    () => {
        r#"(the sql result|the result of sql ".*" in the [^"]+? database|the .+? table in the [^"]+? database)"#
    };
}

enum Subject {
    LastResult,
    Query { database: String, query: String },
    Table { database: String, table: String },
}

impl FromStr for Subject {
    type Err = Failure;

    fn from_str(words: &str) -> Result<Self> {
        let between = |start: &str, middle: &str| {
            let (first, database) = words.strip_prefix(start)?.strip_suffix(" database")?.rsplit_once(middle)?;
            Some((first.to_owned(), database.to_owned()))
        };
        let query =
            between("the result of sql \"", "\" in the ").map(|(query, database)| Self::Query { database, query });
        let table = || between("the ", " table in the ").map(|(table, database)| Self::Table { database, table });
        Ok(query.or_else(table).unwrap_or(Self::LastResult))
    }
}

impl Subject {
    fn rows(&self, limit: Option<u32>) -> Result<Rows> {
        match self {
            Self::LastResult => last_result(),
            Self::Query { database, query } => fetch(database, query, limit),
            Self::Table { database, table } => fetch(database, &select_all(&configured(database)?, table)?, limit),
        }
    }

    fn name(&self) -> String {
        match self {
            Self::LastResult | Self::Query { .. } => "the result".into(),
            Self::Table { table, .. } => format!("the {table} table"),
        }
    }

    /// Under `@Timeout`, asks the database again until the check holds.
    fn check(&self, step: &Invocation, limit: Option<u32>, check: impl Fn(&Rows) -> Outcome) -> Outcome {
        let patience = if matches!(self, Self::LastResult) { Duration::ZERO } else { step.patience(Duration::ZERO) };
        clock::keep_trying(patience, || check(&self.rows(limit)?))
    }

    fn expect(&self, step: &Invocation, table: &Table, how: Match) -> Outcome {
        self.check(step, None, |rows| expect_rows(&self.name(), rows, table, how))
    }
}

/// Checks that there are these rows and no others: in this order for a query, and in any order for a table.
#[assertion(
    regex = concat!(subject!(), " should have these rows:?"),
    example = "the result of sql \"select item from orders order by id\" in the shop database should have these rows:\n| item |\n| tea |\n| jam |"
)]
fn has_rows(step: &Invocation, subject: Subject, table: Table) -> Outcome {
    subject.expect(
        step,
        &table,
        if matches!(subject, Subject::Table { .. }) { Match::AnyOrder } else { Match::InOrder },
    )
}

/// Checks that there are these rows and no others, in any order.
#[assertion(
    regex = concat!(subject!(), " should have these rows in any order:?"),
    example = "the sql result should have these rows in any order:\n| item |\n| jam |\n| tea |"
)]
fn has_rows_in_any_order(step: &Invocation, subject: Subject, table: Table) -> Outcome {
    subject.expect(step, &table, Match::AnyOrder)
}

/// Checks that each of these rows is there, or that none is.
#[assertion(
    regex = concat!(subject!(), " should( not)? include these rows:?"),
    example = "the orders table in the shop database should include these rows:\n| id | item |\n| 1 | tea |"
)]
fn includes_rows(step: &Invocation, subject: Subject, not: Option<&str>, table: Table) -> Outcome {
    subject.expect(step, &table, if not.is_some() { Match::Excluding } else { Match::Including })
}

/// Checks the number of rows.
#[assertion(
    regex = concat!(subject!(), r" should have (?:no|(\d+)) rows?"),
    example = "the orders table in the shop database should have 2 rows"
)]
fn has_count(step: &Invocation, subject: Subject, expected: Option<u64>) -> Outcome {
    subject.check(step, Some(SAMPLE), |rows| {
        let counted =
            expect_eq(&format!("the number of rows in {}", subject.name()), rows.total, expected.unwrap_or(0));
        counted.map_err(
            |failure| if rows.total == 0 { failure } else { failure.note(format!("it starts:\n{}", show(rows))) },
        )
    })
}
