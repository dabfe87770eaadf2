//! Compiles the bundled packs to native code, so that a run starts without compiling anything.

use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

/// The packs that are active unless a dialect replaces them.
const STANDARD: [&str; 5] = ["core", "http", "processes", "sql", "web"];

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=packs");
    let (out, target) = (PathBuf::from(env::var("OUT_DIR")?), env::var("TARGET")?);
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
