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
fn text_that_cannot_be_windows_1252_is_not_read_as_that() {
    let western = b"\xAB\xA0\xC9t\xE9\xA0\xBB\x85 a\xE7\xE3o p\xE4\xE4\xE4\xE4 \xA0\xA0\xA0\xA0 20\xB0\x94";
    assert!(decode(western, None).unwrap().starts_with("«\u{a0}Été\u{a0}»… ação"));
    // GBK, Windows-1251 and Shift_JIS.
    for word in [&b"\xC1\xFA\xBE\xAE"[..], b"\xF7\xE0\xE9\xED\xE8\xEA", b"\x82\xA8\x92\x83\x81\x42"] {
        let error = decode(&[b"a\nb=", word].concat(), None).unwrap_err();
        assert!(error.to_string().starts_with("2:3: the text is neither UTF-8 nor"), "{error}");
    }
    let stray = decode(b"caf\xC3\xA9\nth\xE9!", None).unwrap_err();
    assert_eq!(stray.to_string(), "2:3: the text is not valid UTF-8");
}

#[test]
fn xml_may_name_its_encoding() {
    let declaration = "<?xml version=\"1.0\" encoding=\"Shift_JIS\"?>";
    for sun in [&b"\x93\xFA"[..], "日".as_bytes()] {
        assert_eq!(decode(&[declaration.as_bytes(), sun].concat(), None).unwrap(), format!("{declaration}日"));
    }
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
