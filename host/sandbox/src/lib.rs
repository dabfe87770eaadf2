//! Runs packs as WebAssembly components: loading, grants, limits, and the binding of the WIT to
//! the runner and the capabilities.
//!
//! Internal to Stepwell: not a public API.

#![allow(clippy::result_large_err, reason = "the WIT fixes the type of the failure that imports return")]

mod bindings;
mod bundled;
mod cache;
mod catalog;
mod convert;
mod crash;
mod dialect;
mod file;
mod host;
mod imports;
mod instance;
mod limits;
mod manifest;
mod pack;
mod runtime;
mod wasi;

pub use bundled::Bundled;
pub use catalog::{Catalog, PackEntry};
pub use file::{MAX_PACK_BYTES, PackFile};
pub use manifest::check_name;
