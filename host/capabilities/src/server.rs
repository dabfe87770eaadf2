//! An HTTP server, under the `listen` grant. It only carries requests: whoever holds its inbox answers them.

use std::convert::Infallible;
use std::io;
use std::net::{IpAddr, Ipv4Addr, SocketAddr};
use std::sync::{Arc, mpsc};
use std::thread::JoinHandle;
use std::time::Duration;

use http_body_util::{BodyExt, Full, Limited};
use hyper::body::{Bytes, Incoming};
use hyper::header::{self, HeaderName, HeaderValue};
use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper::{HeaderMap, StatusCode};
use hyper_util::rt::TokioIo;
use stepwell_base::{Access, Caller, Failure};
use tokio::io::{AsyncRead, AsyncWrite};
use tokio::net::TcpListener;
use tokio::sync::oneshot;
pub use tokio::sync::oneshot::channel as signal;
use tokio_rustls::TlsAcceptor;

use crate::http::Pair;
use crate::tls;

const MAX_BODY_BYTES: usize = 64 << 20;
/// How long to wait after a failure to accept, such as for want of file handles.
const PAUSE: Duration = Duration::from_millis(50);

/// Each request with the way to answer it. It ends when the server is closed.
pub type Inbox = mpsc::Receiver<(Request, oneshot::Sender<Response>)>;
type Outbox = mpsc::Sender<(Request, oneshot::Sender<Response>)>;

pub struct Request {
    pub method: String,
    pub target: String,
    pub origin: String,
    pub headers: Vec<Pair>,
    pub body: Vec<u8>,
}

pub struct Response {
    status: StatusCode,
    headers: HeaderMap,
    body: Vec<u8>,
    delay: Duration,
}

impl Response {
    pub fn new(status: u16, given: &[Pair], body: Vec<u8>, delay: Duration) -> Result<Self, Failure> {
        let known = StatusCode::from_u16(status).ok().filter(|status| !status.is_informational());
        let status = known.ok_or_else(|| Failure::error(format!("a response cannot have the status {status}")))?;
        let mut headers = HeaderMap::new();
        for (name, value) in given {
            let pair = HeaderName::from_bytes(name.as_bytes()).ok().zip(HeaderValue::from_bytes(value.as_bytes()).ok());
            pair.and_then(|(name, value)| headers.try_append(name, value).ok()).ok_or_else(|| {
                Failure::error(format!("the response header \"{name}\" has a character that HTTP forbids"))
            })?;
        }
        headers.remove(header::CONTENT_LENGTH);
        headers.remove(header::TRANSFER_ENCODING);
        Ok(Self { status, headers, body, delay })
    }

    pub fn plain(status: u16, text: String) -> Self {
        let headers =
            HeaderMap::from_iter([(header::CONTENT_TYPE, HeaderValue::from_static("text/plain; charset=utf-8"))]);
        Self {
            status: StatusCode::from_u16(status).unwrap_or_default(),
            headers,
            body: text.into(),
            delay: Duration::ZERO,
        }
    }

    pub fn status(&self) -> u16 {
        self.status.as_u16()
    }
}

/// Dropping it closes the port and every connection.
pub struct Listener {
    pub port: u16,
    running: Option<(oneshot::Sender<()>, JoinHandle<()>)>,
}

