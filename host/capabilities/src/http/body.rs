//! Request bodies, and the bytes and content type that each is sent as.

use reqwest::header::{CONTENT_TYPE, HeaderMap};
use stepwell_base::{Failure, Value};

use super::hop::header_value;
use super::{Pair, charset};

#[derive(Debug, Default)]
pub enum Body {
    #[default]
    Empty,
    /// Text is sent in the charset that the request's content type names, or else in UTF-8.
    Content(Value),
    Form(Vec<Pair>),
    Multipart(Vec<Part>),
}

#[derive(Debug)]
pub struct Part {
    pub name: String,
    pub file_name: Option<String>,
    /// Sent exactly as given.
    pub content_type: Option<String>,
    pub content: Value,
}

impl Body {
    /// The bytes to send. Forms also supply what `Content-Type` lacks.
    pub(super) fn encode(self, headers: &mut HeaderMap) -> Result<Vec<u8>, Failure> {
        let given_type = charset::content_type(headers).map(|text| text.into_owned());
        let (bytes, content_type) = match self {
            Self::Empty => return Ok(Vec::new()),
            Self::Content(value) => return charset::encode(&value, given_type.as_deref()),
            Self::Form(fields) => {
                let text = url::form_urlencoded::Serializer::new(String::new()).extend_pairs(fields).finish();
                (text.into_bytes(), given_type.unwrap_or_else(|| "application/x-www-form-urlencoded".into()))
            }
            Self::Multipart(parts) => {
                let (content_type, boundary) = multipart_type(given_type);
                (multipart(&parts, &boundary)?, content_type)
            }
        };
        headers.insert(CONTENT_TYPE, header_value("Content-Type", &content_type)?);
        Ok(bytes)
    }
}

/// The content type and its boundary. No server could read the body under a type that is not multipart.
fn multipart_type(given: Option<String>) -> (String, String) {
    let given = given.filter(|given| given.to_ascii_lowercase().starts_with("multipart/"));
    let content_type = given.unwrap_or_else(|| "multipart/form-data".into());
    if let Some(boundary) = charset::parameter(&content_type, "boundary").map(str::to_owned) {
        return (content_type, boundary);
    }
    let boundary = format!("stepwell-{:032x}", fastrand::u128(..));
    (format!("{content_type}; boundary={boundary}"), boundary)
}

fn multipart(parts: &[Part], boundary: &str) -> Result<Vec<u8>, Failure> {
    let escape = |name: &str| name.replace('"', "%22").replace('\r', "%0D").replace('\n', "%0A");
    let mut bytes = Vec::new();
    for part in parts {
        let mut head = format!("--{boundary}\r\nContent-Disposition: form-data; name=\"{}\"", escape(&part.name));
        if let Some(file_name) = &part.file_name {
            head += &format!("; filename=\"{}\"", escape(file_name));
        }
        if let Some(content_type) = &part.content_type {
            header_value("Content-Type", content_type)?;
            head += &format!("\r\nContent-Type: {content_type}");
        }
        bytes.extend(head.bytes().chain(*b"\r\n\r\n"));
        bytes.extend(charset::encode(&part.content, part.content_type.as_deref())?);
        bytes.extend(b"\r\n");
    }
    bytes.extend(format!("--{boundary}--\r\n").bytes());
    Ok(bytes)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn zip(content_type: &str) -> Body {
        Body::Multipart(vec![Part {
            name: "a\"b".into(),
            file_name: Some("a.zip".into()),
            content_type: Some(content_type.into()),
            content: Value::bytes(vec![0xff, 0]),
        }])
    }

    #[test]
    fn a_part_keeps_its_exact_type_and_bytes() {
        let mut headers = HeaderMap::new();
        headers.insert(CONTENT_TYPE, "multipart/mixed; boundary=\"B\"".parse().unwrap());
        let expected = b"--B\r\nContent-Disposition: form-data; name=\"a%22b\"; filename=\"a.zip\"\r\n\
            Content-Type: application/zip\r\n\r\n\xff\0\r\n--B--\r\n";
        assert_eq!(zip("application/zip").encode(&mut headers).unwrap(), expected);
    }

    #[test]
    fn a_part_type_with_a_line_break_is_refused() {
        assert!(zip("a/b\r\nX: y").encode(&mut HeaderMap::new()).is_err());
    }
}
