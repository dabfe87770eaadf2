//! One module for each subcommand.

pub mod check;
pub mod completions;
pub mod init;
pub mod mock;
pub mod pack;
pub mod repl;
pub mod report;
pub mod run;
pub mod steps;
