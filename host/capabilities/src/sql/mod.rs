//! Statements on SQLite, PostgreSQL and MySQL, over connections that belong to a scope.

mod address;
mod connection;
mod mysql;
mod postgres;
mod rows;
mod scopes;
mod script;
mod server;
mod sqlite;
mod tokens;

use std::sync::Arc;

use address::Address;
pub(crate) use address::{passwords, server_target};
pub use rows::{Cell, Column, Rows};
pub use scopes::{Claims, Connections, Pool};
use script::Statement;
use stepwell_base::{Caller, Failure};

/// How much of a statement a failure quotes.
const QUOTED_CHARACTERS: usize = 300;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Engine {
    Sqlite,
    Postgres,
    Mysql,
}

/// A database as a pack describes it.
pub struct Description {
    pub name: String,
    pub url: String,
    pub user: Option<String>,
    pub password: Option<String>,
    /// Whether the scenario's changes are undone when it ends.
    pub rollback: bool,
    /// Whether the connection may be reset and kept when its scope ends.
    pub reuse: bool,
}

/// Where connections are kept.
pub struct Scopes {
    /// None outside a scenario, where nothing is rolled back.
    pub claims: Option<Arc<Claims>>,
    /// Narrowest first.
    pub all: Vec<Arc<Connections>>,
    /// The scope that a new connection belongs to.
    pub home: Arc<Connections>,
    pub pool: Arc<Pool>,
}

/// A database that the caller may use.
pub struct Database<'a> {
    description: &'a Description,
    address: Address,
    caller: &'a Caller,
    scopes: Scopes,
}

impl<'a> Database<'a> {
    /// `mask` is given whatever may be a password, before any failure could show it.
    pub fn locate(
        description: &'a Description,
        caller: &'a Caller,
        scopes: Scopes,
        mask: impl Fn(&str) -> Result<(), Failure>,
    ) -> Result<Self, Failure> {
        address::passwords(&description.url).iter().chain(&description.password).try_for_each(|found| mask(found))?;
        let address = Address::locate(description, &caller.authority)?;
        Ok(Self { description, address, caller, scopes })
    }

    /// Opens the connection, and offers it to the scopes within its own.
    pub fn connect(&self) -> Result<(), Failure> {
        self.shared(true)?;
        self.with_connection(|connection| connection.open(self.caller))
    }

    /// Runs each statement of a script. `parameter` may itself use this database.
    pub fn run(
        &self,
        script: &str,
        parameter: impl Fn(&str) -> Result<Cell, Failure>,
        limit: Option<usize>,
    ) -> Result<Rows, Failure> {
        let name = &self.description.name;
        let statements = script::split(script, self.address.engine())
            .map_err(|flaw| Failure::error(format!("cannot read the SQL for the {name} database: {flaw}")))?;
        if statements.is_empty() {
            return Err(Failure::error(format!("the SQL for the {name} database holds no statement")));
        }
        let mut all = Rows::default();
        for statement in &statements {
            let values = statement.parameters.iter().map(|name| parameter(name)).collect::<Result<Vec<_>, _>>();
            let run = |values: Vec<Cell>| {
                self.with_connection(|connection| connection.run(self.caller, statement, &values, limit))
            };
            let rows = values.and_then(run).map_err(|failure| failure.note(quote(statement, statements.len())))?;
            all.follow_with(rows);
        }
        Ok(all)
    }

    /// Quotes a name, so that it can be nothing but a name.
    pub fn identifier(&self, name: &str) -> String {
        script::identifier(name, self.address.engine())
    }
}

fn quote(statement: &Statement, among: usize) -> String {
    let mut text = statement.written.split_whitespace().collect::<Vec<_>>().join(" ");
    if let Some((cut, _)) = text.char_indices().nth(QUOTED_CHARACTERS) {
        text.replace_range(cut.., "…");
    }
    match among {
        1 => format!("in the statement: {text}"),
        _ => format!("in the statement at line {}: {text}", statement.line),
    }
}
