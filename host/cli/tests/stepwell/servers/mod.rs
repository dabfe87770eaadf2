//! Servers for tests to talk to, each on a free loopback port.

pub mod certificates;
pub mod databases;
pub mod mongo;
mod program;
pub mod scripted;

pub use program::{Program, httpbin, python};
