//! A WebSocket server that logs what its clients do, on a thread of its own.

use std::collections::{HashMap, VecDeque};
use std::io;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::JoinHandle;
use std::time::Duration;

use futures_util::{SinkExt, StreamExt};
use stepwell_base::{Access, Caller, Failure};
use tokio::net::{TcpListener, TcpStream};
use tokio::sync::{Notify, Semaphore, mpsc};
use tokio::time::timeout;
use tokio_tungstenite::tungstenite::Message;
use tokio_tungstenite::tungstenite::protocol::WebSocketConfig;

const MAX_MESSAGE_BYTES: usize = 16 << 20;
const MAX_LOG_BYTES: usize = 64 << 20;
/// What an event is taken to cost beside its text.
const EVENT_BYTES: usize = 64;
const EVENTS_AT_ONCE: usize = 256;
const MAX_CLIENTS: usize = 256;
const UNSENT_MESSAGES: usize = 4;
const HANDSHAKE_TIME: Duration = Duration::from_secs(30);

#[derive(Clone)]
pub enum Happening {
    Opened,
    Text(String),
    Closed,
}

impl Happening {
    fn cost(&self) -> usize {
        EVENT_BYTES + if let Self::Text(text) = self { text.len() } else { 0 }
    }
}

/// Dropping it closes its port and every connection.
pub struct Server {
    pub host: String,
    pub port: u16,
    shared: Arc<Shared>,
    thread: Option<JoinHandle<()>>,
}

#[derive(Default)]
struct Shared {
    log: Mutex<Log>,
    logged: Notify,
    dismissed: Notify,
}

#[derive(Default)]
struct Log {
    /// Each with its client's number.
    events: VecDeque<(u32, Happening)>,
    forgotten: u64,
    bytes: usize,
    clients: HashMap<u32, mpsc::Sender<String>>,
}

impl Server {
    pub fn listen(caller: &Caller, host: &str, port: u16) -> Result<Self, Failure> {
        caller.authority.check(&Access::Listen { host, port })?;
        let start = || -> io::Result<Self> {
            let listener = std::net::TcpListener::bind((host, port))?;
            listener.set_nonblocking(true)?;
            let (port, shared) = (listener.local_addr()?.port(), Arc::<Shared>::default());
            let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
            let serving = serve(runtime.block_on(async { TcpListener::from_std(listener) })?, shared.clone());
            let thread =
                std::thread::Builder::new().name("websocket".into()).spawn(move || runtime.block_on(serving))?;
            Ok(Self { host: host.into(), port, shared, thread: Some(thread) })
        };
        start().map_err(|error| {
            let is_busy = error.kind() == io::ErrorKind::AddrInUse;
            let why = if is_busy { "the port is in use".into() } else { error.to_string() };
            Failure::error(format!("cannot listen on {host}:{port}: {why}"))
        })
    }

    /// Some events from the one numbered `first` on, or none if `limit` passes first.
    pub fn events(&self, caller: &Caller, first: u64, limit: Duration) -> Result<Vec<(u32, Happening)>, Failure> {
        let logged = self.shared.logged.notified();
        let events = self.shared.since(first)?;
        if !events.is_empty() || limit.is_zero() {
            return Ok(events);
        }
        drop(caller.deadline.block_on(async { timeout(limit, logged).await })?);
        self.shared.since(first)
    }

    pub fn send(&self, caller: &Caller, client: u32, text: String) -> Result<(), Failure> {
        if text.len() > MAX_MESSAGE_BYTES {
            return Err(Failure::error(format!("a message cannot be larger than {} MiB", MAX_MESSAGE_BYTES >> 20)));
        }
        let gone = || Failure::error("the client has disconnected");
        let outbox = self.shared.log().clients.get(&client).cloned().ok_or_else(gone)?;
        caller.deadline.block_on(outbox.send(text))?.map_err(|_| gone())
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.shared.dismissed.notify_one();
        drop(self.thread.take().map(JoinHandle::join));
    }
}

impl Shared {
    fn log(&self) -> MutexGuard<'_, Log> {
        self.log.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn record(&self, client: u32, happening: Happening) {
        let mut log = self.log();
        log.bytes += happening.cost();
        log.events.push_back((client, happening));
        while log.bytes > MAX_LOG_BYTES
            && let Some((_, oldest)) = log.events.pop_front()
        {
            (log.bytes, log.forgotten) = (log.bytes - oldest.cost(), log.forgotten + 1);
        }
        self.logged.notify_waiters();
    }

    fn since(&self, first: u64) -> Result<Vec<(u32, Happening)>, Failure> {
        let log = self.log();
        let flood =
            || Failure::error(format!("the clients sent more than {} MiB that nobody read", MAX_LOG_BYTES >> 20));
        let skipped = first.checked_sub(log.forgotten).ok_or_else(flood)?.try_into().unwrap_or(usize::MAX);
        Ok(log.events.iter().skip(skipped).take(EVENTS_AT_ONCE).cloned().collect())
    }
}

async fn serve(listener: TcpListener, shared: Arc<Shared>) {
    let room = Arc::new(Semaphore::new(MAX_CLIENTS));
    let accept = async {
        for client in 0..u32::MAX {
            let Ok(seat) = room.clone().acquire_owned().await else { return };
            let Ok((stream, _)) = listener.accept().await else {
                // Out of file handles, say, which a later moment may cure.
                tokio::time::sleep(Duration::from_millis(50)).await;
                continue;
            };
            let shared = shared.clone();
            tokio::spawn(async move {
                converse(stream, client, &shared).await;
                drop(seat);
            });
        }
    };
    tokio::select! {
        () = accept => {}
        () = shared.dismissed.notified() => {}
    }
}

async fn converse(stream: TcpStream, client: u32, shared: &Shared) {
    drop(stream.set_nodelay(true));
    let limits = WebSocketConfig::default().max_message_size(Some(MAX_MESSAGE_BYTES));
    let handshake = timeout(HANDSHAKE_TIME, tokio_tungstenite::accept_async_with_config(stream, Some(limits)));
    let Ok(Ok(mut socket)) = handshake.await else { return };
    let (outbox, mut unsent) = mpsc::channel::<String>(UNSENT_MESSAGES);
    shared.log().clients.insert(client, outbox);
    shared.record(client, Happening::Opened);
    loop {
        tokio::select! {
            Some(text) = unsent.recv() => if socket.send(Message::text(text)).await.is_err() { break },
            message = socket.next() => match message {
                Some(Ok(Message::Text(text))) => shared.record(client, Happening::Text(text.as_str().into())),
                Some(Ok(_)) => {}
                _ => break,
            },
        }
    }
    shared.log().clients.remove(&client);
    shared.record(client, Happening::Closed);
}
