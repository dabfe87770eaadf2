//! The browsers that a scenario can reach, by name, and which of them is current.

use std::sync::{Arc, Mutex};

use stepwell_base::{Access, Caller, Failure};

use super::lock;
use super::options::Options;
use super::pool::{Lease, Pool};
use super::session::{Health, Session};

/// A scope holds no more than this, since each is several processes.
const MAX_OPEN: usize = 32;

/// The browsers of one scope. Dropping it closes them.
#[derive(Default)]
pub struct Browsers(Mutex<Open>);

#[derive(Default)]
struct Open {
    leases: Vec<(String, Lease)>,
    current: Option<String>,
}

/// The browsers of a scenario's scopes, the narrowest first.
pub struct Reachable(pub [Arc<Browsers>; 3]);

impl Reachable {
    /// `owner` is one of the scopes.
    pub fn open(
        &self,
        caller: &Caller,
        pool: &Arc<Pool>,
        owner: &Browsers,
        name: &str,
        options: Options,
    ) -> Result<(), Failure> {
        options.check_grants(&caller.authority)?;
        self.close(caller, name)?;
        if lock(&owner.0).leases.len() >= MAX_OPEN {
            let full = Failure::error(format!("{MAX_OPEN} browsers are open already"));
            return Err(full.help("close those that are no longer needed"));
        }
        let lease = pool.lease(options, &caller.deadline)?;
        lock(&self.0[0].0).current = None;
        let mut open = lock(&owner.0);
        open.leases.push((name.to_owned(), lease));
        open.current = Some(name.to_owned());
        Ok(())
    }

    pub fn select(&self, caller: &Caller, name: &str) -> Result<bool, Failure> {
        caller.authority.check(&Access::Browser)?;
        let is_open = self.find(name).is_some();
        if is_open {
            lock(&self.0[0].0).current = Some(name.to_owned());
        }
        Ok(is_open)
    }

    pub fn close(&self, caller: &Caller, name: &str) -> Result<bool, Failure> {
        caller.authority.check(&Access::Browser)?;
        let take = |scope: &Arc<Browsers>| {
            let mut open = lock(&scope.0);
            open.current.take_if(|current| current == name);
            open.leases.extract_if(.., |(other, _)| other == name).collect::<Vec<_>>()
        };
        Ok(self.0.iter().flat_map(take).count() > 0)
    }

    /// The oldest first.
    pub fn names(&self) -> Vec<String> {
        self.usable().into_iter().map(|(name, _)| name).collect()
    }

    pub fn current(&self) -> Option<(String, Arc<Session>)> {
        self.0.iter().find_map(|scope| {
            let name = lock(&scope.0).current.clone()?;
            self.find(&name).map(|session| (name, session))
        })
    }

    fn find(&self, name: &str) -> Option<Arc<Session>> {
        self.usable().into_iter().find_map(|(other, session)| (other == name).then_some(session))
    }

    /// One that has crashed counts as closed, so that even a scope which outlasts the scenario gets a new one.
    fn usable(&self) -> Vec<(String, Arc<Session>)> {
        let mut all = Vec::new();
        // In a hook of the feature or the run, several scopes are one.
        let mut scopes = Vec::from_iter(&self.0);
        scopes.dedup_by(|one, other| Arc::ptr_eq(one, other));
        for scope in scopes.into_iter().rev() {
            all.extend(lock(&scope.0).leases.iter().map(|(name, lease)| (name.clone(), lease.session.clone())));
        }
        all.retain(|(_, session)| session.health() != Health::Lost);
        all
    }
}
