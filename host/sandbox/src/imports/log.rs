//! The `log` interface.

use stepwell_runner::Level;
use stepwell_runner::events::Attachment;

use crate::bindings::log;
use crate::bindings::types::{Failure, Source};
use crate::convert;
use crate::host::Host;

/// How an SDK starts the line in which it reports the cause of a crash.
const CRASH_PREFIX: &str = "panicked";

impl log::Host for Host {
    fn write(&mut self, level: log::Level, message: String) -> wasmtime::Result<()> {
        if message.starts_with(CRASH_PREFIX) {
            self.last_words = Some(message.clone());
        }
        let level = match level {
            log::Level::Info => Level::Info,
            log::Level::Warning => Level::Warning,
        };
        Ok(self.call().map_or(Ok(()), |call| call.log(level, message))?)
    }

    fn attach(&mut self, name: String, media_type: String, content: Source) -> Result<(), Failure> {
        self.attempt(|call| {
            let content = convert::source(call, content)?.as_bytes().into_owned();
            call.attach(Attachment { name, media_type, content })
        })
    }
}
