//! Remote steps: a running program publishes steps of its own, over Chorus's WebSocket protocol.

mod clients;
mod connecting;
mod executing;
mod server;

pub use executing::{execute, list};
pub use server::{for_process, url};

stepwell_sdk::steps![server, connecting];
