//! Reads data files into JSON values with exact numbers.

mod growth;
mod hocon;
mod json;
mod optional;
mod yaml;

pub use hocon::{Include, hocon};
pub use json::json;
pub(crate) use json::json_at;
pub use yaml::yaml;

/// How deep data may nest: what the JSON parser allows, so that every format has the one limit.
const DEEPEST: usize = 127;

/// The memory that YAML's aliases, or HOCON's substitutions, may add to a document.
const MOST_COPIED: usize = 64 << 20;

fn too_deep(position: crate::Position) -> crate::SyntaxError {
    crate::SyntaxError::new(position, format!("the data nests more than {DEEPEST} levels deep"))
}
