//! Compiles the bundled packs to native code and records their manifests, so that a run compiles none and loads only
//! those that it calls. Also lists the files that `stepwell pack` writes into a project.

use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

/// The packs that are active unless a dialect replaces them.
const STANDARD: [&str; 6] = ["core", "http", "mongo", "processes", "sql", "web"];
/// What may lie among the SDKs' files without being part of them.
const NOT_EMBEDDED: [&str; 2] = ["node_modules", "__pycache__"];
/// Links to the SDKs and the WIT, which `cargo package` turns into files. It leaves out any folder with a
/// `Cargo.toml`, and Git reads no `.gitignore` through a link, so those names end in `.in`.
const EMBEDDED: &str = "embedded";

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=packs");
    let (out, target) = (PathBuf::from(env::var("OUT_DIR")?), env::var("TARGET")?);
    if target.ends_with("windows-msvc") {
        // Packs also run on the main thread, which there has no more stack than one call into a pack may take.
        println!("cargo::rustc-link-arg-bins=/STACK:8388608");
    }
    let links = Path::new(&env::var("CARGO_MANIFEST_DIR")?).join(EMBEDDED);
    fs::write(out.join("embedded.rs"), format!("&[\n{}]", embed(&links, "")?))?;
    let mut paths = fs::read_dir("packs")?.map(|entry| Ok(entry?.path())).collect::<std::io::Result<Vec<_>>>()?;
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "wasm"));
    paths.sort();

    let mut list = String::from("&[\n");
    for path in &paths {
        let name = path.file_stem().and_then(|stem| stem.to_str()).ok_or("a pack's file name is not UTF-8")?;
        list += &bundle(name, &fs::read(path)?, &out, &target)?;
    }
    Ok(fs::write(out.join("bundled.rs"), list + "]")?)
}

/// A pack's entry in the list. What this very script has made of the same bytes is kept, so that a change to one pack
/// costs one.
fn bundle(name: &str, component: &[u8], out: &Path, target: &str) -> Result<String, Box<dyn Error>> {
    let [source, native, entry] = ["wasm", "cwasm", "rs"].map(|extension| out.join(name).with_extension(extension));
    let is_current = fs::read(&source).is_ok_and(|compiled| compiled == component)
        && source.metadata()?.modified()? > env::current_exe()?.metadata()?.modified()?;
    if !is_current {
        let prepared = stepwell_engine::prepare(component, &env::var("HOST")?, target)?;
        let (is_standard, is_dialect, manifest) = (STANDARD.contains(&name), prepared.is_dialect, prepared.manifest);
        let fields = format!("name: {name:?}, is_standard: {is_standard}, is_dialect: {is_dialect}");
        let fields = format!("{fields}, manifest: {manifest:?}, precompiled: include_bytes!({native:?})");
        fs::write(&entry, format!("Bundled {{ {fields} }},\n"))?;
        fs::write(native, prepared.native)?;
        fs::write(source, component)?;
    }
    Ok(fs::read_to_string(entry)?)
}

/// A `(path, content)` line for each file under a folder, with `prefix` before its path.
fn embed(folder: &Path, prefix: &str) -> Result<String, Box<dyn Error>> {
    println!("cargo::rerun-if-changed={}", folder.display());
    let entries = fs::read_dir(folder)?.map(|entry| Ok(entry?.file_name().to_string_lossy().into_owned()));
    let mut entries = entries.collect::<std::io::Result<Vec<_>>>()?;
    entries.sort();
    let mut lines = String::new();
    for entry in &entries {
        let name = entry.strip_suffix(".in").unwrap_or(entry);
        if (name.starts_with('.') && name != ".gitignore") || NOT_EMBEDDED.contains(&name) {
            continue;
        }
        let (path, place) = (format!("{prefix}{name}"), follow(folder, entry));
        if place.is_dir() {
            lines += &embed(&place, &format!("{path}/"))?;
        } else {
            writeln!(lines, "({path:?}, include_str!({place:?})),")?;
        }
    }
    Ok(lines)
}

/// Git on Windows checks a link out as a file that holds its target.
fn follow(folder: &Path, entry: &str) -> PathBuf {
    let target = fs::read_to_string(folder.join(entry)).ok();
    folder.join(target.as_deref().filter(|text| text.starts_with("../") && !text.contains('\n')).unwrap_or(entry))
}