impl Listener {
    /// `security` asks for TLS, with the paths of a certificate and key or else with a self-signed one.
    pub fn open(
        caller: &Caller,
        address: Option<&str>,
        port: u16,
        security: Option<Option<(&str, &str)>>,
    ) -> Result<(Self, Inbox), Failure> {
        let ip: IpAddr = match address {
            None | Some("localhost") => Ipv4Addr::LOCALHOST.into(),
            Some(other) => other.parse().map_err(|_| Failure::error(format!("\"{other}\" is not an IP address")))?,
        };
        let check = |host: &str| caller.authority.check(&Access::Listen { host, port });
        check(&ip.to_string())
            .or_else(|denied| if ip.is_loopback() { check("localhost").map_err(|_| denied) } else { Err(denied) })?;
        let tls = security.map(|files| tls::server_config(files, caller)).transpose()?;
        let address = SocketAddr::new(ip, port);
        Self::start(address, tls.map(|config| Arc::new(config).into())).map_err(|error| match error.kind() {
            io::ErrorKind::AddrInUse => Failure::error(format!("cannot listen on {address}: the port is in use"))
                .help("stop what is using it, or choose another; 0 takes any free one"),
            _ => Failure::error(format!("cannot listen on {address}: {error}")),
        })
    }

    fn start(address: SocketAddr, tls: Option<TlsAcceptor>) -> io::Result<(Self, Inbox)> {
        let runtime = tokio::runtime::Builder::new_current_thread().enable_io().enable_time().build()?;
        let socket = runtime.block_on(TcpListener::bind(address))?;
        let (port, (outbox, inbox), (stop, stopped)) =
            (socket.local_addr()?.port(), mpsc::channel(), oneshot::channel());
        let thread = std::thread::Builder::new().name(format!("port {port}")).spawn(move || {
            runtime.spawn(accept(socket, tls, outbox));
            drop(runtime.block_on(stopped));
        })?;
        Ok((Self { port, running: Some((stop, thread)) }, inbox))
    }

    pub fn close(&mut self) {
        if let Some((stop, thread)) = self.running.take() {
            drop(stop);
            drop(thread.join());
        }
    }
}

impl Drop for Listener {
    fn drop(&mut self) {
        self.close();
    }
}

async fn accept(socket: TcpListener, tls: Option<TlsAcceptor>, outbox: Outbox) {
    loop {
        let Ok((stream, _)) = socket.accept().await else {
            tokio::time::sleep(PAUSE).await;
            continue;
        };
        drop(stream.set_nodelay(true));
        let (tls, outbox) = (tls.clone(), outbox.clone());
        tokio::spawn(async move {
            match tls {
                None => converse(stream, "http", &outbox).await,
                Some(tls) => {
                    if let Ok(secured) = tls.accept(stream).await {
                        converse(secured, "https", &outbox).await;
                    }
                }
            }
        });
    }
}

async fn converse(stream: impl AsyncRead + AsyncWrite + Unpin, scheme: &str, outbox: &Outbox) {
    let service = service_fn(|request| async move {
        let Response { status, headers, body, delay } = ask(request, scheme, outbox).await;
        if !delay.is_zero() {
            tokio::time::sleep(delay).await;
        }
        let mut response = hyper::Response::new(Full::new(Bytes::from(body)));
        (*response.status_mut(), *response.headers_mut()) = (status, headers);
        Ok::<_, Infallible>(response)
    });
    // A client that goes away or talks nonsense concerns nobody else.
    drop(http1::Builder::new().title_case_headers(true).serve_connection(TokioIo::new(stream), service).await);
}

async fn ask(request: hyper::Request<Incoming>, scheme: &str, outbox: &Outbox) -> Response {
    let (head, body) = request.into_parts();
    let Ok(body) = Limited::new(body, MAX_BODY_BYTES).collect().await else {
        return Response::plain(413, format!("the body is incomplete, or larger than {} MiB", MAX_BODY_BYTES >> 20));
    };
    let host = head.headers.get(header::HOST).and_then(|host| host.to_str().ok()).unwrap_or("localhost");
    let request = Request {
        method: head.method.to_string(),
        target: head.uri.to_string(),
        origin: format!("{}://{host}", head.uri.scheme_str().unwrap_or(scheme)),
        headers: crate::http::pairs(&head.headers),
        body: body.to_bytes().into(),
    };
    let (reply, answered) = oneshot::channel();
    drop(outbox.send((request, reply)));
    answered.await.unwrap_or_else(|_| Response::plain(503, "the server is stopping".into()))
}
