//! Between text and the bytes of a body, by the charset in its content type.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use reqwest::header::{CONTENT_TYPE, HeaderMap, HeaderValue};
use stepwell_base::{Failure, Value, ValueKind};

/// Headers are UTF-8 today, and were Latin-1 once.
pub fn header_text(value: &HeaderValue) -> Cow<'_, str> {
    let bytes = value.as_bytes();
    str::from_utf8(bytes).map_or_else(|_| encoding_rs::mem::decode_latin1(bytes), Cow::Borrowed)
}

pub fn content_type(headers: &HeaderMap) -> Option<Cow<'_, str>> {
    headers.get(CONTENT_TYPE).map(header_text)
}

/// A parameter of a content type, without its quotes.
pub fn parameter<'a>(content_type: &'a str, name: &str) -> Option<&'a str> {
    let mut parameters = content_type.split(';').skip(1).filter_map(|parameter| parameter.split_once('='));
    let (_, value) = parameters.find(|(key, _)| key.trim().eq_ignore_ascii_case(name))?;
    Some(value.trim().trim_matches('"'))
}

pub fn encode(value: &Value, content_type: Option<&str>) -> Result<Vec<u8>, Failure> {
    let label = content_type.and_then(|content_type| parameter(content_type, "charset"));
    // An unknown charset is left for the server to refuse, which a test may want to see.
    let encoding = label.and_then(|label| Encoding::for_label_no_replacement(label.as_bytes()));
    let (Some(label), Some(encoding), false) = (label, encoding, value.kind() == ValueKind::Bytes) else {
        return Ok(value.as_bytes().into_owned());
    };
    let text = value.as_text();
    if encoding == UTF_16LE || encoding == UTF_16BE {
        let mark = label.eq_ignore_ascii_case("utf-16").then_some(0xfeff);
        let to_bytes = if encoding == UTF_16LE { u16::to_le_bytes } else { u16::to_be_bytes };
        return Ok(mark.into_iter().chain(text.encode_utf16()).flat_map(to_bytes).collect());
    }
    match encoding.encode(&text) {
        (bytes, _, false) => Ok(bytes.into_owned()),
        _ => Err(Failure::error(format!("the request body has characters that the charset {label} lacks"))
            .help("name another charset in the Content-Type header, such as utf-8")),
    }
}

/// Text where the body is text, and bytes otherwise. Either way the value keeps the bytes.
pub fn decode(bytes: Vec<u8>, headers: &HeaderMap) -> Value {
    let content_type = content_type(headers).unwrap_or_default().to_ascii_lowercase();
    let textual = content_type.starts_with("text/") || content_type.contains("json") || content_type.contains("xml");
    let marked = Encoding::for_bom(&bytes).map(|(encoding, _)| encoding).filter(|&found| textual || found == UTF_8);
    let named = || Encoding::for_label_no_replacement(parameter(&content_type, "charset")?.as_bytes());
    let declared = marked.or_else(named).or_else(|| stepwell_syntax::text::declared_in_xml(&bytes));
    let bytes = if marked.is_none() && declared.is_none_or(|encoding| encoding == UTF_8) {
        match String::from_utf8(bytes) {
            Ok(text) => return Value::text(text),
            Err(error) => error.into_bytes(),
        }
    } else {
        bytes
    };
    match declared.or(content_type.starts_with("text/").then_some(WINDOWS_1252)) {
        Some(encoding) => Value::decoded(encoding.decode_with_bom_removal(&bytes).0.into_owned(), bytes),
        None => Value::bytes(bytes),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decoded(bytes: &[u8], content_type: &str) -> Value {
        let value = decode(bytes.to_vec(), &HeaderMap::from_iter([(CONTENT_TYPE, content_type.parse().unwrap())]));
        assert_eq!(value.as_bytes(), bytes);
        value
    }

    #[test]
    fn a_body_is_read_in_its_charset() {
        assert_eq!(decoded(b"\xe9", "application/json; Charset=\"ISO-8859-1\"").as_text(), "é");
        assert_eq!(decoded(b"\x82\xa0", "text/plain;charset=shift_jis").as_text(), "あ");
        assert_eq!(decoded(b"\xff\xfe\xe9\0", "application/json").as_text(), "é");
        assert_eq!(decoded(b"\xef\xbb\xbf{}", "application/json").as_text(), "{}");
        assert_eq!(decoded("é".as_bytes(), "text/plain").as_text(), "é");
        assert_eq!(decoded(b"\xe9", "text/plain").as_text(), "é");
        assert!(decoded(b"<?xml encoding='latin1'?><a>\xe9</a>", "application/xml").as_text().contains('é'));
    }

    #[test]
    fn a_binary_body_stays_bytes() {
        assert_eq!(decoded(b"\xff\xfe\x80", "image/png").kind(), ValueKind::Bytes);
    }

    #[test]
    fn text_is_sent_in_the_named_charset_or_not_at_all() {
        let sent = |text, charset| encode(&Value::text(text), Some(&format!("text/plain; charset={charset}")));
        assert_eq!(sent("é", "iso-8859-1").unwrap(), [0xe9]);
        assert_eq!(sent("é", "utf-16be").unwrap(), [0, 0xe9]);
        assert!(sent("あ", "iso-8859-1").is_err());
    }
}
