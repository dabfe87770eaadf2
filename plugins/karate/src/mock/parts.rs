//! Reads a multipart request.

use serde_json::json;
use stepwell_karate_values::bytes;

use crate::value::{Json, Members};

/// Each name with the list of its files. A part that is no file is added to `fields`.
pub fn read(body: &[u8], content_type: &str, fields: &mut Vec<(String, String)>) -> Json {
    let mut files = Members::new();
    let boundary = format!("\r\n--{}", parameter(content_type, "boundary").unwrap_or_default());
    let mut rest = split(body, &boundary[2..]).map_or(&[][..], |(_, rest)| rest);
    while let Some((part, after)) = split(rest, &boundary) {
        rest = after;
        let Some((head, content)) = split(part, "\r\n\r\n") else { continue };
        let head = String::from_utf8_lossy(head);
        let header = |wanted: &str| {
            let mut headers = head.lines().filter_map(|line| line.split_once(':'));
            headers.find(|(name, _)| name.eq_ignore_ascii_case(wanted)).map(|(_, value)| value.trim())
        };
        let disposition = header("content-disposition").unwrap_or_default();
        let name = parameter(disposition, "name").unwrap_or_default();
        let Some(filename) = parameter(disposition, "filename") else {
            fields.push((name.into(), String::from_utf8_lossy(content).into()));
            continue;
        };
        let own_type = header("content-type").unwrap_or("application/octet-stream");
        let file = json!({
            "name": name,
            "filename": filename,
            "contentType": own_type.split(';').next(),
            "charset": parameter(own_type, "charset").unwrap_or("UTF-8"),
            "transferEncoding": header("content-transfer-encoding").unwrap_or("7bit"),
            "value": bytes::wrap(content),
        });
        if let Json::Array(earlier) = files.entry(name).or_insert(json!([])) {
            earlier.push(file);
        }
    }
    files.into()
}

/// What comes before and after the first `mark`.
fn split<'a>(bytes: &'a [u8], mark: &str) -> Option<(&'a [u8], &'a [u8])> {
    let at = bytes.windows(mark.len()).position(|window| window == mark.as_bytes())?;
    Some((&bytes[..at], &bytes[at + mark.len()..]))
}

fn parameter<'a>(header: &'a str, wanted: &str) -> Option<&'a str> {
    let mut is_quoted = false;
    let pieces = header.split(move |letter| {
        is_quoted ^= letter == '"';
        letter == ';' && !is_quoted
    });
    let mut parameters = pieces.filter_map(|piece| piece.split_once('='));
    parameters
        .find(|(name, _)| name.trim().eq_ignore_ascii_case(wanted))
        .map(|(_, value)| value.trim().trim_matches('"'))
}
