//! The runner, the sandbox and the command line, whatever the packs.

mod configuration;
mod interrupts;
mod jobs;
mod matching;
mod reruns;
pub mod retries;
mod sandbox;
mod selection;
mod shards;
mod variables;
