//! Compiles the bundled packs to native code, so that a run starts without compiling anything, and lists the files
//! that `stepwell pack` writes into a project.

use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

/// The packs that are active unless a dialect replaces them.
const STANDARD: [&str; 6] = ["core", "http", "mongo", "processes", "sql", "web"];
/// What may lie among the SDKs' files without being part of them.
const NOT_EMBEDDED: [&str; 4] = ["tests", "target", "node_modules", "__pycache__"];

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=packs");
    let (out, target) = (PathBuf::from(env::var("OUT_DIR")?), env::var("TARGET")?);
    fs::write(out.join("embedded.rs"), format!("&[\n{}{}]", embed("sdk")?, embed("wit")?))?;
    let mut paths = fs::read_dir("packs")?.map(|entry| Ok(entry?.path())).collect::<std::io::Result<Vec<_>>>()?;
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "wasm"));
    paths.sort();

    let mut list = String::from("&[\n");
    for path in &paths {
        let name = path.file_stem().and_then(|stem| stem.to_str()).ok_or("a pack's file name is not UTF-8")?;
        let native = out.join(Path::new(name).with_extension("cwasm"));
        compile(&fs::read(path)?, &native, &target)?;
        let is_standard = STANDARD.contains(&name);
        writeln!(
            list,
            "Bundled {{ name: {name:?}, is_standard: {is_standard}, precompiled: include_bytes!({native:?}) }},"
        )?;
    }
    Ok(fs::write(out.join("bundled.rs"), list + "]")?)
}

/// Leaves alone what this very script has compiled from the same bytes, so that a change to one pack costs one.
fn compile(component: &[u8], native: &Path, target: &str) -> Result<(), Box<dyn Error>> {
    let source = native.with_extension("wasm");
    let is_current = fs::read(&source).is_ok_and(|compiled| compiled == component)
        && source.metadata()?.modified()? > env::current_exe()?.metadata()?.modified()?;
    if !is_current {
        fs::write(native, stepwell_engine::precompile(component, target)?)?;
        fs::write(source, component)?;
    }
    Ok(())
}

/// A `(path, content)` line for each file in or under a path of the repository.
fn embed(path: &str) -> Result<String, Box<dyn Error>> {
    let place = Path::new(&env::var("CARGO_MANIFEST_DIR")?).join("../..").join(path);
    if place.is_file() {
        return Ok(format!("({path:?}, include_str!({place:?})),\n"));
    }
    println!("cargo::rerun-if-changed=../../{path}");
    let entries = fs::read_dir(place)?.map(|entry| Ok(entry?.file_name().to_string_lossy().into_owned()));
    let mut names = entries.collect::<std::io::Result<Vec<_>>>()?;
    let is_hidden = |name: &str| name.starts_with('.') && name != ".gitignore";
    names.retain(|name| !is_hidden(name) && !NOT_EMBEDDED.contains(&name.as_str()));
    names.sort();
    names.iter().map(|name| embed(&format!("{path}/{name}"))).collect()
}
