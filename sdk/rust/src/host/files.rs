//! Files, under the `read` and `write` grants. A relative path starts at the project's folder.

use crate::bindings::stepwell::pack::files as host;
pub use crate::bindings::stepwell::pack::files::{Kind, Metadata};
use crate::{Failure, Outcome, Result, Source};

/// Where a path that starts with `classpath:` is looked for, in any dialect.
pub const CLASSPATH: [&str; 3] = ["", "src/test/resources", "src/test/java"];

pub fn read_bytes(path: &str) -> Result<Vec<u8>> {
    host::read_bytes(path).map_err(Failure::from_host)
}

/// Reads text, detecting its encoding.
pub fn read_text(path: &str) -> Result<String> {
    host::read_text(path, None).map_err(Failure::from_host)
}

/// Reads text in an encoding such as `windows-1252`.
pub fn read_text_as(path: &str, encoding: &str) -> Result<String> {
    host::read_text(path, Some(encoding)).map_err(Failure::from_host)
}

/// Reads a JSON or YAML file, told apart by its extension, as JSON text.
pub fn read_data(path: &str) -> Result<String> {
    host::read_data(path).map_err(Failure::from_host)
}

/// Reads a `.properties`, `.json` or else a HOCON file as settings. HOCON may substitute the `known` ones.
pub fn read_settings(path: &str, known: &[(String, String)]) -> Result<Vec<(String, String)>> {
    host::read_settings(path, known).map_err(Failure::from_host)
}

/// The offset of the first byte at which a file differs from `content`, or at which one of them ends.
pub fn first_difference(path: &str, content: impl Into<Source>) -> Result<Option<u64>> {
    host::first_difference(path, &content.into()).map_err(Failure::from_host)
}

/// `None` if nothing is there.
pub fn inspect(path: &str) -> Result<Option<Metadata>> {
    host::inspect(path).map_err(Failure::from_host)
}

/// The whole path, with symbolic links followed. It need not exist.
pub fn absolute(path: &str) -> Result<String> {
    host::absolute(path).map_err(Failure::from_host)
}

/// The names in a folder, sorted.
pub fn names_in(folder: &str) -> Result<Vec<String>> {
    host::names_in(folder).map_err(Failure::from_host)
}

/// Replaces a file in one move, creating its folders.
pub fn write(path: &str, content: impl Into<Source>) -> Outcome {
    host::write(path, &content.into()).map_err(Failure::from_host)
}

pub fn append(path: &str, content: impl Into<Source>) -> Outcome {
    host::append(path, &content.into()).map_err(Failure::from_host)
}

/// Adds a record, with secrets masked, to a CSV file. The run's first record replaces the file and gives its header.
pub fn report(path: &str, cells: &[(String, String)]) -> Outcome {
    host::report(path, cells).map_err(Failure::from_host)
}

/// The media type that a path's extension suggests.
pub fn media_type(path: &str) -> &'static str {
    match path.rsplit('.').next().unwrap_or_default().to_ascii_lowercase().as_str() {
        "csv" => "text/csv",
        "gif" => "image/gif",
        "gz" => "application/gzip",
        "htm" | "html" => "text/html",
        "jpeg" | "jpg" => "image/jpeg",
        "json" => "application/json",
        "pdf" => "application/pdf",
        "png" => "image/png",
        "svg" => "image/svg+xml",
        "txt" => "text/plain",
        "webp" => "image/webp",
        "xml" => "application/xml",
        "yaml" | "yml" => "application/yaml",
        "zip" => "application/zip",
        _ => "application/octet-stream",
    }
}
