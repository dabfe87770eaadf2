//! A connection to Chromium's own protocol, which unlike WebDriver tells of what happens.

use std::collections::VecDeque;
use std::net::TcpStream;
use std::path::Path;
use std::time::Duration;

use serde_json::json;
use stepwell_base::{Deadline, Json};
use tokio_tungstenite::tungstenite::protocol::WebSocketConfig;
use tokio_tungstenite::tungstenite::{self, Message, WebSocket};

/// An event holds the whole body of an upload.
const MAX_MESSAGE_BYTES: usize = 512 << 20;

pub(super) type Lost = Box<dyn std::error::Error + Send + Sync>;

pub(super) struct DevTools {
    socket: WebSocket<TcpStream>,
    sent: u64,
    /// Those that arrived while an answer was waited for.
    events: VecDeque<Json>,
}

impl DevTools {
    /// Connects to the browser that runs on a profile. Reading gives up at the deadline, until [`Self::detach`].
    pub fn connect(profile: &Path, deadline: &Deadline) -> Result<Self, Lost> {
        let announced = std::fs::read_to_string(profile.join("DevToolsActivePort"))?;
        let (port, path) = announced.split_once('\n').ok_or("the browser has announced no port")?;
        let port: u16 = port.trim().parse()?;
        let stream = TcpStream::connect(("127.0.0.1", port))?;
        stream.set_nodelay(true)?;
        stream.set_read_timeout(Some(deadline.remaining().max(Duration::from_millis(1))))?;
        let limit = Some(MAX_MESSAGE_BYTES);
        let limits = WebSocketConfig::default().max_message_size(limit).max_frame_size(limit);
        let url = format!("ws://127.0.0.1:{port}{}", path.trim());
        let (socket, _) =
            tungstenite::client::client_with_config(url, stream, Some(limits)).map_err(|error| error.to_string())?;
        Ok(Self { socket, sent: 0, events: VecDeque::new() })
    }

    /// Lets reading wait without end, and gives the stream by which another thread can stop that.
    pub fn detach(&self) -> Result<TcpStream, Lost> {
        self.socket.get_ref().set_read_timeout(None)?;
        Ok(self.socket.get_ref().try_clone()?)
    }

    /// Sends a command, and gives its result or the browser's reason for refusing it.
    pub fn ask(&mut self, method: &str, parameters: &Json) -> Result<Result<Json, String>, Lost> {
        self.tell(method, parameters)?;
        loop {
            let mut message = self.read()?;
            if message["id"].as_u64() == Some(self.sent) {
                let refusal = message["error"]["message"].as_str().map(str::to_owned);
                return Ok(refusal.map_or_else(|| Ok(message["result"].take()), Err));
            }
            self.events.push_back(message);
        }
    }

    /// Sends a command whose answer does not matter.
    pub fn tell(&mut self, method: &str, parameters: &Json) -> Result<(), Lost> {
        self.sent += 1;
        let command = json!({ "id": self.sent, "method": method, "params": parameters });
        Ok(self.socket.send(Message::text(command.to_string()))?)
    }

    /// Waits for an event with this name, and gives its parameters.
    pub fn next(&mut self, method: &str) -> Result<Json, Lost> {
        loop {
            let mut message = self.events.pop_front().map_or_else(|| self.read(), Ok)?;
            if message["method"] == method {
                return Ok(message["params"].take());
            }
        }
    }

    fn read(&mut self) -> Result<Json, Lost> {
        loop {
            if let Message::Text(text) = self.socket.read()? {
                return Ok(serde_json::from_str(&text)?);
            }
        }
    }
}
