//! A TCP connection through `wasi:sockets`. Rust's `std::net` does the same on the `wasm32-wasip2` target.

use std::io;

use stepwell_sdk::{Failure, Outcome, Result};
use wasip2::io::streams::{InputStream, OutputStream, StreamError};
use wasip2::sockets::instance_network::instance_network;
use wasip2::sockets::ip_name_lookup::resolve_addresses;
use wasip2::sockets::network::{
    ErrorCode, IpAddress, IpAddressFamily, IpSocketAddress, Ipv4SocketAddress, Ipv6SocketAddress,
};
use wasip2::sockets::tcp::TcpSocket;
use wasip2::sockets::tcp_create_socket::create_tcp_socket;

/// The most that WASI takes in one blocking write.
const MAX_WRITE_BYTES: usize = 4096;

/// The streams come first because they must be dropped before their socket.
pub struct Socket {
    input: InputStream,
    output: OutputStream,
    _socket: TcpSocket,
}

impl Socket {
    pub fn connect(address: &str) -> Result<Self> {
        let parts = address.rsplit_once(':').and_then(|(host, port)| Some((host, port.parse().ok()?)));
        let (host, port) = parts.ok_or_else(|| Failure::error(format!("\"{address}\" is not HOST:PORT")))?;
        Self::to_host(host.trim_matches(['[', ']']), port)
            .map_err(|code| Failure::error(format!("cannot connect to {address}: {}", code.name())))
    }

    /// Tries each of the host's addresses in turn.
    fn to_host(host: &str, port: u16) -> Result<Self, ErrorCode> {
        let addresses = resolve_addresses(&instance_network(), host)?;
        addresses.subscribe().block();
        let mut outcome = Err(ErrorCode::NameUnresolvable);
        while let Some(address) = addresses.resolve_next_address()? {
            outcome = outcome.or_else(|_| Self::to_address(address, port));
        }
        outcome
    }

    fn to_address(address: IpAddress, port: u16) -> Result<Self, ErrorCode> {
        let (family, peer) = match address {
            IpAddress::Ipv4(address) => {
                (IpAddressFamily::Ipv4, IpSocketAddress::Ipv4(Ipv4SocketAddress { address, port }))
            }
            IpAddress::Ipv6(address) => {
                let peer = Ipv6SocketAddress { address, port, flow_info: 0, scope_id: 0 };
                (IpAddressFamily::Ipv6, IpSocketAddress::Ipv6(peer))
            }
        };
        let socket = create_tcp_socket(family)?;
        socket.start_connect(&instance_network(), peer)?;
        socket.subscribe().block();
        let (input, output) = socket.finish_connect()?;
        Ok(Self { input, output, _socket: socket })
    }

    pub fn send(&self, bytes: &[u8]) -> Outcome {
        Ok(bytes.chunks(MAX_WRITE_BYTES).try_for_each(|chunk| self.output.blocking_write_and_flush(chunk))?)
    }
}

impl io::Read for &Socket {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.input.blocking_read(buffer.len() as u64) {
            Ok(bytes) => bytes.as_slice().read(buffer),
            Err(StreamError::Closed) => Ok(0),
            Err(StreamError::LastOperationFailed(error)) => Err(io::Error::other(error.to_debug_string())),
        }
    }
}
