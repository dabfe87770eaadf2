//! The `settings` interface.

use crate::bindings::settings;
use crate::bindings::types::{Failure, Pair};
use crate::host::Host;

impl settings::Host for Host {
    fn get(&mut self, name: String) -> Result<Option<String>, Failure> {
        self.attempt(|call| call.setting(&name))
    }

    fn with_prefix(&mut self, prefix: String) -> Result<Vec<Pair>, Failure> {
        self.attempt(|call| call.settings_with_prefix(&prefix))
    }

    fn set(&mut self, name: String, value: Option<String>) -> Result<(), Failure> {
        self.attempt(|call| call.set_setting(&name, value))
    }

    fn environment(&mut self, name: String) -> Result<Option<String>, Failure> {
        self.attempt(|call| call.environment(&name))
    }
}
