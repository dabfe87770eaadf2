//! What was sent and what came back, small enough and safe enough for a report.

use std::borrow::Cow;

use reqwest::header::HeaderMap;
use stepwell_base::{ValueKind, duration};

use super::hop::Hop;
use super::{Response, address, charset};

const EXCERPT_BYTES: usize = 4096;
const MASK: &str = "***";

/// Credentials and cookie values in its headers are masked.
pub struct Transcript(pub String);

/// The start of a body.
struct Excerpt<'a> {
    /// Ends where the body stops being text.
    text: &'a str,
    omitted_bytes: usize,
}

impl Transcript {
    pub(super) fn of_request(hop: &Hop, headers: &HeaderMap) -> Self {
        let mut transcript = Self(String::with_capacity(512));
        transcript.0.extend(["> ", hop.method.as_str(), " ", hop.url.as_str()]);
        for (name, value) in headers {
            transcript.header("\n> ", name.as_str(), &charset::header_text(value));
        }
        transcript.body(&Excerpt::of(&hop.body));
        transcript
    }

    /// A redirect's status, and the request that it led to.
    pub(super) fn redirect(&mut self, status: &str, hop: &Hop) {
        self.0.extend(["\n< ", status, "\n> ", hop.method.as_str(), " ", hop.url.as_str()]);
    }

    pub(super) fn complete(&mut self, status: &str, response: &Response) {
        self.0.extend(["\n< ", response.version, " ", status, " (", &duration::format(response.time), ")"]);
        response.headers.iter().for_each(|(name, value)| self.header("\n< ", name, value));
        match response.body.kind() {
            ValueKind::Bytes => self.body(&Excerpt { text: "", omitted_bytes: response.body.as_bytes().len() }),
            _ => self.body(&Excerpt::of(response.body.as_text().as_bytes())),
        }
    }

    fn header(&mut self, mark: &str, name: &str, value: &str) {
        self.0.extend([mark, name, ": ", &masked(name, value)]);
    }

    /// Its lines get no mark of direction, so that a secret of several lines is still recognised.
    fn body(&mut self, body: &Excerpt<'_>) {
        match (body.text.trim_end(), body.omitted_bytes) {
            ("", 0) => {}
            ("", bytes) => self.0 += &format!("\n({bytes} bytes)"),
            (text, 0) => self.0.extend(["\n", text]),
            (text, bytes) => self.0 += &format!("\n{text}\n({bytes} more bytes)"),
        }
    }
}

impl<'a> Excerpt<'a> {
    fn of(body: &'a [u8]) -> Self {
        let start = &body[..body.len().min(EXCERPT_BYTES)];
        let mut text = start.utf8_chunks().next().map_or("", |chunk| chunk.valid());
        text = text.split('\0').next().unwrap_or_default();
        if text.len() < body.len() {
            // Half of a secret would not be recognised and masked, so the cut is made between values.
            text = &text[..text.rfind(['\n', '"', '&', '<', ',']).unwrap_or(0)];
        }
        Self { text, omitted_bytes: body.len() - text.len() }
    }
}

fn masked<'a>(name: &str, value: &'a str) -> Cow<'a, str> {
    let cookie = |cookie: &str| cookie.split_once('=').map_or(MASK.into(), |(name, _)| format!("{name}={MASK}"));
    Cow::Owned(match name {
        "authorization" | "proxy-authorization" => match value.split_once(' ') {
            Some((scheme @ ("Basic" | "Bearer" | "Digest"), _)) => format!("{scheme} {MASK}"),
            _ => MASK.into(),
        },
        "cookie" => value.split(';').map(cookie).collect::<Vec<_>>().join(";"),
        "set-cookie" => match value.split_once(';') {
            Some((first, attributes)) => format!("{};{attributes}", cookie(first)),
            None => cookie(value),
        },
        "location" if url::Url::parse(value).is_ok_and(|url| url.password().is_some()) => {
            address::without_credentials(value)
        }
        _ => return Cow::Borrowed(value),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn credentials_and_cookie_values_are_masked() {
        assert_eq!(masked("authorization", "Bearer t0k"), "Bearer ***");
        assert_eq!(masked("proxy-authorization", "t0k en"), "***");
        assert_eq!(masked("cookie", "a=1; b=2"), "a=***; b=***");
        assert_eq!(masked("set-cookie", "a=1; Path=/"), "a=***; Path=/");
        assert_eq!(masked("accept", "a=1"), "a=1");
    }

    #[test]
    fn an_excerpt_does_not_end_within_a_value() {
        let body = format!("[\"{}\",\"secret-token\"]", "x".repeat(EXCERPT_BYTES - 12));
        let excerpt = Excerpt::of(body.as_bytes());
        assert!(excerpt.text.ends_with("x\","), "{}", excerpt.text);
        assert_eq!(excerpt.text.len() + excerpt.omitted_bytes, body.len());
    }
}
