//! The one reader of text: works out how bytes are encoded, and decodes them.

mod guess;
mod lookalikes;
mod stream;

pub use guess::declared_in_xml;
pub(crate) use lookalikes::{is_indent, is_odd_space};
pub use lookalikes::{lookalike_advice, plain_indents};
pub(crate) use stream::{Stream, cause};

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_16LE, WINDOWS_1252};
use guess::{narrow, unmarked_utf16};

use crate::errors::quoted;
use crate::{Position, SyntaxError};

/// Decodes a file, dropping its byte-order mark and leaving its line endings alone.
///
/// A mark decides first, then the named `encoding`, then the content: evident UTF-16, valid UTF-8, an XML
/// declaration, else Windows-1252 if the bytes can be that.
pub fn decode(bytes: &[u8], encoding: Option<&str>) -> Result<String, SyntaxError> {
    let named = encoding.map(|name| named(name, bytes)).transpose()?;
    let (encoding, mark) = match (marked(bytes)?, named) {
        (Some(marked), _) => marked,
        (None, Some(named)) => (named, 0),
        (None, None) => (unmarked_utf16(bytes).map_or_else(|| narrow(bytes, true, Position::START), Ok)?, 0),
    };
    let mut text = String::new();
    let mut decoder = encoding.new_decoder_without_bom_handling();
    decode_part(&mut decoder, &bytes[mark..], true, Position::START, &mut text)?;
    Ok(text)
}

/// Turns CRLF and lone CR into LF.
pub fn normalize_newlines(text: String) -> String {
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text }
}

fn named(name: &str, bytes: &[u8]) -> Result<&'static Encoding, SyntaxError> {
    let find = |label: &str| Encoding::for_label_no_replacement(label.as_bytes());
    let dashed = name.trim().replace('_', "-");
    if ["utf-16", "utf16"].iter().any(|label| dashed.eq_ignore_ascii_case(label)) {
        return Ok(unmarked_utf16(bytes).unwrap_or(UTF_16LE));
    }
    find(name).or_else(|| find(&dashed)).or_else(|| find(&dashed.replace('-', ""))).ok_or_else(|| {
        SyntaxError::new(Position::START, format!("unknown encoding {}", quoted(name)))
            .with_help("use a name such as UTF-8, UTF-16LE, ISO-8859-1, Windows-1252 or Shift_JIS")
    })
}

/// The encoding that a byte-order mark announces, and the mark's length.
fn marked(bytes: &[u8]) -> Result<Option<(&'static Encoding, usize)>, SyntaxError> {
    if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
        let error = SyntaxError::new(Position::START, "the file is in UTF-32, which is not supported");
        return Err(error.with_help("save it as UTF-8"));
    }
    Ok(Encoding::for_bom(bytes))
}

/// Decodes the next bytes of a file, which stand at `start`, in place of what `text` held.
fn decode_part(
    decoder: &mut Decoder,
    bytes: &[u8],
    last: bool,
    start: Position,
    text: &mut String,
) -> Result<(), SyntaxError> {
    text.clear();
    text.reserve(decoder.max_utf8_buffer_length_without_replacement(bytes.len()).unwrap_or_default());
    let (result, _) = decoder.decode_to_string_without_replacement(bytes, text, last);
    if let Some(offset) = binary_at(text, decoder.encoding()) {
        return Err(SyntaxError::new(start.after(&text[..offset]), "the file holds binary data, not text")
            .with_help("check that this is the right file, and save it as plain text in UTF-8"));
    }
    if result != DecoderResult::InputEmpty {
        let message = format!("the text is not valid {}", decoder.encoding().name());
        return Err(SyntaxError::new(start.after(text), message).with_help("save the whole file as UTF-8"));
    }
    Ok(())
}

/// Any bytes are valid Windows-1252, so there control characters give binary data away as well as zeros do.
fn binary_at(text: &str, encoding: &'static Encoding) -> Option<usize> {
    if encoding == WINDOWS_1252 { text.find(|c| matches!(c, '\0'..='\x06' | '\x0E'..='\x19')) } else { text.find('\0') }
}
