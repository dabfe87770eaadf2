//! Turns bytes into one document model. Nothing here touches the outside world.
//!
//! Internal to Stepwell: not a public API.

pub mod annotations;
mod cases;
pub mod data;
mod document;
mod errors;
pub mod gherkin;
mod inclusion;
pub mod properties;
pub mod records;
pub mod spec;
pub mod tags;
pub mod text;

pub use cases::{Case, CaseRef, fill};
pub use document::*;
pub use inclusion::Inclusion;
