//! The record of what the bundled packs were built from, which shows without a Wasm toolchain that they are stale.

use std::collections::BTreeSet;
use std::path::Path;
use std::process::Command;

use sha2::{Digest, Sha256};

use crate::workspace::{BUNDLED, PLUGINS, STAMP, entries, manifest, output, pack_crates, root, selection};
use crate::{Result, components};

/// The stamp for packs built here and now.
pub fn current() -> Result<String> {
    Ok(format!("sources: {}\ncompiler: {}\n", sources()?, components::compiler()?))
}

/// A field of the committed stamp, or nothing.
pub fn recorded(field: &str) -> String {
    let stamp = std::fs::read_to_string(root().join(STAMP)).unwrap_or_default();
    stamp.lines().find_map(|line| line.strip_prefix(field)?.strip_prefix(": ")).unwrap_or_default().into()
}

pub fn check_sources() -> Result<()> {
    if recorded("sources") == sources()? {
        return Ok(());
    }
    Err(format!("the packs in {BUNDLED} are older than their sources; run `make packs`").into())
}

/// A hash of the contract, the build profiles, and every crate that goes into a bundled pack.
fn sources() -> Result<String> {
    let root = root();
    let mut hash = Sha256::new();
    hash_files(&mut hash, &root.join("wit"))?;
    hash_files(&mut hash, &root.join("scripts/wasm-toolchain"))?;
    let profiles = manifest(&root)?.remove("profile");
    for profile in ["release", "pack"].iter().filter_map(|name| profiles.as_ref()?.get(name)) {
        let settings = profile.as_table().into_iter().flatten().map(|(key, value)| format!("{key} = {value}\n"));
        hash.update(settings.collect::<BTreeSet<_>>().into_iter().collect::<String>());
    }
    for line in dependencies()? {
        let location = format!(" ({}/", root.display());
        hash.update(line.replace(&location, " ("));
        if let Some((folder, _)) = line.split_once(&location).and_then(|(_, rest)| rest.split_once(')')) {
            hash_files(&mut hash, &root.join(folder).join("Cargo.toml"))?;
            hash_files(&mut hash, &root.join(folder).join("src"))?;
        }
    }
    Ok(hash.finalize().iter().map(|byte| format!("{byte:02x}")).collect())
}

/// Each crate of the packs with its version, folder and features. The lock file would also count what only the host
/// turns on.
fn dependencies() -> Result<BTreeSet<String>> {
    let tree = output(
        Command::new("cargo")
            .args(["tree", "--locked", "--quiet", "--color=never", "--prefix=none", "--edges=normal,build"])
            .args(["--target=wasm32-unknown-unknown", "--format={p} {f}"])
            .args(selection(&pack_crates(PLUGINS)?)),
    )?;
    Ok(tree.lines().map(|line| line.trim_end_matches("(*)").trim().into()).collect())
}

fn hash_files(hash: &mut Sha256, path: &Path) -> Result<()> {
    if path.is_dir() {
        let is_hidden = |path: &Path| path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
        return entries(path)?.iter().filter(|path| !is_hidden(path)).try_for_each(|path| hash_files(hash, path));
    }
    let content = std::fs::read(path).map_err(|error| format!("cannot read {}: {error}", path.display()))?;
    hash.update(format!("{} {}\n", path.strip_prefix(root())?.display(), content.len()));
    hash.update(content);
    Ok(())
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_bundled_packs_were_built_from_the_current_sources() {
        super::check_sources().unwrap();
    }
}
