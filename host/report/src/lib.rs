//! Turns a run's events into console output and report files.
//!
//! Internal to Stepwell: not a public API.

#![allow(non_camel_case_types, reason = "`object!` names the type of each field after the field")]

mod annotations;
mod choice;
mod console;
mod destination;
mod diagnostic;
mod file;
mod html;
mod json;
mod json_report;
mod junit;
mod label;
pub mod last_run;
mod merge;
mod messages;
mod mishap;
pub mod piece;
pub mod portal;
mod spool;
pub mod style;
mod text;
mod transcript;

use stepwell_runner::events::Event;

pub use annotations::Annotations;
pub use choice::UnknownChoice;
pub use console::{Console, ConsoleOptions, Page, Verbosity, print_error, print_warning};
pub use file::{Format, open};
pub use merge::Merge;
pub use style::{ColorChoice, Palette};
pub use text::neutral;

/// Receives every event of a run, in order.
pub trait Reporter: Send {
    /// A report completes itself on `RunFinished`. One that has returned an error ignores later events.
    fn event(&mut self, event: &Event) -> std::io::Result<()>;
}
