//! An HTTP/1.1 server whose answers a test writes byte for byte, and which remembers what it received.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::{Arc, Mutex};
use std::thread;

use rustls::{ServerConfig, ServerConnection, StreamOwned};

#[derive(Clone, Debug)]
pub struct Received {
    /// Counts from 0 in the order in which connections were accepted.
    pub connection: usize,
    pub method: String,
    pub target: String,
    headers: Vec<(String, String)>,
    pub body: Vec<u8>,
}

impl Received {
    /// The value of each header line with this name.
    pub fn header(&self, name: &str) -> Vec<&str> {
        self.headers.iter().filter(|(key, _)| key.eq_ignore_ascii_case(name)).map(|(_, value)| &**value).collect()
    }
}

pub enum Reply {
    Send(Vec<u8>),
    /// Closes the connection after these bytes, without announcing it.
    SendAndClose(Vec<u8>),
    /// Never answers.
    Hang,
    /// Accepts a CONNECT request, and joins the connection to this loopback port.
    Tunnel(u16),
}

/// A whole response. Each header is a line without its ending.
pub fn response(status: u16, headers: &[&str], body: impl AsRef<[u8]>) -> Vec<u8> {
    let (body, lines) = (body.as_ref(), headers.iter().flat_map(|line| [line, "\r\n"]).collect::<String>());
    [format!("HTTP/1.1 {status} X\r\n{lines}Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat()
}

pub fn reply(status: u16, headers: &[&str], body: impl AsRef<[u8]>) -> Reply {
    Reply::Send(response(status, headers, body))
}

/// Gets a request, and how many came before it.
type Script = dyn Fn(&Received, usize) -> Reply + Send + Sync;

pub struct Server {
    pub port: u16,
    pub url: String,
    received: Arc<Mutex<Vec<Received>>>,
}

impl Server {
    pub fn start(script: impl Fn(&Received, usize) -> Reply + Send + Sync + 'static) -> Self {
        Self::listen(None, Arc::new(script))
    }

    /// Answers everything with 200.
    pub fn ok() -> Self {
        Self::start(|_, _| reply(200, &[], "ok"))
    }

    /// Answers everything with 200, over TLS.
    pub fn secure(config: ServerConfig) -> Self {
        Self::listen(Some(Arc::new(config)), Arc::new(|_, _| reply(200, &[], "ok")))
    }

    pub fn received(&self) -> Vec<Received> {
        self.received.lock().unwrap().clone()
    }

    fn listen(tls: Option<Arc<ServerConfig>>, script: Arc<Script>) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let port = listener.local_addr().unwrap().port();
        let url = format!("{}://127.0.0.1:{port}", if tls.is_some() { "https" } else { "http" });
        let server = Self { port, url, received: Arc::default() };
        let received = server.received.clone();
        thread::spawn(move || {
            for (number, socket) in listener.incoming().flatten().enumerate() {
                let (tls, script, received) = (tls.clone(), script.clone(), received.clone());
                thread::spawn(move || match tls {
                    Some(config) => {
                        let stream = StreamOwned::new(ServerConnection::new(config).unwrap(), &socket);
                        serve(stream, &socket, number, &*script, &received).ok();
                        // Closing with input unread would reset the connection, and lose a TLS alert.
                        io::copy(&mut &socket, &mut io::sink()).ok();
                    }
                    None => drop(serve(&socket, &socket, number, &*script, &received)),
                });
            }
        });
        server
    }
}

fn serve(
    stream: impl Read + Write,
    mut socket: &TcpStream,
    connection: usize,
    script: &Script,
    received: &Mutex<Vec<Received>>,
) -> io::Result<()> {
    let mut stream = BufReader::new(stream);
    while let Some(request) = read_request(&mut stream, connection)? {
        let earlier = {
            let mut received = received.lock().unwrap();
            received.push(request.clone());
            received.len() - 1
        };
        match script(&request, earlier) {
            Reply::Send(bytes) => stream.get_mut().write_all(&bytes)?,
            Reply::SendAndClose(bytes) => return stream.get_mut().write_all(&bytes),
            Reply::Hang => return io::copy(&mut stream, &mut io::sink()).map(drop),
            Reply::Tunnel(port) => {
                let far = TcpStream::connect(("127.0.0.1", port))?;
                socket.write_all(b"HTTP/1.1 200 OK\r\n\r\n")?;
                let (mut from, mut to) = (far.try_clone()?, socket.try_clone()?);
                thread::spawn(move || io::copy(&mut from, &mut to));
                return io::copy(&mut socket, &mut &far).map(drop);
            }
        }
    }
    Ok(())
}

fn read_request(stream: &mut impl BufRead, connection: usize) -> io::Result<Option<Received>> {
    let lines = stream.lines().take_while(|line| !line.as_ref().is_ok_and(String::is_empty));
    let lines = lines.collect::<io::Result<Vec<_>>>()?;
    let Some((first, rest)) = lines.split_first() else { return Ok(None) };
    let [method, target, _] = first.split(' ').collect::<Vec<_>>()[..] else { return Ok(None) };
    let headers = rest.iter().filter_map(|line| line.split_once(": "));
    let mut request = Received {
        connection,
        method: method.to_owned(),
        target: target.to_owned(),
        headers: headers.map(|(name, value)| (name.to_owned(), value.to_owned())).collect(),
        body: Vec::new(),
    };
    request.body = vec![0; request.header("content-length").first().map_or(0, |length| length.parse().unwrap())];
    stream.read_exact(&mut request.body)?;
    Ok(Some(request))
}

/// A loopback port that refuses connections. It is one end of a live connection, so no other test can get it.
pub struct ClosedPort {
    pub port: u16,
    _connection: (TcpListener, TcpStream),
}

impl ClosedPort {
    pub fn reserve() -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let client = TcpStream::connect(listener.local_addr().unwrap()).unwrap();
        Self { port: client.local_addr().unwrap().port(), _connection: (listener, client) }
    }
}
