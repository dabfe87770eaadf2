//! Where things are in the repository, and running commands in it.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::Result;

pub const PLUGINS: &str = "plugins";
pub const TEST_PACKS: &str = "host/cli/tests/packs";
pub const EXAMPLES: &str = "examples";
pub const BUNDLED: &str = "host/cli/packs";
pub const STAMP: &str = "host/cli/packs/stamp.txt";

/// A crate that builds a pack, which is named after its folder.
pub struct PackCrate {
    pub pack: String,
    pub package: String,
}

/// Cargo sets the variable at run time too, which stays right when checkouts share a target folder.
pub fn root() -> PathBuf {
    let xtask = std::env::var_os("CARGO_MANIFEST_DIR").map_or(env!("CARGO_MANIFEST_DIR").into(), PathBuf::from);
    xtask.parent().map(Into::into).unwrap_or_default()
}

/// What a folder holds, sorted.
pub fn entries(folder: &Path) -> Result<Vec<PathBuf>> {
    let entries = folder.read_dir().map_err(|error| format!("cannot list {}: {error}", folder.display()))?;
    let mut paths = entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    paths.sort();
    Ok(paths)
}

pub fn manifest(folder: &Path) -> Result<toml::Table> {
    let path = folder.join("Cargo.toml");
    let text = std::fs::read_to_string(&path).map_err(|error| format!("cannot read {}: {error}", path.display()))?;
    Ok(text.parse()?)
}

/// The `cdylib` crates in a folder. The others there are libraries that packs share.
pub fn pack_crates(folder: &str) -> Result<Vec<PackCrate>> {
    let mut crates = Vec::new();
    for folder in entries(&root().join(folder))?.iter().filter(|path| path.join("Cargo.toml").exists()) {
        let manifest = manifest(folder)?;
        let types = manifest.get("lib").and_then(|lib| lib.get("crate-type")?.as_array());
        if types.is_some_and(|types| types.contains(&"cdylib".into()))
            && let Some(package) = manifest.get("package").and_then(|package| package.get("name")?.as_str())
            && let Some(pack) = folder.file_name()
        {
            crates.push(PackCrate { pack: pack.to_string_lossy().into(), package: package.into() });
        }
    }
    Ok(crates)
}

/// The cargo arguments that select these crates.
pub fn selection(crates: &[PackCrate]) -> impl Iterator<Item = &str> {
    crates.iter().flat_map(|pack| ["--package", &pack.package])
}

/// Runs a command in the repository's root and returns what it printed.
pub fn output(command: &mut Command) -> Result<String> {
    let program = command.get_program().display().to_string();
    let output = command.current_dir(root()).stderr(Stdio::inherit()).output();
    let output = output.map_err(|error| format!("cannot run {program}: {error}"))?;
    if !output.status.success() {
        return Err(format!("{program} failed ({})", output.status).into());
    }
    Ok(String::from_utf8(output.stdout)?)
}
