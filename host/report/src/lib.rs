//! Turns a run's events into console output and report files.
//!
//! Internal to Stepwell: not a public API.

mod choice;
mod console;
mod destination;
mod diagnostic;
mod file;
mod junit;
mod label;
mod messages;
pub mod piece;
pub mod style;
mod text;
mod transcript;

use stepwell_runner::events::Event;

pub use choice::UnknownChoice;
pub use console::{Console, ConsoleOptions, Page, Verbosity, print_error};
pub use file::{Format, open};
pub use style::{ColorChoice, Palette};
pub use text::neutral;

/// Receives every event of a run, in order.
pub trait Reporter: Send {
    /// A report completes itself on `RunFinished`. One that has returned an error ignores later events.
    fn event(&mut self, event: &Event) -> std::io::Result<()>;
}
