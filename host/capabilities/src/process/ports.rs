//! TCP ports for children to listen on.

use std::collections::VecDeque;
use std::net::{Ipv4Addr, TcpListener};
use std::sync::Mutex;
use std::time::Duration;

use stepwell_base::{Access, Caller, Failure};

use super::lock;

const REMEMBERED: usize = 256;
const CONNECT_TIME: Duration = Duration::from_secs(2);

/// A port stays free until its child listens, and meanwhile the system may offer it again.
static HANDED_OUT: Mutex<VecDeque<u16>> = Mutex::new(VecDeque::new());

/// A loopback port on which nothing listens.
pub fn free_port() -> Result<u16, Failure> {
    let mut handed_out = lock(&HANDED_OUT);
    handed_out.truncate(REMEMBERED);
    let cannot = |error| Failure::error(format!("cannot find a free port: {error}"));
    let mut refused = Vec::new();
    loop {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).map_err(cannot)?;
        let port = listener.local_addr().map_err(cannot)?.port();
        if !handed_out.contains(&port) {
            handed_out.push_front(port);
            return Ok(port);
        }
        refused.push(listener);
    }
}

pub fn accepts(caller: &Caller, host: &str, port: u16) -> Result<bool, Failure> {
    caller.authority.check(&Access::Connect { host, port })?;
    let connect = async { tokio::time::timeout(CONNECT_TIME, tokio::net::TcpStream::connect((host, port))).await };
    // A socket that happens to get the port that it calls connects to itself.
    let is_real = |stream: &tokio::net::TcpStream| stream.local_addr().ok() != stream.peer_addr().ok();
    Ok(matches!(caller.deadline.block_on(connect)?, Ok(Ok(stream)) if is_real(&stream)))
}
