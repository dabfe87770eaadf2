//! Development tasks, which the Makefile runs.

mod components;
mod stamp;
mod workspace;

use std::path::Path;
use std::process::ExitCode;

use components::Component;
use workspace::{BUNDLED, EXAMPLES, PLUGINS, STAMP, TEST_PACKS, root};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn main() -> ExitCode {
    let result = match std::env::args().nth(1).as_deref() {
        Some("packs") => packs(),
        Some("check-packs") => check_packs(),
        Some("test-packs") => test_packs(),
        _ => Err("usage: xtask packs | check-packs | test-packs".into()),
    };
    match result {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

/// Rebuilds the components that the binary embeds.
fn packs() -> Result<()> {
    install(&components::build(&[PLUGINS])?, &root().join(BUNDLED))?;
    write_if_changed(&root().join(STAMP), stamp::current()?.as_bytes())
}

fn test_packs() -> Result<()> {
    install(&components::build(&[TEST_PACKS, EXAMPLES])?, &root().join("target/test-packs"))
}

/// Proves that the committed components are what their sources build.
fn check_packs() -> Result<()> {
    stamp::check_sources()?;
    let built = components::build(&[PLUGINS])?;
    let folder = root().join(BUNDLED);
    let differs = |component: &&Component| {
        !std::fs::read(folder.join(&component.file_name)).is_ok_and(|committed| committed == component.bytes)
    };
    let mut wrong: Vec<_> = built.iter().filter(differs).map(|component| component.file_name.clone()).collect();
    wrong.extend(strays(&built, &folder)?);
    if wrong.is_empty() {
        println!("the {} bundled packs match their sources", built.len());
        return Ok(());
    }
    Err(format!(
        "in {BUNDLED}, these are not what their sources build: {}\n  committed from {}\n  rebuilt with {}\n\
         help: run `make packs`, or check with the compiler that built them",
        wrong.join(", "),
        stamp::recorded("compiler"),
        components::compiler()?,
    )
    .into())
}

/// Makes the components the only ones in a folder.
fn install(components: &[Component], folder: &Path) -> Result<()> {
    std::fs::create_dir_all(folder)?;
    for Component { file_name, bytes } in components {
        write_if_changed(&folder.join(file_name), bytes)?;
        println!("{file_name:>20} {:>5} KB", bytes.len().div_ceil(1000));
    }
    strays(components, folder)?.iter().try_for_each(|stray| Ok(std::fs::remove_file(folder.join(stray))?))
}

/// The components in a folder that no crate builds.
fn strays(components: &[Component], folder: &Path) -> Result<Vec<String>> {
    let files = workspace::entries(folder)?;
    let names = files.iter().filter_map(|file| file.file_name()?.to_str());
    let is_stray = |name: &&str| name.ends_with(".wasm") && components.iter().all(|built| built.file_name != *name);
    Ok(names.filter(is_stray).map(Into::into).collect())
}

/// Leaves an unchanged file alone, so that cargo does not rebuild what embeds it.
fn write_if_changed(path: &Path, bytes: &[u8]) -> Result<()> {
    if !std::fs::read(path).is_ok_and(|old| old == bytes) {
        std::fs::write(path, bytes).map_err(|error| format!("cannot write {}: {error}", path.display()))?;
    }
    Ok(())
}
