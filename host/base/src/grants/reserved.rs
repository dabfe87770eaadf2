//! The files through which a stranger could raise its own grants, and which no grant therefore reaches.

use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use super::{Access, resolve};
use crate::folders;

static PRIVATE: LazyLock<Option<PathBuf>> = LazyLock::new(|| resolve(&folders::private()?).ok());
static PROJECT: LazyLock<Option<PathBuf>> = LazyLock::new(|| resolve(Path::new(folders::PROJECT_FILE)).ok());

/// Why an access is out of the question, if it is.
pub(super) fn objection(access: &Access<'_>) -> Option<&'static str> {
    const KEY: &str = "the key that seals compiled packs is kept there";
    // Moving a folder moves all that it holds.
    let touches = |path: &Path, reserved: &Option<PathBuf>| {
        reserved.as_ref().is_some_and(|reserved| is_within(path, reserved) || is_within(reserved, path))
    };
    match *access {
        Access::Read(path) if PRIVATE.as_ref().is_some_and(|private| is_within(path, private)) => Some(KEY),
        Access::Write(path) if touches(path, &PRIVATE) => Some(KEY),
        Access::Write(path) if touches(path, &PROJECT) => Some("the project's grants are kept there"),
        _ => None,
    }
}

/// Ignores letter case, as some file systems do.
fn is_within(path: &Path, folder: &Path) -> bool {
    let folded = |path: &Path| PathBuf::from(path.to_string_lossy().to_uppercase().to_lowercase());
    folded(path).starts_with(folded(folder))
}
