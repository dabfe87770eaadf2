//! What it takes to write a pack: the templates, the SDKs that this binary carries, and each language's toolchain.

mod component;
pub mod files;
mod tool;
mod toolchains;

use std::path::Path;

use clap::ValueEnum;
use stepwell_base::Failure;

use crate::disk;

#[derive(Clone, Copy, ValueEnum)]
pub enum Language {
    Rust,
    Python,
    /// JavaScript or TypeScript
    Js,
    Go,
    C,
}

impl Language {
    /// Also the name of its folder among the SDKs and among the templates.
    pub fn name(self) -> &'static str {
        match self {
            Self::Rust => "rust",
            Self::Python => "python",
            Self::Js => "js",
            Self::Go => "go",
            Self::C => "c",
        }
    }

    /// The files from which a build can start.
    fn entries(self) -> &'static [&'static str] {
        match self {
            Self::Rust => &["Cargo.toml"],
            Self::Python => &["pack.py"],
            Self::Js => &["pack.js", "pack.ts"],
            Self::Go => &["pack.go"],
            Self::C => &["pack.c"],
        }
    }
}

/// Builds the pack in a folder, and returns its component.
pub fn build(folder: &Path) -> Result<Vec<u8>, Failure> {
    let (language, entry) = find_entry(folder)?;
    let folder = &std::path::absolute(folder).map_err(disk::cannot("find", folder))?;
    files::write_sdk(folder, language)?;
    disk::empty_folder(&folder.join(files::SCRATCH))?;
    match language {
        Language::Rust => toolchains::rust::build(folder),
        Language::Python => toolchains::python::build(folder),
        Language::Js => toolchains::javascript::build(folder, entry),
        Language::Go => toolchains::go::build(folder),
        Language::C => toolchains::c::build(folder),
    }
}

fn find_entry(folder: &Path) -> Result<(Language, &'static str), Failure> {
    let all = Language::value_variants().iter().flat_map(|&one| one.entries().iter().map(move |&entry| (one, entry)));
    let names = |entries: &[(Language, &str)]| entries.iter().map(|entry| entry.1).collect::<Vec<_>>().join(", ");
    let (found, absent): (Vec<_>, Vec<_>) = all.partition(|(_, entry)| folder.join(entry).is_file());
    let place = if folder == Path::new(".") { "this folder".to_owned() } else { folder.display().to_string() };
    match found[..] {
        [only] => Ok(only),
        [] => Err(Failure::error(format!("there is no pack to build in {place}"))
            .note(format!("a pack's folder holds one of {}", names(&absent)))
            .help("start one with `stepwell pack new NAME --lang LANGUAGE`")),
        _ => Err(Failure::error(format!("{place} holds more than one pack: {}", names(&found)))
            .help("give each a folder of its own, or remove all but one")),
    }
}
