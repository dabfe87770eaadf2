//! Turns documents into a plan, and the plan into events.
//!
//! Internal to Stepwell: not a public API.

mod data;
mod definitions;
pub mod events;
mod execute;
mod matching;
mod options;
pub mod pack;
mod plan;
mod rules;
mod run;
mod schedule;
mod secrets;
mod state;

pub use execute::{Call, Detached, Level, Service};
pub use matching::{ActivePack, Library, Vocabulary};
pub use options::{Options, Selection, Stop, parse_jobs, parse_timeout};
pub use run::{run, serve};
pub use state::{Binding, Scope, Setting, Settings};
