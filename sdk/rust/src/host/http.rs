//! An HTTP client, under the `net` grant. Connections outlive a scenario; cookies do not.
//!
//! ```no_run
//! # use stepwell_sdk::prelude::*;
//! # fn step() -> Outcome {
//! let response = http::Request::post("http://localhost:8080/orders").json(r#"{"item": "tea"}"#).send()?;
//! expect_eq("the status", response.status, 201)
//! # }
//! ```

use std::time::Duration;

use crate::bindings::stepwell::pack::http as host;
pub use crate::bindings::stepwell::pack::http::{Body, Content, Part, Request, Response};
use crate::{Failure, Result, Source};

impl Request {
    pub fn new(method: impl Into<String>, url: impl Into<String>) -> Self {
        Self {
            method: method.into(),
            url: url.into(),
            query: Vec::new(),
            headers: Vec::new(),
            cookies: Vec::new(),
            body: Body::Empty,
            options: Vec::new(),
            body_variable: None,
        }
    }

    pub fn get(url: impl Into<String>) -> Self {
        Self::new("GET", url)
    }

    pub fn post(url: impl Into<String>) -> Self {
        Self::new("POST", url)
    }

    /// Adds a parameter to the URL's own query, encoding it.
    #[must_use]
    pub fn query(mut self, name: impl Into<String>, value: impl Into<String>) -> Self {
        self.query.push((name.into(), value.into()));
        self
    }

    #[must_use]
    pub fn header(mut self, name: impl Into<String>, value: impl Into<String>) -> Self {
        self.headers.push((name.into(), value.into()));
        self
    }

    /// Adds a cookie, which is sent only to the URL's own origin.
    #[must_use]
    pub fn cookie(mut self, name: impl Into<String>, value: impl Into<String>) -> Self {
        self.cookies.push((name.into(), value.into()));
        self
    }

    /// Makes a named choice, such as `timeout` or `proxy`.
    #[must_use]
    pub fn option(mut self, name: impl Into<String>, value: impl Into<String>) -> Self {
        self.options.push((name.into(), value.into()));
        self
    }

    #[must_use]
    pub fn body(self, content: impl Into<Content>) -> Self {
        Self { body: Body::Content(content.into()), ..self }
    }

    /// Sends JSON text as it is, as `application/json` unless a content type is already set.
    #[must_use]
    pub fn json(self, json: impl Into<String>) -> Self {
        let typed = values(&self.headers, "content-type").next().is_some();
        let request = self.body(json.into());
        if typed { request } else { request.header("Content-Type", "application/json") }
    }

    #[must_use]
    pub fn form(self, fields: impl IntoIterator<Item = (impl Into<String>, impl Into<String>)>) -> Self {
        let fields = fields.into_iter().map(|(name, value)| (name.into(), value.into()));
        Self { body: Body::Form(fields.collect()), ..self }
    }

    #[must_use]
    pub fn multipart(self, parts: impl IntoIterator<Item = Part>) -> Self {
        Self { body: Body::Multipart(parts.into_iter().collect()), ..self }
    }

    /// Leaves the response's body in the host, in this variable, instead of returning it.
    #[must_use]
    pub fn store_body_in(self, variable: impl Into<String>) -> Self {
        Self { body_variable: Some(variable.into()), ..self }
    }

    /// Sends the request. A status of 400 or more is not a failure.
    pub fn send(&self) -> Result<Response> {
        self.try_send().map_err(|error| error.failure)
    }

    /// Like [`send`](Self::send), for a step that may try again.
    pub fn try_send(&self) -> Result<Response, SendError> {
        host::send(self)
            .map_err(|error| SendError { failure: Failure::from_host(error.failure), unanswered: error.unanswered })
    }
}

/// Why a request got no response.
#[derive(Clone, Debug)]
pub struct SendError {
    pub failure: Failure,
    /// The server was out of reach or did not finish answering, so a later attempt may succeed.
    pub unanswered: bool,
}

impl<T: Into<Source>> From<T> for Content {
    fn from(source: T) -> Self {
        Self::Source(source.into())
    }
}

impl Part {
    pub fn new(name: impl Into<String>, content: impl Into<Content>) -> Self {
        Self { name: name.into(), file_name: None, content_type: None, content: content.into() }
    }

    #[must_use]
    pub fn file_name(self, file_name: impl Into<String>) -> Self {
        Self { file_name: Some(file_name.into()), ..self }
    }

    #[must_use]
    pub fn content_type(self, content_type: impl Into<String>) -> Self {
        Self { content_type: Some(content_type.into()), ..self }
    }
}

impl Response {
    /// The first value of a header, named in any letter case.
    pub fn header(&self, name: &str) -> Option<&str> {
        self.header_values(name).next()
    }

    pub fn header_values<'a>(&'a self, name: &str) -> impl Iterator<Item = &'a str> {
        values(&self.headers, name)
    }

    /// The body, which must be UTF-8.
    pub fn text(&self) -> Result<&str> {
        str::from_utf8(&self.body).map_err(|_| Failure::error("the response body is not UTF-8 text"))
    }

    /// From sending the request until the body's last byte.
    pub fn elapsed(&self) -> Duration {
        Duration::from_micros(self.microseconds)
    }
}

fn values<'a>(headers: &'a [(String, String)], name: &str) -> impl Iterator<Item = &'a str> {
    headers.iter().filter(move |(key, _)| key.eq_ignore_ascii_case(name)).map(|(_, value)| value.as_str())
}

/// The cookies that the scenario's jar would send to a URL.
pub fn cookies(url: &str) -> Result<Vec<(String, String)>> {
    host::cookies(url).map_err(Failure::from_host)
}

/// Empties the scenario's jar.
pub fn clear_cookies() {
    host::clear_cookies();
}
