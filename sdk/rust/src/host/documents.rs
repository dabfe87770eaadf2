//! Reads what is inside a CSV, JSON or PDF document. These need no grant.

use crate::bindings::stepwell::pack::documents as host;
pub use crate::bindings::stepwell::pack::documents::Format;
use crate::{Failure, Result, Source};

/// Each record as its columns' names and values. Nested JSON values are named `a.b` and `a[0]`.
pub fn records(content: impl Into<Source>, format: Format) -> Result<Vec<Vec<(String, String)>>> {
    host::records(&content.into(), format).map_err(Failure::from_host)
}

/// The text of all pages.
pub fn pdf_text(content: impl Into<Source>) -> Result<String> {
    host::pdf_text(&content.into()).map_err(Failure::from_host)
}
