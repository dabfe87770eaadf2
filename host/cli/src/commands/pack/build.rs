//! `stepwell pack build`.

use std::path::PathBuf;

use clap::Args;
use stepwell_base::{Cancel, Failure};
use stepwell_report::neutral;

use crate::library;
use crate::project::Project;
use crate::stdout::print;
use crate::{authoring, disk};

/// It does not follow the pack's name, so that renaming a pack leaves no old component to be run by mistake.
const COMPONENT: &str = "pack.wasm";

#[derive(Args)]
pub struct Arguments {
    /// The folder that `stepwell pack new` made
    #[arg(default_value = ".")]
    folder: PathBuf,
}

pub fn build(Arguments { folder }: &Arguments) -> Result<(), Failure> {
    let component = authoring::build(folder)?;
    let path = folder.join(COMPONENT);
    disk::write(&path, &component)?;

    // Loading it shows a flawed declaration now, and leaves it compiled for the first run.
    let path = path.strip_prefix(".").unwrap_or(&path).to_string_lossy();
    let pack = library::open(&Project::default(), Cancel::default())?.load(&path)?;
    let manifest = pack.manifest();
    let (name, version, count) = (&manifest.name, neutral(&manifest.version), manifest.steps.len());
    print(&format!("Built {path}: {name} {version}, with {count} step{}\n", if count == 1 { "" } else { "s" }))
}
