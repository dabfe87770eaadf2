//! Real browsers, driven by W3C WebDriver, and kept from one scenario for the next.

mod cleaning;
mod devtools;
mod driver;
mod evidence;
mod guard;
mod interception;
mod named;
mod options;
mod pool;
mod request;
mod rules;
mod session;
mod upload;
mod wire;

use std::sync::{Mutex, MutexGuard, PoisonError};

pub use evidence::Evidence;
pub use interception::{Exchange, Interceptor};
pub use named::{Browsers, Reachable};
pub use options::Options;
pub use pool::Pool;
pub use rules::{Effect, Rule};
pub use session::{Area, Session};
pub use wire::{Answer, Refusal};

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
