//! What stands around the steps: system properties, imports, URL mappings and data sets.

mod data_sets;
mod imports;
mod properties;
mod runs;
mod sources;

pub use imports::imports;
pub use properties::{defaults, flag, number, property};
pub use runs::{URL, application, runs};

/// For downloaded features, and for what steps write unless `reportsDirectory` is set.
pub const FOLDER: &str = ".stepwell/iridium";
