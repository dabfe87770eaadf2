//! The HTTP client that every pack shares.
//!
//! Redirects, cookies and decompression are done here rather than by the library, so that
//! each hop passes the `net` grant and the response keeps the headers that the server sent.

mod address;
mod body;
mod charset;
mod compression;
mod cookies;
mod errors;
mod hop;
mod ntlm;
mod options;
mod proxy;
mod transcript;
mod transport;

use std::time::{Duration, Instant};

use reqwest::header::HeaderMap;
use stepwell_base::{Caller, Failure, Value};

pub use body::{Body, Part};
pub use cookies::CookieJar;
pub use errors::SendError;
use hop::Hop;
pub use options::Options;
pub use transcript::Transcript;

pub use crate::tls::take_warnings;

/// A name and its text, in a list that keeps order and allows repeats.
pub type Pair = (String, String);

#[derive(Debug, Default)]
pub struct Request {
    pub method: String,
    /// A user and password in it become basic authentication.
    pub url: String,
    /// Encoded and added to the URL's own query.
    pub query: Vec<Pair>,
    pub headers: Vec<Pair>,
    /// Sent beside the jar's cookies, and only to the URL's own origin.
    pub cookies: Vec<Pair>,
    pub body: Body,
    pub options: Options,
}

#[derive(Debug)]
pub struct Response {
    pub status: u16,
    /// For example `HTTP/1.1`.
    pub version: &'static str,
    /// With `url`, the request that was answered, after redirects.
    pub method: String,
    pub url: String,
    /// With names in lower case.
    pub headers: Vec<Pair>,
    /// Decompressed, and decoded if it is text.
    pub body: Value,
    /// From sending the request until the body's last byte.
    pub time: Duration,
}

/// Sends a request and follows its redirects. A status of 400 or more is not a failure.
pub fn send(mut request: Request, jar: &mut CookieJar, caller: &Caller) -> Result<(Response, Transcript), SendError> {
    let options = std::mem::take(&mut request.options);
    let mut unused_jar = CookieJar::default();
    let jar = if options.cookie_jar { jar } else { &mut unused_jar };
    let mut hop = Hop::first(request)?;
    let mut headers = hop.headers_with_cookies(jar)?;
    let mut transcript = Transcript::of_request(&hop, &headers);
    let (mut time, mut redirects, first) = (Duration::ZERO, 0, hop.url.clone());
    loop {
        let after_redirect = |error: SendError| error.redirected_from((redirects > 0).then_some(&first));
        let client = transport::client_for(&hop, &options, caller).map_err(|failure| after_redirect(failure.into()))?;
        let started = Instant::now();
        let time_left = || options.timeout.saturating_sub(time + started.elapsed());
        let send = |headers| client.send(&hop, headers, &options, time_left(), caller);
        let signs_in = options.ntlm.is_given() && hop.url.origin() == first.origin();
        let answer = if signs_in { options.ntlm.sign_in(headers, send) } else { send(headers) };
        let answer = answer.map_err(after_redirect)?;
        time += started.elapsed();
        let fresh_cookies = jar.store(&hop.url, &answer.headers);
        let target = if options.follow_redirects { hop.redirect_target(&answer)? } else { None };
        let Some(target) = target else {
            let body = compression::decompress(answer.body, &answer.headers, options.max_response_size)
                .map_err(|failure| failure.note(format!("in the response to {} {}", hop.method, hop.url)))?;
            let response = Response {
                status: answer.status.as_u16(),
                version: answer.version,
                method: hop.method.to_string(),
                url: hop.url.into(),
                body: charset::decode(body, &answer.headers),
                headers: pairs(&answer.headers),
                time,
            };
            transcript.complete(answer.status.as_str(), &response);
            return Ok((response, transcript));
        };
        if redirects >= options.max_redirects {
            let limit = options.max_redirects;
            return Err(Failure::error(format!("{first} redirected more than {limit} times"))
                .note(format!("the last redirect led from {} to {target}", hop.url))
                .help("if this is not a loop, raise the limit on redirects (`max-redirects`)")
                .into());
        }
        hop.follow(answer.status, target, &fresh_cookies);
        headers = hop.headers_with_cookies(jar)?;
        transcript.redirect(answer.status.as_str(), &hop);
        redirects += 1;
    }
}

pub(crate) fn pairs(headers: &HeaderMap) -> Vec<Pair> {
    headers.iter().map(|(name, value)| (name.as_str().to_owned(), charset::header_text(value).into_owned())).collect()
}
