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
pub struct Connections(Mutex<Vec<Open>>);

struct Open {
    name: String,
    address: Address,
    /// Whether the scopes within use it too, where otherwise each would open its own.
    is_offered: bool,
    shared: Shared,
}

/// The connections that a scenario will roll back. No other scenario uses them until it has.
#[derive(Default)]
pub struct Claims(Mutex<Vec<Claim>>);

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
        let shared = self.shared(false)?;
        let mut claims = self.scopes.claims.as_ref().map(|claims| lock(&claims.0));
        let is_this = |claim: &&mut Claim| Arc::ptr_eq(OwnedMutexGuard::mutex(&claim.0), &shared);
        if let Some(claim) = claims.as_mut().and_then(|claims| claims.iter_mut().find(is_this)) {
            return work(&mut claim.0);
        }
        let mut connection = self.caller.deadline.block_on(shared.lock_owned()).map_err(|failure| {
            failure.note(format!("another scenario was using the connection to the {} database", self.description.name))
        })?;
        let claims = claims.filter(|_| self.description.rollback);
        connection.rolls_back = claims.is_some();
        let outcome = work(&mut connection);
        if let Some(mut claims) = claims {
            claims.push(Claim(connection));
        }
        outcome
    }

    pub(super) fn shared(&self, offer: bool) -> Result<Shared, Failure> {
        let name = &self.description.name;
        let is_this = |open: &Open| open.name == *name && open.address == self.address;
        let offered = |scope: &Arc<Connections>| {
            lock(&scope.0).iter().find(|open| open.is_offered && is_this(open)).map(|open| open.shared.clone())
        };
        if let Some(shared) = self.scopes.all.iter().find_map(offered) {
            return Ok(shared);
        }
        let mut home = lock(&self.scopes.home.0);
        if let Some(open) = home.iter_mut().find(|open| is_this(open)) {
            open.is_offered |= offer;
            return Ok(open.shared.clone());
        }
        if home.len() >= MAX_OPEN {
            return Err(Failure::error(format!("one scope may use {MAX_OPEN} databases at most")));
        }
        let pool = self.description.reuse.then(|| self.scopes.pool.clone());
        let shared = Shared::new(Connection::new(name, &self.address, pool).into());
        // A database in memory can be reached in no other way.
        let is_offered = offer || matches!(&self.address, Address::Sqlite(file) if file.path.is_none());
        home.push(Open { name: name.clone(), address: self.address.clone(), is_offered, shared: shared.clone() });
        Ok(shared)
    }
}

pub(super) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
