//! `stepwell pack new`.

use std::path::PathBuf;

use clap::Args;
use stepwell_base::Failure;

use crate::authoring::{Language, files};
use crate::library;
use crate::stdout::print;

#[derive(Args)]
pub struct Arguments {
    /// The folder to create, whose last part is the pack's name
    #[arg(value_name = "NAME")]
    folder: PathBuf,

    /// The language of its steps
    #[arg(long, value_name = "LANGUAGE")]
    lang: Language,
}

pub fn create(Arguments { folder, lang }: &Arguments) -> Result<(), Failure> {
    let name = folder.file_name().unwrap_or(folder.as_os_str()).to_string_lossy();
    check_name(&name)?;
    let shown = folder.display();
    if folder.exists() && !folder.read_dir().is_ok_and(|mut entries| entries.next().is_none()) {
        return Err(Failure::error(format!("{shown} already exists")).help("choose another name, or remove it"));
    }
    files::write_template(folder, *lang, &name)?;
    files::write_sdk(folder, *lang)?;
    print(&format!("Created the pack \"{name}\". Next:\n\n  cd {shown}\n  stepwell pack build\n  stepwell run\n"))
}

fn check_name(name: &str) -> Result<(), Failure> {
    stepwell_sandbox::check_name(name)?;
    // The name also goes into that of a crate or a module.
    if !name.starts_with(|c: char| c.is_ascii_lowercase()) {
        return Err(
            Failure::error(format!("\"{name}\" cannot be the name of a new pack")).help("start it with a letter")
        );
    }
    if library::bundled_names().any(|bundled| bundled == name) {
        return Err(Failure::error(format!("\"{name}\" is the name of a bundled pack")).help("choose another name"));
    }
    Ok(())
}
