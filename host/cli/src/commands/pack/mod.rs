//! `stepwell pack`, with one module for each of its commands.

mod inspect;
mod source;

use clap::Subcommand;
use stepwell_report::ColorChoice;
use stepwell_runner::events::Problem;

#[derive(Subcommand)]
pub enum PackCommand {
    /// Show a pack's steps and what it requests, granting it nothing
    Inspect(inspect::Arguments),
}

pub fn perform(command: PackCommand, color: ColorChoice) -> Result<(), Problem> {
    match command {
        PackCommand::Inspect(arguments) => inspect::inspect(&arguments, color),
    }
}
