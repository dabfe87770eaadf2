//! The `sql` interface.

use stepwell_base::Failure;
use stepwell_capabilities::sql::{Cell, Database, Description, Rows, Scopes};
use stepwell_runner::{Call, Scope};

use crate::bindings::{sql, types};
use crate::convert;
use crate::host::Host;

impl sql::Host for Host {
    fn connect(&mut self, database: sql::Database) -> Result<(), types::Failure> {
        self.attempt(|call| with_database(call, database, |database| database.connect()))
    }

    fn run(
        &mut self,
        database: sql::Database,
        script: String,
        parameters: Vec<(String, sql::Cell)>,
        limit: Option<u32>,
    ) -> Result<sql::Rows, types::Failure> {
        self.attempt(|call| {
            let parameter = |name: &str| match parameters.iter().find(|(given, _)| given == name) {
                Some((_, given)) => Ok(cell(given.clone())),
                None => call.required_variable(name).map(|value| Cell::from(&value)),
            };
            let limit = limit.map(|limit| limit as usize);
            with_database(call, database, |database| database.run(&script, parameter, limit)).map(rows_to_guest)
        })
    }

    fn identifier(&mut self, database: sql::Database, name: String) -> Result<String, types::Failure> {
        self.attempt(|call| with_database(call, database, |database| Ok(database.identifier(&name))))
    }
}

fn with_database<T>(
    call: &Call,
    given: sql::Database,
    work: impl FnOnce(&Database) -> Result<T, Failure>,
) -> Result<T, Failure> {
    let sql::Database { name, url, user, password, scope, rollback, reuse } = given;
    let scopes = Scopes {
        pool: call.resource(Scope::Run),
        claims: call.passing(),
        all: [Scope::Scenario, Scope::Feature, Scope::Run].map(|scope| call.resource(scope)).into(),
        home: call.resource(convert::scope(scope)),
    };
    let description = Description { name, url, user, password, rollback, reuse };
    work(&Database::locate(&description, call.caller(), scopes, |secret| call.mask(secret))?)
}

fn cell(given: sql::Cell) -> Cell {
    match given {
        sql::Cell::Null => Cell::Null,
        sql::Cell::Boolean(boolean) => Cell::Boolean(boolean),
        sql::Cell::Number(text) => Cell::Number(text),
        sql::Cell::Text(text) => Cell::Text(text),
        sql::Cell::Time(text) => Cell::Time(text),
        sql::Cell::Bytes(bytes) => Cell::Bytes(bytes),
    }
}

fn rows_to_guest(found: Rows) -> sql::Rows {
    let cell = |cell| match cell {
        Cell::Null => sql::Cell::Null,
        Cell::Boolean(boolean) => sql::Cell::Boolean(boolean),
        Cell::Number(text) => sql::Cell::Number(text),
        Cell::Text(text) => sql::Cell::Text(text),
        Cell::Time(text) => sql::Cell::Time(text),
        Cell::Bytes(bytes) => sql::Cell::Bytes(bytes),
    };
    sql::Rows {
        columns: found
            .columns
            .into_iter()
            .map(|column| sql::Column { name: column.name, type_name: column.type_name })
            .collect(),
        rows: found.rows.into_iter().map(|row| row.into_iter().map(cell).collect()).collect(),
        total: found.total,
        affected: found.affected,
        generated_key: found.generated_key,
    }
}
