//! What packs that use SQL share: databases named in the settings, cells written in tables, and comparing rows.

pub mod cells;
mod compare;
mod configured;
mod tables;

pub use compare::{Match, expect_rows, show};
pub use configured::configured;
pub use tables::{insert, select_all};
