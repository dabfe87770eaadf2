//! The `state` interface.

use crate::bindings::state;
use crate::bindings::types::{Failure, Scope};
use crate::convert;
use crate::host::Host;

impl state::Host for Host {
    fn get(&mut self, scope: Scope, key: String) -> Option<Vec<u8>> {
        self.call()?.state(convert::scope(scope), &key)
    }

    fn set(&mut self, scope: Scope, key: String, bytes: Option<Vec<u8>>) -> Result<(), Failure> {
        self.attempt(|call| call.set_state(convert::scope(scope), &key, bytes))
    }
}
