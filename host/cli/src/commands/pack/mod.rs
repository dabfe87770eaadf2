//! `stepwell pack`, with one module for each of its commands.

mod add;
mod build;
mod consent;
mod inspect;
mod new;
mod source;

use clap::Subcommand;
use stepwell_report::ColorChoice;
use stepwell_runner::events::Problem;

#[derive(Subcommand)]
pub enum PackCommand {
    /// Start a pack of your own, with one step and a feature that uses it
    New(new::Arguments),
    /// Build the pack in a folder into its pack.wasm
    Build(build::Arguments),
    /// Record a pack, its SHA-256 and its grants in stepwell.toml
    Add(add::Arguments),
    /// Show a pack's steps and what it requests, granting it nothing
    Inspect(inspect::Arguments),
}

pub fn perform(command: PackCommand, color: ColorChoice) -> Result<(), Problem> {
    match command {
        PackCommand::New(arguments) => Ok(new::create(&arguments)?),
        PackCommand::Build(arguments) => Ok(build::build(&arguments)?),
        PackCommand::Add(arguments) => add::add(&arguments, color),
        PackCommand::Inspect(arguments) => inspect::inspect(&arguments, color),
    }
}
