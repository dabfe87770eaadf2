//! The processes of one scope.

use std::sync::{Arc, Mutex};

use stepwell_base::Failure;

use super::{Child, lock};

const MAX_PROCESSES: usize = 256;

pub struct Named {
    pub child: Child,
    /// What its owner wants to remember of it.
    pub note: String,
}

/// Dropping it stops them, the latest first, since that may depend on an earlier one.
#[derive(Default)]
pub struct Processes(Mutex<Vec<(Option<String>, Arc<Named>)>>);

impl Processes {
    pub fn find(&self, name: &str) -> Option<Arc<Named>> {
        lock(&self.0).iter().find(|(key, _)| key.as_deref() == Some(name)).map(|(_, named)| named.clone())
    }

    /// Those that were started by name, in that order.
    pub fn named(&self) -> Vec<(String, Arc<Named>)> {
        lock(&self.0).iter().filter_map(|(key, named)| Some((key.clone()?, named.clone()))).collect()
    }

    /// Starts a process, unless another that was not stopped has the name. Says whether it did.
    pub fn start(&self, name: &str, start: impl FnOnce() -> Result<Named, Failure>) -> Result<bool, Failure> {
        let mut all = lock(&self.0);
        all.retain(|(key, named)| key.as_deref() != Some(name) || !named.child.is_stopped());
        if all.iter().any(|(key, _)| key.as_deref() == Some(name)) {
            return Ok(false);
        }
        require_room(all.len())?;
        all.push((Some(name.to_owned()), Arc::new(start()?)));
        Ok(true)
    }

    /// Holds a child that has exited for as long as something that it started still runs.
    pub fn adopt(&self, child: Child) -> Result<(), Failure> {
        if child.is_alive() {
            let mut all = lock(&self.0);
            require_room(all.len())?;
            all.push((None, Arc::new(Named { child, note: String::new() })));
        }
        Ok(())
    }
}

impl Drop for Processes {
    fn drop(&mut self) {
        while lock(&self.0).pop().is_some() {}
    }
}

fn require_room(count: usize) -> Result<(), Failure> {
    let full = || Failure::error(format!("one scope cannot hold more than {MAX_PROCESSES} processes"));
    if count < MAX_PROCESSES { Ok(()) } else { Err(full().help("stop some, and use their names again")) }
}
