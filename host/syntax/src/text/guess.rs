//! Tells the encoding of bytes that have no byte-order mark.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::{Position, SyntaxError};

/// How many bytes are looked at to recognise UTF-16 without a mark.
const SAMPLE: usize = 4096;

/// No western word has this many accented letters in a row. Two Chinese characters or a Russian word have.
const FOREIGN_RUN: usize = 4;

/// In UTF-16 every space, digit and line break has a zero byte, always on the same side.
pub(super) fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let (units, _) = bytes[..bytes.len().min(SAMPLE)].as_chunks::<2>();
    let is_text = |byte: u8| byte.is_ascii_graphic() || byte.is_ascii_whitespace();
    let count = |zero: usize| units.iter().filter(|unit| unit[zero] == 0 && is_text(unit[1 - zero])).count();
    let (little, big) = (count(1), count(0));
    let evident = little.max(big) * 5 >= units.len() && little.max(big) > little.min(big) * 4;
    (evident && bytes.len().is_multiple_of(2)).then_some(if little > big { UTF_16LE } else { UTF_16BE })
}

/// Chooses a byte-wide encoding for bytes that stand at `start`. Unless `whole`, they may stop within a character.
///
/// Any bytes can be read as Windows-1252, so it is taken only where nothing speaks for another encoding.
pub(super) fn narrow(bytes: &[u8], whole: bool, start: Position) -> Result<&'static Encoding, SyntaxError> {
    if !std::str::from_utf8(bytes).is_err_and(|error| whole || error.error_len().is_some()) {
        return Ok(UTF_8);
    }
    if let Some(declared) = declared_in_xml(bytes).filter(|declared| *declared != UTF_8) {
        return Ok(declared);
    }
    if is_mostly_utf8(bytes) {
        return Ok(UTF_8);
    }
    // Binary data is named as such when it is decoded.
    let Some(offset) = foreign_at(bytes).filter(|_| !bytes.contains(&0)) else { return Ok(WINDOWS_1252) };
    let position = start.after(&WINDOWS_1252.decode_without_bom_handling(&bytes[..offset]).0);
    Err(SyntaxError::new(position, "the text is neither UTF-8 nor Windows-1252, and does not say what it is")
        .with_help("it looks like another code page, such as GBK or Windows-1251: save the file as UTF-8"))
}

/// The encoding that an XML declaration names.
pub fn declared_in_xml(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let (_, rest) = str::from_utf8(declaration).ok()?.split_once("encoding")?;
    // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
    Encoding::for_label_no_replacement(rest.split(['"', '\'']).nth(1)?.as_bytes()).map(Encoding::output_encoding)
}

/// Whether this is UTF-8 with stray bytes. In other encodings a few bytes form a character by chance, but a rare one.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut common, mut rare, mut stray) = (0_usize, 0_usize, 0_usize);
    for chunk in bytes.utf8_chunks() {
        stray += usize::from(!chunk.invalid().is_empty());
        for letter in chunk.valid().chars().filter(|letter| !letter.is_ascii()) {
            *if matches!(letter, '\u{80}'..='\u{FF}' | '\u{2000}'..='\u{20FF}') { &mut common } else { &mut rare } += 1;
        }
    }
    common * 20 + rare >= stray * 3
}

/// Where the first bytes stand that make no sense as Windows-1252.
fn foreign_at(bytes: &[u8]) -> Option<usize> {
    // The euro sign, quotes, dashes, dots, the degree sign and the non-breaking space stand next to any letter.
    let is_sign = |byte: u8| matches!(byte, 0x80 | 0x84 | 0x85 | 0x91..=0x97 | 0xA0 | 0xAB | 0xB0 | 0xBB);
    let (mut start, mut length, mut last) = (0, 0, 0);
    for (at, &byte) in bytes.iter().enumerate() {
        if byte.is_ascii() {
            (start, length) = (at + 1, 0);
        } else if !is_sign(byte) && byte != last {
            length += 1;
        }
        if length == FOREIGN_RUN || matches!(byte, 0x81 | 0x8D | 0x8F | 0x90 | 0x9D) {
            return Some(start);
        }
        last = byte;
    }
    None
}
