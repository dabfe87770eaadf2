//! One connection to any engine: opening it, keeping its changes uncommitted, and wording its faults.

use std::sync::Arc;

use stepwell_base::{Caller, Failure};

use super::address::Address;
use super::script::Statement;
use super::server::Link;
use super::sqlite::Sqlite;
use super::{Cell, Pool, Rows};

/// Why a driver did not do as it was asked.
pub(super) enum Fault {
    /// The database said no, in these words and with these further remarks.
    Refused(String, Vec<String>),
    /// The connection is of no more use.
    Lost(String),
    /// A deadline, a grant or a limit stopped it.
    Stopped(Failure),
}

impl Fault {
    pub fn unnamed_parameter() -> Self {
        Self::Refused(
            "it has a parameter without a value".into(),
            vec!["write a parameter as :name or :{a name}".into()],
        )
    }
}

impl From<Failure> for Fault {
    fn from(failure: Failure) -> Self {
        Self::Stopped(failure)
    }
}

enum Driver {
    Sqlite(Sqlite),
    Server(Link),
}

pub(super) struct Connection {
    name: String,
    address: Address,
    /// None until it is needed, and again after it was lost.
    driver: Option<Driver>,
    pool: Option<Arc<Pool>>,
    /// Whether statements must run within a transaction that is never committed.
    pub rolls_back: bool,
    has_begun: bool,
}

impl Connection {
    pub fn new(name: &str, address: &Address, pool: Option<Arc<Pool>>) -> Self {
        Self {
            name: name.to_owned(),
            address: address.clone(),
            driver: None,
            pool,
            rolls_back: false,
            has_begun: false,
        }
    }

    pub fn open(&mut self, caller: &Caller) -> Result<(), Failure> {
        let driver = self.take_driver(caller)?;
        self.driver = Some(driver);
        Ok(())
    }

    fn take_driver(&mut self, caller: &Caller) -> Result<Driver, Failure> {
        if let Some(driver) = self.driver.take() {
            return Ok(driver);
        }
        self.has_begun = false;
        let opened = match &self.address {
            Address::Sqlite(file) => Sqlite::open(file, caller).map(Driver::Sqlite),
            Address::Server(server) => Link::open(server, self.pool.as_deref(), caller).map(Driver::Server),
        };
        let place = format!("the {} database at {}", self.name, self.address.target());
        opened.map_err(|fault| match fault {
            Fault::Refused(cause, _) | Fault::Lost(cause) => {
                Failure::error(format!("cannot connect to {place}: {cause}"))
            }
            Fault::Stopped(failure) => failure.note(format!("while connecting to {place}")),
        })
    }

    pub fn run(
        &mut self,
        caller: &Caller,
        statement: &Statement,
        values: &[Cell],
        limit: Option<usize>,
    ) -> Result<Rows, Failure> {
        if self.rolls_back && statement.ends_transaction(self.address.engine()) {
            return Err(self.unkept_promise("would end"));
        }
        let mut driver = self.take_driver(caller)?;
        let mut rows = Rows::up_to(limit);
        let outcome = self.run_on(&mut driver, caller, statement, values, &mut rows);
        match (driver, &outcome) {
            (Driver::Server(_), Err(Fault::Lost(_))) => {}
            (Driver::Server(link), Err(Fault::Stopped(_))) => link.abandon(),
            (driver, _) => self.driver = Some(driver),
        }
        outcome.map_err(|fault| self.explain(fault))?;
        if self.rolls_back && !self.has_begun {
            return Err(self.unkept_promise("has ended"));
        }
        if !rows.columns.is_empty() {
            rows.affected = if statement.changes_rows() { rows.total } else { rows.affected };
        }
        Ok(rows)
    }

    fn run_on(
        &mut self,
        driver: &mut Driver,
        caller: &Caller,
        statement: &Statement,
        values: &[Cell],
        rows: &mut Rows,
    ) -> Result<(), Fault> {
        if self.rolls_back && !self.has_begun {
            match driver {
                Driver::Sqlite(sqlite) => sqlite.begin()?,
                Driver::Server(link) => link.begin(&caller.deadline)?,
            }
            self.has_begun = true;
        }
        let outcome = match driver {
            Driver::Sqlite(sqlite) => sqlite.run(caller, statement, values, rows),
            Driver::Server(link) => link.run(&caller.deadline, statement, values, rows),
        };
        // Some failures end a transaction, and then the next statement needs a new one.
        if self.has_begun {
            self.has_begun = match (driver, &outcome) {
                (Driver::Sqlite(sqlite), _) => sqlite.is_in_transaction(),
                (Driver::Server(link), Ok(()) | Err(Fault::Refused(..))) => link.is_in_transaction(&caller.deadline)?,
                (Driver::Server(_), Err(_)) => false,
            };
        }
        outcome
    }

    /// A connection that cannot roll back is closed, which has the same effect.
    pub fn roll_back(&mut self) {
        let is_clean = !std::mem::take(&mut self.has_begun)
            || self.driver.as_mut().is_some_and(|driver| match driver {
                Driver::Sqlite(sqlite) => sqlite.roll_back().is_ok(),
                Driver::Server(link) => link.roll_back().is_ok(),
            });
        self.driver.take_if(|_| !is_clean);
    }

    fn unkept_promise(&self, verb: &str) -> Failure {
        Failure::error(format!(
            "the statement {verb} the transaction in which changes to the {} database are rolled back",
            self.name
        ))
        .note("transactions do not nest, and MySQL and MariaDB commit whenever the schema changes")
        .help("run it before rollback is turned on, or use a savepoint")
    }

    fn explain(&self, fault: Fault) -> Failure {
        let name = &self.name;
        let failure = match fault {
            Fault::Refused(cause, remarks) => {
                let failure = Failure::error(format!("the {name} database refused the statement: {cause}"));
                remarks.into_iter().fold(failure, Failure::note)
            }
            Fault::Lost(cause) => Failure::error(format!("lost the connection to the {name} database: {cause}")),
            Fault::Stopped(failure) => failure,
        };
        failure.note(format!("the {name} database is at {}", self.address.target()))
    }
}

impl Drop for Connection {
    fn drop(&mut self) {
        let (Some(Driver::Server(mut link)), Address::Server(server)) = (self.driver.take(), &self.address) else {
            return;
        };
        match &self.pool {
            Some(pool) if link.reset() => pool.keep(server, link),
            _ => link.close(),
        }
    }
}
