//! The host's side of one instance: what its imports work with.

use send_wrapper::SendWrapper;
use stepwell_base::{Deadline, Failure};
use stepwell_runner::Call;

use crate::bindings::types;
use crate::convert;
use crate::limits::MemoryCap;
use crate::wasi::Wasi;

pub(crate) struct Host {
    /// The call in progress. There is none while a pack describes itself. An instance never
    /// leaves its thread, but wasmtime's types cannot know that.
    pub call: Option<SendWrapper<Call>>,
    pub deadline: Deadline,
    pub memory: MemoryCap,
    /// The last failure handed to the pack. If the pack returns it, it gets its exact kind back.
    pub handed: Option<Failure>,
    /// The last thing that the pack logged, which may be the reason for a crash.
    pub last_words: Option<String>,
    /// Only for a pack that imports it.
    pub wasi: Option<Box<Wasi>>,
}

impl Host {
    pub fn call(&self) -> Option<&Call> {
        self.call.as_deref()
    }

    /// Does the work of an import that can fail.
    pub fn attempt<T>(&mut self, work: impl FnOnce(&Call) -> Result<T, Failure>) -> Result<T, types::Failure> {
        let call = self.call().ok_or_else(|| Failure::error("a pack cannot use the host while it describes itself"));
        call.and_then(|call| self.deadline.check().and_then(|()| work(call))).map_err(|failure| {
            self.handed = Some(failure.clone());
            convert::failure_to_guest(failure)
        })
    }
}
