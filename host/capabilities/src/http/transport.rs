//! Connections: each job keeps a pool for every way of connecting, across scenarios.

use std::cell::{Cell, RefCell};
use std::net::IpAddr;
use std::rc::Rc;
use std::time::Duration;

use reqwest::StatusCode;
use reqwest::header::HeaderMap;
use stepwell_base::{Caller, Failure};
use tower::util::MapRequestLayer;

use super::errors::{self, SendError};
use super::hop::Hop;
use super::ntlm::Account;
use super::options::Version;
use super::proxy::Proxy;
use super::{Options, address};
use crate::tls::{Tls, TlsFiles};

const MAX_CLIENTS: usize = 16;

thread_local! {
    // A connection belongs to the runtime that opened it, and each thread has its own.
    static CLIENTS: RefCell<Vec<Rc<Client>>> = const { RefCell::new(Vec::new()) };
    static CONNECTIONS_OPENED: Cell<u64> = const { Cell::new(0) };
}

/// What two requests must agree on to share a connection.
#[derive(PartialEq, Eq)]
struct Route {
    version: Version,
    connect_timeout: Option<Duration>,
    proxy: Option<Proxy>,
    tls: Option<Tls>,
    local_address: Option<IpAddr>,
    /// NTLM signs in a whole connection, which must then serve nobody else.
    account: Account,
}

pub struct Client {
    route: Route,
    pool: reqwest::Client,
}

/// A response as it came, not yet decompressed.
pub struct Answer {
    pub status: StatusCode,
    pub version: &'static str,
    pub headers: HeaderMap,
    pub body: Vec<u8>,
}

/// The client for a hop, if the caller may reach its server and its proxy.
pub fn client_for(hop: &Hop, options: &Options, caller: &Caller) -> Result<Rc<Client>, Failure> {
    hop.check_grant(caller)?;
    let proxy = Proxy::for_target(&hop.url, options);
    if let Some(proxy) = &proxy {
        address::check_grant(&proxy.url, caller).map_err(|denied| denied.note("that is the request's proxy"))?;
    }
    let secure = hop.url.scheme() == "https" || proxy.as_ref().is_some_and(|proxy| proxy.url.scheme() == "https");
    let files = TlsFiles {
        ca_certificate: options.ca_certificate.as_deref(),
        client_certificate: options.client_certificate.as_deref(),
        client_key: options.client_key.as_deref(),
    };
    let (keys, trusted) = (options.key_store.given(), options.trust_store.given());
    let load = || Tls::load(files, options.verify_certificates, caller)?.with_stores(keys, trusted, caller);
    let route = Route {
        version: if options.ntlm.is_given() { Version::Http1 } else { options.version },
        connect_timeout: options.connect_timeout,
        proxy,
        tls: secure.then(load).transpose()?,
        local_address: options.local_address,
        account: options.ntlm.clone(),
    };
    CLIENTS.with_borrow_mut(|clients| {
        if let Some(client) = clients.iter().find(|client| client.route == route) {
            return Ok(client.clone());
        }
        let client = Rc::new(Client::new(route)?);
        clients.insert(0, client.clone());
        clients.truncate(MAX_CLIENTS);
        Ok(client)
    })
}

impl Client {
    fn new(route: Route) -> Result<Self, Failure> {
        let failed = |error: reqwest::Error| Failure::error(format!("cannot set up HTTP: {}", error.without_url()));
        let mut tls = Tls::configure(route.tls.as_ref())?;
        tls.alpn_protocols = match route.version {
            Version::Auto => vec![b"h2".to_vec(), b"http/1.1".to_vec()],
            Version::Http1 => vec![b"http/1.1".to_vec()],
            Version::Http2 => vec![b"h2".to_vec()],
        };
        let mut builder = reqwest::Client::builder()
            .tls_backend_preconfigured(tls)
            .redirect(reqwest::redirect::Policy::none())
            .local_address(route.local_address)
            .no_proxy()
            .no_gzip()
            .no_deflate()
            .no_brotli()
            .http1_title_case_headers()
            .http1_allow_obsolete_multiline_headers_in_responses(true)
            .connector_layer(MapRequestLayer::new(|destination| {
                CONNECTIONS_OPENED.set(CONNECTIONS_OPENED.get() + 1);
                destination
            }));
        if let Some(proxy) = &route.proxy {
            builder = builder.proxy(proxy.configure().map_err(failed)?);
        }
        if let Some(limit) = route.connect_timeout {
            builder = builder.connect_timeout(limit);
        }
        builder = match route.version {
            Version::Auto => builder,
            Version::Http1 => builder.http1_only(),
            Version::Http2 => builder.http2_prior_knowledge(),
        };
        Ok(Self { pool: builder.build().map_err(failed)?, route })
    }

    pub fn send(
        &self,
        hop: &Hop,
        headers: HeaderMap,
        options: &Options,
        time_left: Duration,
        caller: &Caller,
    ) -> Result<Answer, SendError> {
        let exchange = async {
            let response = self.start(hop, headers).await.map_err(|error| self.explain(error, hop))?;
            self.finish(response, hop, options.max_response_size).await
        };
        let timed = caller.deadline.block_on(async { tokio::time::timeout(time_left, exchange).await });
        let timed = timed.map_err(|stopped| stopped.note(errors::sending(hop)))?;
        timed.map_err(|_| SendError::timed_out(hop, options.timeout))?
    }

    async fn start(&self, hop: &Hop, headers: HeaderMap) -> reqwest::Result<reqwest::Response> {
        // Idle connections are not watched between requests. One turn of the runtime collects what
        // happened to their sockets, and the next lets those that the server has closed leave the pool.
        tokio::task::yield_now().await;
        tokio::task::yield_now().await;
        let execute = |headers| {
            let mut request = reqwest::Request::new(hop.method.clone(), hop.url.clone());
            *request.headers_mut() = headers;
            *request.body_mut() = (!hop.body.is_empty()).then(|| hop.body.clone().into());
            self.pool.execute(request)
        };
        let (opened, spare) = (CONNECTIONS_OPENED.get(), hop.method.is_idempotent().then(|| headers.clone()));
        match (execute(headers).await, spare) {
            // A server may close an idle connection just as it is reused. On a new one, closing is its answer.
            (Err(error), Some(headers)) if CONNECTIONS_OPENED.get() == opened && errors::was_closed(&error) => {
                execute(headers).await
            }
            (outcome, _) => outcome,
        }
    }

    async fn finish(&self, mut response: reqwest::Response, hop: &Hop, limit: usize) -> Result<Answer, SendError> {
        let too_large = || errors::too_large(limit).note(errors::sending(hop)).into();
        let announced = usize::try_from(response.content_length().unwrap_or(0)).unwrap_or(usize::MAX);
        if announced > limit {
            return Err(too_large());
        }
        let mut body = Vec::with_capacity(announced.min(16 << 20));
        while let Some(chunk) = response.chunk().await.map_err(|error| self.explain(error, hop))? {
            if body.len() + chunk.len() > limit {
                return Err(too_large());
            }
            body.extend_from_slice(&chunk);
        }
        let version = match response.version() {
            reqwest::Version::HTTP_2 => "HTTP/2",
            reqwest::Version::HTTP_10 => "HTTP/1.0",
            _ => "HTTP/1.1",
        };
        Ok(Answer { status: response.status(), version, headers: std::mem::take(response.headers_mut()), body })
    }

    fn explain(&self, error: reqwest::Error, hop: &Hop) -> SendError {
        SendError::explain(error, hop, self.route.proxy.as_ref().map(|proxy| &proxy.url))
    }
}
