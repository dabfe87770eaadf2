//! Where Stepwell keeps things between runs.

use std::env;
use std::path::PathBuf;

/// In the working directory.
pub const PROJECT_FILE: &str = "stepwell.toml";

/// For compiled packs. Nothing in it is trusted.
pub fn cache() -> Option<PathBuf> {
    let chosen = env::var_os("STEPWELL_CACHE_DIR").filter(|path| !path.is_empty());
    chosen.map(PathBuf::from).or_else(|| Some(of_user("XDG_CACHE_HOME", ".cache")?.join("stepwell")))
}

/// For the key that seals compiled packs. No grant reaches it.
pub fn private() -> Option<PathBuf> {
    Some(of_user("XDG_STATE_HOME", ".local/state")?.join("stepwell"))
}

/// A relative path is ignored, since it would lie in the project.
fn of_user(variable: &str, in_home: &str) -> Option<PathBuf> {
    let places = [env::var_os(variable).map(PathBuf::from), env::home_dir().map(|home| home.join(in_home))];
    places.into_iter().flatten().find(|path| path.is_absolute())
}
