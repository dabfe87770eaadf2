//! What packs that use databases share: their settings, cells written in tables, comparing rows, and reading documents.

pub mod cells;
mod compare;
mod configured;
pub mod documents;
mod layout;
mod tables;

pub use compare::{Match, expect_rows, show};
pub use configured::configured;
pub use tables::{insert, select_all};
