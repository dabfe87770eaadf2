//! Reads a file as bytes, text or data.

use std::fs::OpenOptions;
use std::io::{self, ErrorKind, Read};
use std::path::Path;

use stepwell_base::{Caller, Failure, Json, nearest};
use stepwell_syntax::{SyntaxError, data, text};

use super::{cannot, open_regular};

/// The largest file that is read into memory.
pub const MAX_FILE_BYTES: u64 = 256 << 20;

/// Whichever pack parses such a file, its indents are plain by then.
const DATA_EXTENSIONS: [&str; 7] = ["json", "xml", "yaml", "yml", "toml", "conf", "cson"];

/// How many of a folder's entries are searched for a near name.
const MAX_NEIGHBOURS: usize = 10_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Metadata {
    pub is_folder: bool,
    /// In bytes; 0 for a folder.
    pub size: u64,
}

/// Sorted.
pub fn names_in(caller: &Caller, folder: &Path) -> Result<Vec<String>, Failure> {
    let name = |entry: std::io::Result<std::fs::DirEntry>| Ok(entry?.file_name().to_string_lossy().into_owned());
    let names = caller.authority.readable(folder)?.read_dir().and_then(|entries| entries.map(name).collect());
    let mut names: Vec<String> = names.map_err(|error| cannot("list", folder, &error))?;
    names.sort();
    Ok(names)
}

pub fn read_bytes(caller: &Caller, path: impl AsRef<Path>) -> Result<Vec<u8>, Failure> {
    let path = path.as_ref();
    let real = caller.authority.readable(path)?;
    read_bounded(&real).map_err(|error| {
        let failure = cannot("read", path, &error);
        if error.kind() != ErrorKind::NotFound {
            return failure;
        }
        match near_path(caller, path) {
            Some(near) => failure.help(format!("did you mean \"{near}\"?")),
            None if path.is_relative() => failure.help("a relative path starts at the project's folder"),
            None => failure,
        }
    })
}

/// Reads text in the named encoding, or else in the one that is detected.
pub fn read_text(caller: &Caller, path: impl AsRef<Path>, encoding: Option<&str>) -> Result<String, Failure> {
    let path = path.as_ref();
    let bytes = read_bytes(caller, path)?;
    let text = text::decode(&bytes, encoding).map_err(|error| malformed(path, error))?;
    let extension = path.extension().unwrap_or_default();
    let is_data = DATA_EXTENSIONS.iter().any(|known| extension.eq_ignore_ascii_case(known));
    Ok(if is_data { text::plain_indents(&text).into_owned() } else { text })
}

/// Reads YAML if the extension says so, and otherwise JSON.
pub fn read_data(caller: &Caller, path: impl AsRef<Path>) -> Result<Json, Failure> {
    let path = path.as_ref();
    let text = text::normalize_newlines(read_text(caller, path, None)?);
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    let parsed = if extension == "yaml" || extension == "yml" { data::yaml(&text) } else { data::json(&text) };
    parsed.map_err(|error| malformed(path, error))
}

/// The offset of the first byte at which a file differs from `content`, or at which one of them ends.
pub fn first_difference(caller: &Caller, path: impl AsRef<Path>, content: &[u8]) -> Result<Option<u64>, Failure> {
    let bytes = read_bytes(caller, path)?;
    Ok((bytes != content).then(|| bytes.iter().zip(content).take_while(|(left, right)| left == right).count() as u64))
}

/// `None` if nothing is there.
pub fn inspect(caller: &Caller, path: impl AsRef<Path>) -> Result<Option<Metadata>, Failure> {
    let path = path.as_ref();
    match caller.authority.readable(path)?.metadata() {
        Ok(found) if found.is_dir() => Ok(Some(Metadata { is_folder: true, size: 0 })),
        Ok(found) => Ok(Some(Metadata { is_folder: false, size: found.len() })),
        Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => Ok(None),
        Err(error) => Err(cannot("inspect", path, &error)),
    }
}

pub(super) fn malformed(path: &Path, SyntaxError { position, message, help }: SyntaxError) -> Failure {
    let mut failure = Failure::error(format!("{}:{}:{}: {message}", path.display(), position.line, position.column));
    failure.help = help;
    failure
}

fn read_bounded(real: &Path) -> io::Result<Vec<u8>> {
    let too_large = || io::Error::other(format!("it is larger than the limit of {} MiB", MAX_FILE_BYTES >> 20));
    let file = open_regular(real, OpenOptions::new().read(true))?;
    let size = file.metadata()?.len();
    if size > MAX_FILE_BYTES {
        return Err(too_large());
    }
    let mut bytes = Vec::with_capacity(size as usize);
    // The file may grow while it is read.
    let read = file.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes)?;
    if read as u64 > MAX_FILE_BYTES { Err(too_large()) } else { Ok(bytes) }
}

/// The path with its first missing name corrected. It names only what the caller may read.
fn near_path(caller: &Caller, path: &Path) -> Option<String> {
    let missing = path.ancestors().take_while(|part| part.file_name().is_some() && !part.exists()).last()?;
    let (folder, rest) = (missing.parent()?, path.strip_prefix(missing).ok()?);
    let entries = Path::new(".").join(folder).read_dir().ok()?;
    let names = entries.take(MAX_NEIGHBOURS).filter_map(|entry| entry.ok()?.file_name().into_string().ok());
    let mut near = folder.join(nearest(missing.file_name()?.to_str()?, names)?);
    near.extend(rest);
    caller.authority.readable(&near).ok()?.is_file().then(|| near.display().to_string())
}
