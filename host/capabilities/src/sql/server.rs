//! A connection to either kind of server, with every wait under a deadline.

use std::error::Error;
use std::time::Duration;

use stepwell_base::{Caller, Cancel, Deadline};

use super::address::Server;
use super::connection::Fault;
use super::mysql::Mysql;
use super::postgres::Postgres;
use super::script::Statement;
use super::{Cell, Engine, Pool, Rows};
use crate::background;

/// For tidying up, which goes on after a step's deadline and after an interrupt.
const GRACE: Duration = Duration::from_secs(3);

pub(super) struct Link {
    client: Client,
    /// Whether a reset would make its session like a new one.
    is_reusable: bool,
}

enum Client {
    Postgres(Box<Postgres>),
    Mysql(Mysql),
}

/// Waits for the method of this name, whichever the client.
macro_rules! ask {
    ($deadline:expr, $client:expr, $method:ident($($argument:expr),*)) => {
        match $client {
            Client::Postgres(client) => $deadline.block_on(client.$method($($argument),*)),
            Client::Mysql(client) => $deadline.block_on(client.$method($($argument),*)),
        }
        .unwrap_or_else(|failure| Err(Fault::Stopped(failure)))
    };
}

impl Link {
    pub fn open(server: &Server, pool: Option<&Pool>, caller: &Caller) -> Result<Self, Fault> {
        while let Some(mut link) = pool.and_then(|pool| pool.take(server)) {
            if ask!(caller.deadline, &mut link.client, command("select 1")).is_ok() {
                return Ok(link);
            }
        }
        let client = match server.engine {
            Engine::Postgres => Client::Postgres(Box::new(connect(caller, Postgres::connect(server, caller)?)?)),
            _ => Client::Mysql(connect(caller, Mysql::connect(server, caller)?)?),
        };
        Ok(Self { client, is_reusable: true })
    }

    pub fn run(
        &mut self,
        deadline: &Deadline,
        statement: &Statement,
        values: &[Cell],
        rows: &mut Rows,
    ) -> Result<(), Fault> {
        let outcome = ask!(deadline, &mut self.client, run(statement, values, rows));
        self.is_reusable &= statement.is_ordinary() && outcome.is_ok();
        outcome
    }

    pub fn begin(&mut self, deadline: &Deadline) -> Result<(), Fault> {
        ask!(deadline, &mut self.client, begin())
    }

    pub fn is_in_transaction(&mut self, deadline: &Deadline) -> Result<bool, Fault> {
        match &mut self.client {
            // Only statements that are refused beforehand can end PostgreSQL's.
            Client::Postgres(_) => Ok(true),
            Client::Mysql(client) => deadline.block_on(client.is_in_transaction())?,
        }
    }

    pub fn roll_back(&mut self) -> Result<(), Fault> {
        ask!(grace(), &mut self.client, roll_back())
    }

    /// Whether it is now like a new connection.
    pub fn reset(&mut self) -> bool {
        self.is_reusable && ask!(grace(), &mut self.client, reset()).is_ok()
    }

    pub fn close(self) {
        ask!(grace(), self.client, close()).ok();
    }

    /// Closing alone would leave the server running the statement, and holding its locks.
    pub fn abandon(self) {
        ask!(grace(), self.client, cancel()).ok();
    }
}

fn grace() -> Deadline {
    Deadline::after(GRACE, Cancel::default())
}

fn connect<T: Send + 'static>(
    caller: &Caller,
    connecting: impl Future<Output = Result<T, Fault>> + Send + 'static,
) -> Result<T, Fault> {
    background::run(&caller.deadline, connecting)?
}

/// The drivers' outer errors only say which layer failed.
pub(super) fn root_cause(error: &(dyn Error + 'static)) -> String {
    std::iter::successors(Some(error), |&error| error.source()).last().unwrap_or(error).to_string()
}
