//! Turns bytes into one document model. Nothing here touches the outside world.
//!
//! Internal to Stepwell: not a public API.

mod document;

pub use document::*;
