//! Encodings and line endings.

use stepwell_syntax::Position;
use stepwell_syntax::text::{decode, normalize_newlines};

use crate::utf16;

#[test]
fn the_same_text_comes_out_of_every_encoding() {
    let text = "café €\r\n";
    let marked = format!("\u{FEFF}{text}");
    for bytes in [
        text.as_bytes().to_vec(),
        marked.as_bytes().to_vec(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        utf16(text, u16::to_be_bytes),
        b"caf\xE9 \x80\r\n".to_vec(),
    ] {
        assert_eq!(decode(&bytes, None).unwrap(), text, "{bytes:?}");
    }
    assert_eq!(decode(b"", None).unwrap(), "");
}

#[test]
fn a_named_encoding_is_honoured() {
    assert_eq!(decode(b"\x93\xFA", Some("Shift_JIS")).unwrap(), "日");
    assert_eq!(decode("é".as_bytes(), Some("ISO_8859_1")).unwrap(), "Ã©");
    assert_eq!(decode(b"\0a", Some("UTF-16")).unwrap(), "a");
    assert!(decode(b"a", Some("klingon")).unwrap_err().message.contains("unknown encoding"));
    assert_eq!(decode(b"a\nbc\xFF", Some("utf8")).unwrap_err().position, Position { line: 2, column: 3 });
}

#[test]
fn binary_data_is_refused() {
    for bytes in [&b"\x89PNG\r\n\x1A\n\0\0\0\rIHDR"[..], b"PK\x03\x04\xFF", &[0; 64]] {
        assert!(decode(bytes, None).unwrap_err().message.contains("binary"), "{bytes:?}");
    }
}

#[test]
fn every_line_ending_becomes_a_line_feed() {
    assert_eq!(normalize_newlines("a\r\nb\rc\n\r\r\n".into()), "a\nb\nc\n\n\n");
}
