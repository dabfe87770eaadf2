//! Turns documents into a plan, and the plan into events.
//!
//! Internal to Stepwell: not a public API.

pub mod events;
mod execute;
mod matching;
mod options;
pub mod pack;
mod plan;
mod run;
mod schedule;
mod secrets;
mod state;

pub use execute::{Call, Level};
pub use matching::{ActivePack, Library, Vocabulary};
pub use options::{Options, Selection, Stop};
pub use run::run;
pub use state::{Binding, Scope, Setting, Settings};
