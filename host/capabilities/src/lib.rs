//! What packs can do to the outside world, in plain Rust.
//!
//! Internal to Stepwell: not a public API.

mod background;
pub mod browser;
pub mod chance;
pub mod digests;
pub mod documents;
pub mod files;
pub mod http;
pub mod mongo;
pub mod patterns;
pub mod pictures;
pub mod platform;
pub mod process;
pub mod query;
pub mod script;
pub mod server;
pub mod sql;
#[cfg(test)]
mod testing;
mod tls;
pub mod websocket;
