//! Finds the real path behind a path whose end may not exist yet.

use std::path::{Component, Path, PathBuf};

use crate::Failure;

const MAX_LINKS: u32 = 40;

/// Follows every link and `..`, in order, as the operating system would. A link whose target
/// is missing is followed too, since writing to it would create that target.
pub fn resolve(path: &Path) -> Result<PathBuf, Failure> {
    let cannot = |error| Failure::error(format!("cannot follow the path {}: {error}", path.display()));
    let start = if path.is_absolute() { PathBuf::new() } else { std::env::current_dir().map_err(cannot)? };
    follow(start, path, &mut 0).map_err(cannot)
}

fn follow(mut real: PathBuf, path: &Path, links: &mut u32) -> std::io::Result<PathBuf> {
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir => drop(real.pop()),
            Component::Prefix(_) | Component::RootDir => real.push(component),
            Component::Normal(name) => {
                real.push(name);
                let Ok(target) = real.read_link() else { continue };
                *links += 1;
                if *links > MAX_LINKS {
                    return Err(std::io::Error::other("too many symbolic links"));
                }
                real.pop();
                real = follow(real, &target, links)?;
            }
        }
    }
    Ok(real)
}

/// A real path as a user would write it: from the project's folder, if it lies within.
pub fn shown(path: &Path) -> String {
    let project = std::env::current_dir().unwrap_or_default();
    match path.strip_prefix(project) {
        Ok(inside) if inside.as_os_str().is_empty() => ".".to_owned(),
        inside => inside.unwrap_or(path).display().to_string(),
    }
}

#[cfg(all(test, unix))]
mod tests {
    use std::os::unix::fs::symlink;

    use super::*;

    #[test]
    fn links_are_followed_before_dots_and_when_they_dangle() {
        let scratch = tempfile::tempdir().unwrap();
        let root = scratch.path().canonicalize().unwrap();
        std::fs::create_dir_all(root.join("outside/deep")).unwrap();
        std::fs::create_dir(root.join("project")).unwrap();
        symlink("../outside/deep", root.join("project/link")).unwrap();
        symlink(root.join("outside/new"), root.join("project/dangling")).unwrap();
        symlink("loop", root.join("project/loop")).unwrap();

        assert_eq!(resolve(&root.join("project/link/../a")).unwrap(), root.join("outside/a"));
        assert_eq!(resolve(&root.join("project/missing/../link/a")).unwrap(), root.join("outside/deep/a"));
        assert_eq!(resolve(&root.join("project/dangling")).unwrap(), root.join("outside/new"));
        assert!(resolve(&root.join("project/loop")).is_err());
    }
}
