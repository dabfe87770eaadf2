//! The run's clean browsers, which wait for a scenario to need them.

use std::sync::{Arc, Mutex, Weak};
use std::time::Duration;

use stepwell_base::{Cancel, Deadline, Failure, FailureKind};

use super::lock;
use super::options::Options;
use super::session::{Health, Session};

const TIME_TO_CLEAN: Duration = Duration::from_secs(30);
/// Scenarios that each want other options would otherwise leave a browser each.
const MAX_IDLE: usize = 16;

/// Dropping it ends its browsers.
#[derive(Default)]
pub struct Pool(Mutex<Vec<Arc<Session>>>);

/// A browser in use. Dropping it cleans the browser and hands it back, or else ends it.
pub(super) struct Lease {
    pub session: Arc<Session>,
    pool: Weak<Pool>,
    /// Tells whether the run has been interrupted since.
    taken: Deadline,
}

impl Pool {
    pub(super) fn lease(self: &Arc<Self>, options: Options, deadline: &Deadline) -> Result<Lease, Failure> {
        // A browser can die while it waits, and a server may end a session that is idle.
        let mut idle = std::iter::from_fn(|| self.take(&options));
        let alive = idle.find(|session| session.demand("GET", "title", None, deadline).is_ok());
        let session = alive.map_or_else(|| Session::start(options, deadline).map(Arc::new), Ok)?;
        Ok(Lease { session, pool: Arc::downgrade(self), taken: deadline.clone() })
    }

    fn take(&self, options: &Options) -> Option<Arc<Session>> {
        let mut idle = lock(&self.0);
        let place = idle.iter().rposition(|session| session.options == *options)?;
        Some(idle.remove(place))
    }

    fn keep(&self, session: Arc<Session>) {
        let mut idle = lock(&self.0);
        idle.push(session);
        let oldest = (idle.len() > MAX_IDLE).then(|| idle.remove(0));
        // Ending a browser is slow, and other jobs need the list.
        drop(idle);
        drop(oldest);
    }
}

impl Drop for Lease {
    fn drop(&mut self) {
        let is_interrupted = self.taken.check().is_err_and(|stopped| stopped.kind == FailureKind::Interrupted);
        let session = &self.session;
        if let Some(pool) = self.pool.upgrade()
            && !is_interrupted
            && session.options.may_be_cleaned()
            && session.health() == Health::Sound
            && session.clean(&Deadline::after(TIME_TO_CLEAN, Cancel::default())).is_ok()
        {
            pool.keep(session.clone());
        }
    }
}
