//! The packs that a command can load: the bundled ones and the project's.

use stepwell_base::{Cancel, Failure};
use stepwell_runner::Library;
use stepwell_sandbox::{Bundled, Catalog};

use crate::project::Project;

static BUNDLED: &[Bundled] = include!(concat!(env!("OUT_DIR"), "/bundled.rs"));

pub fn open(project: &Project, cancel: Cancel) -> Result<Library, Failure> {
    catalog(project, cancel).map(Library::new)
}

pub fn catalog(project: &Project, cancel: Cancel) -> Result<Catalog, Failure> {
    Catalog::new(BUNDLED, project.packs.clone(), cancel)
}

pub fn bundled_names() -> impl Iterator<Item = &'static str> {
    BUNDLED.iter().map(|bundled| bundled.name)
}
