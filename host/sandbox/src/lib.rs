//! Runs packs as WebAssembly components: loading, grants, limits, and the binding of the WIT to
//! the runner and the capabilities.
//!
//! Internal to Stepwell: not a public API.

mod bindings;
mod catalog;
mod convert;
mod host;
mod imports;
mod instance;
mod limits;
mod manifest;
mod pack;
mod runtime;

pub use catalog::{Bundled, Catalog, PackEntry};
