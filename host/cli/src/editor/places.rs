//! Converts between Stepwell's places and the protocol's, which count from 0 and in UTF-16.

use std::path::{Path, PathBuf};

use lsp_types::{Position, Range, Uri};
use url::Url;

/// The real path behind a URI, so that the editor's spelling and the runner's agree. The file need not be saved yet.
pub(super) fn path(uri: &str) -> Option<PathBuf> {
    Some(real(&Url::parse(uri).ok()?.to_file_path().ok()?))
}

pub(super) fn real(path: &Path) -> PathBuf {
    let unsaved = || Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?));
    path.canonicalize().ok().or_else(unsaved).unwrap_or_else(|| path.to_owned())
}

pub(super) fn uri(path: &Path) -> Option<Uri> {
    // A URL may hold these as they are, and a URI may not.
    let escaped = [("[", "%5B"), ("]", "%5D"), ("|", "%7C"), ("^", "%5E")];
    let url = Url::from_file_path(path).ok()?.to_string();
    escaped.iter().fold(url, |url, (plain, code)| url.replace(plain, code)).parse().ok()
}

pub(super) fn width(text: &str) -> u32 {
    u32::try_from(text.encode_utf16().count()).unwrap_or(u32::MAX)
}

/// The part of a line before a column of the protocol.
pub(super) fn before(line: &str, column: u32) -> &str {
    let mut units = 0;
    let mut ends = line.char_indices().skip_while(|(_, c)| {
        units += c.len_utf16();
        units <= column as usize
    });
    &line[..ends.next().map_or(line.len(), |(at, _)| at)]
}

/// From a position of Stepwell's to the end of its line.
pub(super) fn rest_of_line(line: &str, position: stepwell_syntax::Position) -> Range {
    let lead: String = line.chars().take(position.column.saturating_sub(1) as usize).collect();
    let (number, start) = (position.line.saturating_sub(1), width(&lead));
    Range::new(Position::new(number, start), Position::new(number, width(line.trim_end()).max(start)))
}
