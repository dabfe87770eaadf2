//! Finds what a step's text means.

mod expression;
mod library;
mod literals;
mod memo;
mod pattern;
mod undefined;
mod vocabulary;

pub use library::{ActivePack, Library};
pub(crate) use memo::Memo;
pub(crate) use pattern::{Capture, Pattern};
pub(crate) use undefined::explain;
pub use vocabulary::Vocabulary;
pub(crate) use vocabulary::{Match, Miss, Query, ends_inside_quotes};
