//! SQLite, PostgreSQL and MySQL or MariaDB, under the `database` grant.

use crate::bindings::stepwell::pack::sql as host;
pub use crate::bindings::stepwell::pack::sql::{Cell, Column, Database, Rows};
use crate::{Failure, Outcome, Result, Scope};

impl Database {
    /// A database whose connection lasts for the scenario. `name` is what messages call it.
    pub fn new(name: impl Into<String>, url: impl Into<String>) -> Self {
        let (name, url) = (name.into(), url.into());
        Self { name, url, user: None, password: None, scope: Scope::Scenario, rollback: false, reuse: true }
    }

    /// Opens the connection now, and has the scopes within its own use it too.
    pub fn connect(&self) -> Outcome {
        host::connect(self).map_err(Failure::from_host)
    }

    /// Runs statements, and gives the rows of the last one that has a result.
    pub fn query(&self, script: &str) -> Result<Rows> {
        self.run(script, &[], None)
    }

    /// Runs statements, and says how many rows they changed.
    pub fn update(&self, script: &str) -> Result<u64> {
        Ok(self.run(script, &[], Some(0))?.affected)
    }

    /// Runs statements and keeps `limit` rows. `:name` is bound to that parameter, or else to that variable.
    pub fn run(&self, script: &str, parameters: &[(String, Cell)], limit: Option<u32>) -> Result<Rows> {
        host::run(self, script, parameters, limit).map_err(Failure::from_host)
    }

    /// Quotes the name of a table or column for use in a statement.
    pub fn identifier(&self, name: &str) -> Result<String> {
        host::identifier(self, name).map_err(Failure::from_host)
    }
}
