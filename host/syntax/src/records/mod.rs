//! Streams the records of a data file, for data-driven runs.

mod csv;
mod json;
mod layout;

pub use self::csv::csv;
pub(crate) use self::csv::csv_table;
pub use self::json::json;
use crate::SyntaxError;

/// Each column's name with its value.
pub type Record = Vec<(String, String)>;

/// The records that `next` gives, ending after the first error.
fn until_error(
    mut next: impl FnMut() -> Result<Option<Record>, SyntaxError>,
) -> impl Iterator<Item = Result<Record, SyntaxError>> {
    let mut open = true;
    std::iter::from_fn(move || {
        let item = open.then(&mut next)?.transpose();
        open = matches!(item, Some(Ok(_)));
        item
    })
}
