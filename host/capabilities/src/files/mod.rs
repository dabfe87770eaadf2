//! Files, under the `read` and `write` grants. Each operation checks the real path and then
//! uses that path, never the one it was given.

mod reading;
mod reports;
mod settings;
#[cfg(test)]
mod tests;
mod writing;

use std::fs::{File, OpenOptions};
use std::io::{self, ErrorKind};
use std::path::Path;

pub use reading::{MAX_FILE_BYTES, Metadata, first_difference, inspect, names_in, read_bytes, read_data, read_text};
pub use reports::Reports;
pub use settings::read_settings;
use stepwell_base::Failure;
pub use writing::{append, open_log, write};

/// Opens a regular file. Pipes and devices are refused, since they can block forever.
fn open_regular(real: &Path, options: &mut OpenOptions) -> io::Result<File> {
    if let Ok(metadata) = real.metadata() {
        require_regular(&metadata)?;
    }
    // Whatever took the file's place since it was checked is neither followed nor waited for.
    crate::platform::neither_follow_nor_wait(options);
    let file = options.open(real)?;
    require_regular(&file.metadata()?)?;
    Ok(file)
}

fn require_regular(metadata: &std::fs::Metadata) -> io::Result<()> {
    if metadata.is_file() {
        return Ok(());
    }
    Err(io::Error::other(if metadata.is_dir() { "it is a folder" } else { "it is a pipe, socket or device" }))
}

fn cannot(verb: &str, path: &Path, error: &io::Error) -> Failure {
    let reason = match error.kind() {
        ErrorKind::NotFound => "there is no such file".to_owned(),
        ErrorKind::PermissionDenied => "the operating system does not permit it".to_owned(),
        ErrorKind::NotADirectory | ErrorKind::AlreadyExists => "one of its folders is a file".to_owned(),
        _ => error.to_string(),
    };
    Failure::error(format!("cannot {verb} \"{}\": {reason}", path.display()))
}
