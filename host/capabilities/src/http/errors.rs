//! Why a request got no response, in plain words.

use std::error::Error;
use std::io::{self, ErrorKind};
use std::time::Duration;

use rustls::{AlertDescription, CertificateError};
use stepwell_base::{Failure, duration};
use url::Url;

use super::address::host_and_port;
use super::hop::Hop;
use super::options::MEBIBYTE;

#[derive(Debug)]
pub struct SendError {
    pub failure: Failure,
    /// The server was out of reach or did not finish answering, so a later attempt may succeed.
    pub unanswered: bool,
}

impl From<Failure> for SendError {
    fn from(failure: Failure) -> Self {
        Self { failure, unanswered: false }
    }
}

impl SendError {
    pub(super) fn redirected_from(mut self, first_url: Option<&Url>) -> Self {
        self.failure.notes.extend(first_url.map(|url| format!("after a redirect from {url}")));
        self
    }

    pub(super) fn timed_out(hop: &Hop, limit: Duration) -> Self {
        let message = format!("{} did not answer within {}", host_and_port(&hop.url), duration::format(limit));
        let failure = Failure::error(message).help("if it needs longer, raise the request timeout");
        Self { failure: failure.note(sending(hop)), unanswered: true }
    }

    pub(super) fn explain(error: reqwest::Error, hop: &Hop, proxy: Option<&Url>) -> Self {
        let error = error.without_url();
        let server = host_and_port(&hop.url);
        let peer = proxy.map_or_else(|| server.clone(), |proxy| format!("the proxy {}", host_and_port(proxy)));
        let cause = causes(&error).last().map(ToString::to_string).unwrap_or_default();
        if let Some(tls) = causes(&error).find_map(|cause| cause.downcast_ref::<rustls::Error>()) {
            return explain_tls(tls, &server).note(sending(hop)).into();
        }
        let unreachable = |reason: &str| Failure::error(format!("cannot connect to {peer}: {reason}"));
        let (failure, unanswered) = if error.is_dns() {
            (unreachable("the host name was not found").note(cause).help("check the name's spelling, and DNS"), true)
        } else if io_kinds(&error).any(|kind| kind == ErrorKind::ConnectionRefused) {
            (unreachable("the connection was refused").help("check that it is running, and on that port"), true)
        } else if error.is_timeout() {
            (unreachable("the attempt timed out").help("check the address, and any firewall on the way"), true)
        } else if cause.starts_with("tunnel error") {
            let may_pass = !cause.contains("authorization");
            let failure = Failure::error(format!("{peer} did not open a connection to {server}")).note(cause);
            (failure.help("if the proxy needs credentials, write it as http://user:password@host:port"), may_pass)
        } else if was_closed(&error) {
            let failure = Failure::error(format!("{peer} closed the connection before it had answered in full"));
            (failure.note(cause).help("look in its log for a crash, and check whether it expects https"), true)
        } else if error.is_connect() {
            (unreachable(&cause).help("check the address and the network"), true)
        } else {
            let failure = Failure::error(format!("the exchange with {peer} failed: {cause}"));
            (failure.help("check that the port serves HTTP, in the version and with the scheme that you use"), false)
        };
        Self { failure: failure.note(sending(hop)), unanswered }
    }
}

pub fn too_large(limit: usize) -> Failure {
    let size =
        if limit.is_multiple_of(MEBIBYTE) { format!("{} MiB", limit / MEBIBYTE) } else { format!("{limit} bytes") };
    Failure::error(format!("the response body is larger than {size}"))
        .help("if that is expected, raise the limit (`max-response-size`)")
}

pub fn was_closed(error: &reqwest::Error) -> bool {
    use ErrorKind::{BrokenPipe, ConnectionAborted, ConnectionReset, UnexpectedEof};
    let mut protocol_errors = causes(error).filter_map(|cause| cause.downcast_ref::<hyper::Error>());
    protocol_errors.any(|error| error.is_incomplete_message() || error.is_canceled() || error.is_closed())
        || io_kinds(error).any(|kind| matches!(kind, BrokenPipe | ConnectionAborted | ConnectionReset | UnexpectedEof))
}

pub fn sending(hop: &Hop) -> String {
    format!("while sending {} {}", hop.method, hop.url)
}

fn explain_tls(error: &rustls::Error, server: &str) -> Failure {
    use AlertDescription::{BadCertificate, CertificateRequired, HandshakeFailure, NoApplicationProtocol, UnknownCA};
    use rustls::Error::{AlertReceived, InvalidCertificate, InvalidMessage};
    let (reason, help) = match error {
        InvalidCertificate(CertificateError::UnknownIssuer | CertificateError::BadSignature) => (
            "its certificate is not signed by a trusted authority".to_owned(),
            "if it uses an authority of your own, trust that CA's certificate",
        ),
        InvalidCertificate(problem) => (
            format!("its certificate is not acceptable: {problem}"),
            "use a host name that the certificate lists, and check its dates and who signed it",
        ),
        AlertReceived(CertificateRequired) => {
            ("it requires a client certificate".to_owned(), "supply a client certificate and its key")
        }
        AlertReceived(alert @ (BadCertificate | UnknownCA | HandshakeFailure)) => (
            format!("it refused the handshake ({alert:?})"),
            "check that it accepts TLS 1.2 or later, and your client certificate if it wants one",
        ),
        AlertReceived(NoApplicationProtocol) => {
            ("it does not speak this version of HTTP".to_owned(), "choose another HTTP version")
        }
        InvalidMessage(_) => ("it does not speak TLS".to_owned(), "if it serves plain HTTP, write http:// in the URL"),
        other => (other.to_string(), "check the server's TLS configuration"),
    };
    Failure::error(format!("cannot connect securely to {server}: {reason}")).help(help)
}

/// An I/O error's `source` skips the error that it wraps, so this steps into it.
fn causes(error: &reqwest::Error) -> impl Iterator<Item = &(dyn Error + 'static)> {
    std::iter::successors(Some(error as &(dyn Error + 'static)), |&error| {
        match error.downcast_ref::<io::Error>().and_then(io::Error::get_ref) {
            Some(inner) => Some(inner),
            None => error.source(),
        }
    })
}

fn io_kinds(error: &reqwest::Error) -> impl Iterator<Item = ErrorKind> {
    causes(error).filter_map(|cause| cause.downcast_ref::<io::Error>()).map(io::Error::kind)
}
