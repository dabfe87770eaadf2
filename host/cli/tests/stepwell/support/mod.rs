//! What tests share: a scratch project, the binary's output, and where things are.

mod output;
mod project;
mod terminal;

use std::path::{Path, PathBuf};

pub use output::Output;
pub use project::Project;
pub use terminal::Live;

/// The root of the repository.
pub fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap().to_owned()
}

/// Where `make test` puts the tools and the test packs, whatever `CARGO_TARGET_DIR` says.
pub fn target() -> PathBuf {
    repository().join("target")
}

/// The path of a pack that is built from `tests/packs`.
pub fn test_pack(name: &str) -> String {
    let path = target().join(format!("test-packs/{name}.wasm"));
    assert!(path.exists(), "{} is missing: run `make test-packs`", path.display());
    path.display().to_string()
}

/// Runs the repository's own features in a folder under `features/`, from the repository's root.
pub fn run_features(folder: &str, arguments: &[&str]) -> Output {
    Output::of(project::command(&repository()).args(["run", &format!("features/{folder}")]).args(arguments))
}
