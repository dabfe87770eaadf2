//! Child processes that end, with all that they started, when they are dropped.

mod child;
mod command;
mod echo;
mod ports;
mod registry;
mod search;
mod spool;
mod supervisor;

#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(not(unix), path = "windows.rs")]
mod platform;

use std::fmt;
use std::sync::{Mutex, MutexGuard, PoisonError};

pub use child::{Child, kill_all};
pub use command::{Finished, Launch};
pub use echo::Echo;
pub use platform::StopSignal;
pub use ports::{accepts, free_port};
pub use registry::{Named, Processes};
pub use search::{Found, Search};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stream {
    Stdout,
    Stderr,
}

impl Stream {
    const BOTH: [Self; 2] = [Self::Stdout, Self::Stderr];
}

impl fmt::Display for Stream {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *self == Self::Stdout { "stdout" } else { "stderr" })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    Code(i32),
    Signal(i32),
}

/// Children must be stopped even after a thread has panicked.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
