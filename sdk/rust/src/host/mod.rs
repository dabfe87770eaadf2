//! The host's interfaces, one module each.

pub mod browser;
pub mod chance;
pub mod clock;
pub mod digests;
pub mod documents;
pub mod files;
pub mod http;
pub mod log;
pub mod mongo;
pub mod patterns;
pub mod pictures;
pub mod process;
pub mod query;
pub mod scenarios;
pub mod script;
pub mod server;
pub mod settings;
pub mod sql;
pub mod state;
pub mod steps;
pub mod variables;
pub mod websocket;
