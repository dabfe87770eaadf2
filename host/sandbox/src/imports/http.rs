//! The `http` interface.

use std::sync::{Mutex, PoisonError};

use stepwell_base::Value;
use stepwell_capabilities::files;
use stepwell_capabilities::http::{self as capability, CookieJar, Options};
use stepwell_runner::{Binding, Call, Level, Scope};

use crate::bindings::http::{self, Body, Content, Part, Request, Response, SendFailure};
use crate::bindings::types::{Failure, Pair};
use crate::convert;
use crate::host::Host;

type Result<T, E = stepwell_base::Failure> = std::result::Result<T, E>;

impl http::Host for Host {
    fn send(&mut self, mut given: Request) -> Result<Response, SendFailure> {
        let mut unanswered = false;
        let sent = self.attempt(|call| {
            let body_variable = given.body_variable.take();
            let request = request(call, given)?;
            let sent = with_jar(call, |jar| capability::send(request, jar, call.caller()));
            capability::take_warnings().into_iter().try_for_each(|warning| call.log(Level::Warning, warning))?;
            let (answer, transcript) = sent.map_err(|error| {
                unanswered = error.unanswered;
                error.failure
            })?;
            call.note(transcript.0);
            response(call, answer, body_variable.as_deref())
        });
        sent.map_err(|failure| SendFailure { failure, unanswered })
    }

    fn cookies(&mut self, url: String) -> Result<Vec<Pair>, Failure> {
        self.attempt(|call| with_jar(call, |jar| jar.cookies(&url, call.caller())))
    }

    fn clear_cookies(&mut self) {
        self.call().into_iter().for_each(|call| with_jar(call, CookieJar::clear));
    }
}

fn with_jar<T>(call: &Call, work: impl FnOnce(&mut CookieJar) -> T) -> T {
    let jar = call.resource::<Mutex<CookieJar>>(Scope::Scenario);
    work(&mut jar.lock().unwrap_or_else(PoisonError::into_inner))
}

fn request(call: &Call, given: Request) -> Result<capability::Request> {
    let Request { method, url, query, headers, cookies, body, options, .. } = given;
    let options = Options::parse(&options)?;
    let body = match body {
        Body::Empty => capability::Body::Empty,
        Body::Content(given) => capability::Body::Content(content(call, given)?),
        Body::Form(fields) => capability::Body::Form(fields),
        Body::Multipart(parts) => {
            capability::Body::Multipart(parts.into_iter().map(|given| part(call, given)).collect::<Result<_>>()?)
        }
    };
    Ok(capability::Request { method, url, query, headers, cookies, body, options })
}

fn part(call: &Call, given: Part) -> Result<capability::Part> {
    let Part { name, file_name, content_type, content: given } = given;
    Ok(capability::Part { name, file_name, content_type, content: content(call, given)? })
}

fn content(call: &Call, given: Content) -> Result<Value> {
    match given {
        Content::Source(source) => convert::source(call, source),
        Content::File(path) => files::read_bytes(call.caller(), path).map(Value::bytes),
    }
}

fn response(call: &Call, answer: capability::Response, body_variable: Option<&str>) -> Result<Response> {
    let capability::Response { status, version, method, url, headers, body, time } = answer;
    let body = match body_variable {
        Some(name) => {
            call.set_variable(name, body, Binding { scope: Scope::Scenario, secret: false })?;
            Vec::new()
        }
        None => body.as_bytes().into_owned(),
    };
    let microseconds = u64::try_from(time.as_micros()).unwrap_or(u64::MAX);
    Ok(Response { status, version: version.to_owned(), method, url, headers, body, microseconds })
}
