//! HTTP servers that the pack's own `functions` answer, under the `listen` grant.
//!
//! A server has variables and state of its own, as if it were one long scenario, and takes one request at a time.

use crate::bindings::stepwell::pack::server as host;
pub use crate::bindings::stepwell::pack::server::{Options, Request, Response, Security};
use crate::{Failure, Outcome, Result};

/// Gives the port, once the function `options.prepare` has passed.
pub fn start(options: &Options) -> Result<u16> {
    host::start(options).map_err(Failure::from_host)
}

pub fn stop(port: u16) {
    host::stop(port);
}

/// Within the function `options.answer`, takes the request.
pub fn receive() -> Result<Request> {
    host::receive().ok_or_else(|| Failure::error("no request is waiting for an answer"))
}

impl Response {
    pub fn new(status: u16) -> Self {
        Self { status, headers: Vec::new(), body: Vec::new(), delay_milliseconds: 0 }
    }

    /// Makes this the answer. It is sent when the function returns.
    pub fn send(&self) -> Outcome {
        host::respond(self).map_err(Failure::from_host)
    }
}
