//! Comparing PNG pictures. This needs no grant.

use crate::bindings::stepwell::pack::pictures as host;
pub use crate::bindings::stepwell::pack::pictures::{Difference, Likeness, Size};
use crate::{Failure, Result};

/// `None` if the pictures are alike.
pub fn compare(expected: &[u8], actual: &[u8], likeness: Likeness) -> Result<Option<Difference>> {
    host::compare(expected, actual, likeness).map_err(Failure::from_host)
}
