//! Standard output and error, which go to the step's log a line at a time.

use std::collections::VecDeque;

use bytes::Bytes;
use send_wrapper::SendWrapper;
use stepwell_base::Failure;
use stepwell_runner::{Call, Level};
use wasmtime::component::Linker;
use wasmtime_wasi::p2::{DynOutputStream, OutputStream, Pollable, StreamError, StreamResult};

use super::{Shared, interface};
use crate::host::Host;

/// A longer line is logged in pieces.
const MAX_LINE_BYTES: usize = 64 << 10;
const COMPLAINTS_KEPT: usize = 40;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Channel {
    Output,
    Error,
}

#[derive(Default)]
pub(super) struct Output {
    call: Option<SendWrapper<Call>>,
    /// For each channel, the line that has not ended yet.
    unfinished: [Vec<u8>; 2],
    complaints: VecDeque<String>,
}

impl Output {
    pub fn begin(&mut self, call: &Call) {
        self.call = Some(SendWrapper::new(call.clone()));
    }

    /// The last lines that the call wrote to standard error.
    pub fn end(&mut self) -> Vec<String> {
        for channel in [Channel::Output, Channel::Error] {
            if !self.unfinished[channel as usize].is_empty() {
                // A log that is full by now loses this one line.
                self.finish_line(channel).ok();
            }
        }
        self.call = None;
        self.complaints.drain(..).collect()
    }

    fn write(&mut self, channel: Channel, bytes: &[u8]) -> Result<(), Failure> {
        for piece in bytes.split_inclusive(|&byte| byte == b'\n').flat_map(|line| line.chunks(MAX_LINE_BYTES)) {
            let line = &mut self.unfinished[channel as usize];
            line.extend_from_slice(piece);
            if piece.ends_with(b"\n") || line.len() >= MAX_LINE_BYTES {
                self.finish_line(channel)?;
            }
        }
        Ok(())
    }

    fn finish_line(&mut self, channel: Channel) -> Result<(), Failure> {
        let bytes = std::mem::take(&mut self.unfinished[channel as usize]);
        let line = String::from_utf8_lossy(&bytes).trim_end_matches(['\r', '\n']).to_owned();
        if channel == Channel::Error && !line.is_empty() {
            if self.complaints.len() == COMPLAINTS_KEPT {
                self.complaints.pop_front();
            }
            self.complaints.push_back(line.clone());
        }
        self.call.as_ref().map_or(Ok(()), |call| call.log(Level::Info, line))
    }
}

struct Stream(Shared<Output>, Channel);

impl OutputStream for Stream {
    fn write(&mut self, bytes: Bytes) -> StreamResult<()> {
        self.0.lock().write(self.1, &bytes).map_err(|failure| StreamError::Trap(failure.into()))
    }

    fn flush(&mut self) -> StreamResult<()> {
        Ok(())
    }

    fn check_write(&mut self) -> StreamResult<usize> {
        Ok(MAX_LINE_BYTES)
    }
}

#[wasmtime_wasi::async_trait]
impl Pollable for Stream {
    async fn ready(&mut self) {}
}

pub(super) fn link(linker: &mut Linker<Host>) -> wasmtime::Result<()> {
    for (name, channel) in [("stdout", Channel::Output), ("stderr", Channel::Error)] {
        interface(linker, &format!("cli/{name}"))?.func_wrap(&format!("get-{name}"), move |mut store, ()| {
            let wasi = store.data_mut().wasi();
            let stream: DynOutputStream = Box::new(Stream(wasi.output.clone(), channel));
            Ok((wasi.table.push(stream)?,))
        })?;
    }
    Ok(())
}
