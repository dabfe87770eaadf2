//! Reads, writes and lists the files of commands, with failures that name them.

use std::path::{Path, PathBuf};
use std::{fs, io};

use stepwell_base::Failure;

/// Leaves a file that is already right untouched, so that a compiler does not build it again.
pub fn write(path: &Path, content: &[u8]) -> Result<(), Failure> {
    if fs::read(path).is_ok_and(|present| present == content) {
        return Ok(());
    }
    let written = path.parent().map_or(Ok(()), fs::create_dir_all).and_then(|()| fs::write(path, content));
    written.map_err(cannot("write", path))
}

pub fn read(path: &Path) -> Result<Vec<u8>, Failure> {
    fs::read(path).map_err(cannot("read", path))
}

pub fn empty_folder(folder: &Path) -> Result<(), Failure> {
    if folder.exists() {
        fs::remove_dir_all(folder).map_err(cannot("remove", folder))?;
    }
    fs::create_dir_all(folder).map_err(cannot("create", folder))
}

/// The files in a folder and in the wanted folders under it, sorted. Links are not followed.
pub fn list(folder: &Path, is_wanted: &dyn Fn(&Path) -> bool) -> Result<Vec<PathBuf>, Failure> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).map_err(cannot("read", folder))? {
        let entry = entry.map_err(cannot("read", folder))?;
        if !entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            files.push(entry.path());
        } else if is_wanted(&entry.path()) {
            files.extend(list(&entry.path(), is_wanted)?);
        }
    }
    files.sort();
    Ok(files)
}

pub fn cannot(verb: &str, path: &Path) -> impl FnOnce(io::Error) -> Failure {
    move |error| Failure::error(format!("cannot {verb} {}: {error}", path.display()))
}
