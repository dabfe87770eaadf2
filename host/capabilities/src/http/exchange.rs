//! What was sent and what came back, small enough and safe enough for a report.

use std::fmt;
use std::time::Duration;

use reqwest::header::HeaderMap;
use stepwell_base::duration;

use super::hop::Hop;
use super::{Pair, Response, address, pairs};

const EXCERPT_BYTES: usize = 4096;
const MASK: &str = "***";

/// Credentials and cookie values in its headers are masked.
#[derive(Debug, Default)]
pub struct Exchange {
    pub method: String,
    pub url: String,
    pub request_headers: Vec<Pair>,
    pub request_body: Excerpt,
    pub redirects: Vec<Redirect>,
    pub version: &'static str,
    pub status: u16,
    pub response_headers: Vec<Pair>,
    pub response_body: Excerpt,
    pub time: Duration,
}

/// A redirect's status, and the request that it led to.
#[derive(Debug)]
pub struct Redirect {
    pub status: u16,
    pub method: String,
    pub url: String,
}

/// The start of a body.
#[derive(Debug, Default)]
pub struct Excerpt {
    /// Ends where the body stops being text.
    pub text: String,
    pub omitted_bytes: usize,
}

impl Exchange {
    pub(super) fn of_request(hop: &Hop, headers: &HeaderMap) -> Self {
        Self {
            method: hop.method.to_string(),
            url: hop.url.to_string(),
            request_headers: masked(pairs(headers)),
            request_body: Excerpt::of(&hop.body),
            ..Self::default()
        }
    }

    pub(super) fn complete(&mut self, response: &Response) {
        self.version = response.version;
        self.status = response.status;
        self.response_headers = masked(response.headers.clone());
        self.response_body = match response.body.kind() {
            stepwell_base::ValueKind::Bytes => {
                Excerpt { text: String::new(), omitted_bytes: response.body.as_bytes().len() }
            }
            _ => Excerpt::of(response.body.as_text().as_bytes()),
        };
        self.time = response.time;
    }
}

impl Excerpt {
    fn of(body: &[u8]) -> Self {
        let start = &body[..body.len().min(EXCERPT_BYTES)];
        let mut text = start.utf8_chunks().next().map_or("", |chunk| chunk.valid());
        text = text.split('\0').next().unwrap_or_default();
        if text.len() < body.len() {
            // Half of a secret would not be recognised and masked, so the cut is made between values.
            text = &text[..text.rfind(['\n', '"', '&', '<', ',']).unwrap_or(0)];
        }
        Self { text: text.to_owned(), omitted_bytes: body.len() - text.len() }
    }
}

fn masked(mut headers: Vec<Pair>) -> Vec<Pair> {
    let cookie = |cookie: &str| cookie.split_once('=').map_or(MASK.into(), |(name, _)| format!("{name}={MASK}"));
    for (name, value) in &mut headers {
        *value = match name.as_str() {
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
            _ => continue,
        };
    }
    headers
}

impl fmt::Display for Exchange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "> {} {}", self.method, self.url)?;
        write_message(f, '>', &self.request_headers, &self.request_body)?;
        for Redirect { status, method, url } in &self.redirects {
            write!(f, "\n< {status}\n> {method} {url}")?;
        }
        write!(f, "\n< {} {} ({})", self.version, self.status, duration::format(self.time))?;
        write_message(f, '<', &self.response_headers, &self.response_body)
    }
}

/// Body lines get no mark of direction, so that a secret of several lines is still recognised.
fn write_message(f: &mut fmt::Formatter<'_>, mark: char, headers: &[Pair], body: &Excerpt) -> fmt::Result {
    for (name, value) in headers {
        write!(f, "\n{mark} {name}: {value}")?;
    }
    match (body.text.trim_end(), body.omitted_bytes) {
        ("", 0) => Ok(()),
        ("", bytes) => write!(f, "\n({bytes} bytes)"),
        (text, 0) => write!(f, "\n{text}"),
        (text, bytes) => write!(f, "\n{text}\n({bytes} more bytes)"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn credentials_and_cookie_values_are_masked() {
        let shown = |name: &str, value: &str| masked(vec![(name.into(), value.into())]).remove(0).1;
        assert_eq!(shown("authorization", "Bearer t0k"), "Bearer ***");
        assert_eq!(shown("proxy-authorization", "t0k en"), "***");
        assert_eq!(shown("cookie", "a=1; b=2"), "a=***; b=***");
        assert_eq!(shown("set-cookie", "a=1; Path=/"), "a=***; Path=/");
        assert_eq!(shown("accept", "a=1"), "a=1");
    }

    #[test]
    fn an_excerpt_does_not_end_within_a_value() {
        let body = format!("[\"{}\",\"secret-token\"]", "x".repeat(EXCERPT_BYTES - 12));
        let excerpt = Excerpt::of(body.as_bytes());
        assert!(excerpt.text.ends_with("x\","), "{}", excerpt.text);
        assert_eq!(excerpt.text.len() + excerpt.omitted_bytes, body.len());
    }
}
