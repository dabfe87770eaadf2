//! The `files` interface.

use stepwell_capabilities::files as capability;

use crate::bindings::files::{self, Kind, Metadata};
use crate::bindings::types::{Failure, Source};
use crate::convert;
use crate::host::Host;

impl files::Host for Host {
    fn read_bytes(&mut self, path: String) -> Result<Vec<u8>, Failure> {
        self.attempt(|call| capability::read_bytes(call.caller(), path))
    }

    fn read_text(&mut self, path: String, encoding: Option<String>) -> Result<String, Failure> {
        self.attempt(|call| capability::read_text(call.caller(), path, encoding.as_deref()))
    }

    fn read_data(&mut self, path: String) -> Result<String, Failure> {
        self.attempt(|call| Ok(capability::read_data(call.caller(), path)?.to_string()))
    }

    fn first_difference(&mut self, path: String, content: Source) -> Result<Option<u64>, Failure> {
        self.attempt(|call| {
            capability::first_difference(call.caller(), path, &convert::source(call, content)?.as_bytes())
        })
    }

    fn inspect(&mut self, path: String) -> Result<Option<Metadata>, Failure> {
        let found = self.attempt(|call| capability::inspect(call.caller(), path))?;
        Ok(found
            .map(|found| Metadata { kind: if found.is_folder { Kind::Folder } else { Kind::File }, size: found.size }))
    }

    fn write(&mut self, path: String, content: Source) -> Result<(), Failure> {
        self.attempt(|call| capability::write(call.caller(), path, &convert::source(call, content)?.as_bytes()))
    }

    fn append(&mut self, path: String, content: Source) -> Result<(), Failure> {
        self.attempt(|call| capability::append(call.caller(), path, &convert::source(call, content)?.as_bytes()))
    }
}
