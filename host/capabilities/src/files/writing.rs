//! Replaces a file, or adds to its end.

use std::fs::{self, OpenOptions};
use std::io::{self, Write};
use std::path::Path;

use stepwell_base::{Caller, Failure};

use super::{cannot, open_regular, require_regular};

/// Replaces a file in one move, so that a reader sees the old content or the new. Creates its folders.
pub fn write(caller: &Caller, path: impl AsRef<Path>, content: &[u8]) -> Result<(), Failure> {
    let path = path.as_ref();
    let real = caller.authority.writable(path)?;
    replace(&real, content).map_err(|error| cannot("write", path, &error))
}

/// Adds to the end of a file, creating it and its folders.
pub fn append(caller: &Caller, path: impl AsRef<Path>, content: &[u8]) -> Result<(), Failure> {
    let path = path.as_ref();
    let real = caller.authority.writable(path)?;
    create_folders(&real)
        .and_then(|()| add_whole(open_regular(&real, OpenOptions::new().append(true).create(true))?, content))
        .map_err(|error| cannot("append to", path, &error))
}

/// Takes back the part that a full disk has accepted, unless more than that has been added since.
fn add_whole(mut file: fs::File, content: &[u8]) -> io::Result<()> {
    let before = file.metadata()?.len();
    file.write_all(content).inspect_err(|_| {
        if file.metadata().is_ok_and(|now| (before..before + content.len() as u64).contains(&now.len())) {
            let _ = file.set_len(before);
        }
    })
}

/// Opens a file to write to bit by bit, creating it and its folders.
pub fn open_log(caller: &Caller, path: impl AsRef<Path>, keep_content: bool) -> Result<fs::File, Failure> {
    let path = path.as_ref();
    let real = caller.authority.writable(path)?;
    let open = || {
        create_folders(&real)?;
        let file = open_regular(&real, OpenOptions::new().append(true).create(true))?;
        if keep_content { Ok(file) } else { file.set_len(0).map(|()| file) }
    };
    open().map_err(|error| cannot("write", path, &error))
}

fn create_folders(real: &Path) -> io::Result<()> {
    real.parent().map_or(Ok(()), fs::create_dir_all)
}

fn replace(real: &Path, content: &[u8]) -> io::Result<()> {
    let old = real.metadata().ok();
    if let Some(old) = &old {
        require_regular(old)?;
        // A rename would replace a file that its owner has protected.
        if old.permissions().readonly() {
            return Err(io::Error::other("it is read-only"));
        }
    }
    create_folders(real)?;
    let draft = real.with_file_name(format!(".stepwell-{:016x}.tmp", fastrand::u64(..)));
    let mut file = OpenOptions::new().write(true).create_new(true).open(&draft)?;
    let written =
        old.map_or(Ok(()), |old| file.set_permissions(old.permissions())).and_then(|()| file.write_all(content));
    drop(file);
    written.and_then(|()| fs::rename(&draft, real)).inspect_err(|_| drop(fs::remove_file(&draft)))
}
