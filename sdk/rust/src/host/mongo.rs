//! MongoDB, under the `database` grant. Documents and filters are given in its extended JSON.

use crate::bindings::stepwell::pack::mongo as host;
pub use crate::bindings::stepwell::pack::mongo::{Collection, Found};
use crate::{Failure, Result};

impl Collection {
    /// Inserts one document, or an array of them, and says how many.
    pub fn insert(&self, documents: &str) -> Result<u64> {
        host::insert(self, documents).map_err(Failure::from_host)
    }

    pub fn find(&self, filter: &str) -> Result<Found> {
        host::find(self, filter).map_err(Failure::from_host)
    }

    pub fn count(&self, filter: &str) -> Result<u64> {
        host::count(self, filter).map_err(Failure::from_host)
    }

    /// Applies operators such as `$set`, and says how many documents matched.
    pub fn update(&self, filter: &str, change: &str) -> Result<u64> {
        host::update(self, filter, change).map_err(Failure::from_host)
    }

    pub fn delete(&self, filter: &str) -> Result<u64> {
        host::delete(self, filter).map_err(Failure::from_host)
    }
}
