//! The `chance` interface.

use stepwell_capabilities::chance as capability;

use super::clock::room_for;
use crate::bindings::chance;
use crate::bindings::types::Failure;
use crate::host::Host;

impl chance::Host for Host {
    fn bytes(&mut self, count: u32) -> Result<Vec<u8>, Failure> {
        self.attempt(|call| {
            let mut bytes = room_for(count)?;
            capability::fill(call.draw(), &mut bytes);
            Ok(bytes)
        })
    }

    fn fake(&mut self, kind: String, arguments: Vec<String>, locale: String) -> Result<String, Failure> {
        self.attempt(|call| capability::fake(call.draw(), &kind, &arguments, &locale))
    }
}
