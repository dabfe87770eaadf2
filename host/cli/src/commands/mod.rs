//! One module for each subcommand.

pub mod mock;
pub mod pack;
pub mod run;
pub mod steps;
