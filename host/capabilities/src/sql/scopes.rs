//! Which scope a connection belongs to, who may use it when, and the idle ones kept for later.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use stepwell_base::Failure;
use tokio::sync::OwnedMutexGuard;

use super::Database;
use super::address::{Address, Server};
use super::connection::Connection;
use super::server::Link;

const MAX_OPEN: usize = 256;
const MAX_IDLE: usize = 16;

type Shared = Arc<tokio::sync::Mutex<Connection>>;

/// The connections of one scope. Dropping it ends them.
#[derive(Default)]
pub struct Connections {
    /// Those that this scenario will roll back. No other scenario uses them until it has.
    claimed: Mutex<Vec<Claim>>,
    open: Mutex<Vec<(String, Address, Shared)>>,
}

struct Claim(OwnedMutexGuard<Connection>);

impl Drop for Claim {
    fn drop(&mut self) {
        self.0.roll_back();
    }
}

/// Connections to servers that were reset when their scope ended.
#[derive(Default)]
pub struct Pool(Mutex<Vec<(Server, Link)>>);

impl Pool {
    pub(super) fn take(&self, server: &Server) -> Option<Link> {
        let mut idle = lock(&self.0);
        let index = idle.iter().rposition(|(other, _)| other == server)?;
        Some(idle.remove(index).1)
    }

    pub(super) fn keep(&self, server: &Server, link: Link) {
        let mut idle = lock(&self.0);
        idle.push((server.clone(), link));
        let oldest = (idle.len() > MAX_IDLE).then(|| idle.remove(0));
        drop(idle);
        oldest.into_iter().for_each(|(_, link)| link.close());
    }
}

impl Drop for Pool {
    fn drop(&mut self) {
        lock(&self.0).drain(..).for_each(|(_, link)| link.close());
    }
}

impl Database<'_> {
    pub(super) fn with_connection<T>(
        &self,
        work: impl FnOnce(&mut Connection) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        let shared = self.shared()?;
        let mut claimed = lock(&self.scopes.scenario.claimed);
        if let Some(claim) = claimed.iter_mut().find(|claim| Arc::ptr_eq(OwnedMutexGuard::mutex(&claim.0), &shared)) {
            return work(&mut claim.0);
        }
        let mut connection = self.caller.deadline.block_on(shared.lock_owned()).map_err(|failure| {
            failure.note(format!("another scenario was using the connection to the {} database", self.description.name))
        })?;
        connection.rolls_back = self.description.rollback;
        let outcome = work(&mut connection);
        if self.description.rollback {
            claimed.push(Claim(connection));
        }
        outcome
    }

    fn shared(&self) -> Result<Shared, Failure> {
        let name = &self.description.name;
        let find = |open: &[(String, Address, Shared)]| {
            let found = open.iter().find(|(other, address, _)| other == name && *address == self.address);
            found.map(|(.., shared)| shared.clone())
        };
        let mut scopes = std::iter::once(&self.scopes.scenario).chain(&self.scopes.wider);
        if let Some(shared) = scopes.find_map(|scope| find(&lock(&scope.open))) {
            return Ok(shared);
        }
        let mut open = lock(&self.scopes.home.open);
        // Another job may have come first.
        if let Some(shared) = find(&open) {
            return Ok(shared);
        }
        if open.len() >= MAX_OPEN {
            return Err(Failure::error(format!("one scope may use {MAX_OPEN} databases at most")));
        }
        let pool = self.description.reuse.then(|| self.scopes.pool.clone());
        let shared = Shared::new(Connection::new(name, &self.address, pool).into());
        open.push((name.clone(), self.address.clone(), shared.clone()));
        Ok(shared)
    }
}

pub(super) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
