//! The `files` interface.

use stepwell_capabilities::files as capability;
use stepwell_runner::Scope;

use crate::bindings::files::{self, Kind, Metadata};
use crate::bindings::types::{Failure, Pair, Source};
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

    fn read_settings(&mut self, path: String, known: Vec<Pair>) -> Result<Vec<Pair>, Failure> {
        self.attempt(|call| {
            let lookup = |name: &str| {
                let given = known.iter().find(|(known, _)| known.trim_end_matches(":masked") == name);
                let given = given.map(|(_, value)| value.clone());
                given.or_else(|| call.setting(name).ok()?).or_else(|| call.environment(name).ok()?)
            };
            capability::read_settings(call.caller(), path.as_ref(), &lookup)
        })
    }

    fn report(&mut self, path: String, mut cells: Vec<Pair>) -> Result<(), Failure> {
        self.attempt(|call| {
            cells.iter_mut().for_each(|(_, value)| call.hide_secrets(value));
            call.resource::<capability::Reports>(Scope::Run).add(call.caller(), path.as_ref(), &cells)
        })
    }

    fn first_difference(&mut self, path: String, content: Source) -> Result<Option<u64>, Failure> {
        self.attempt(|call| {
            capability::first_difference(call.caller(), path, &convert::source(call, content)?.as_bytes())
        })
    }

    fn names_in(&mut self, folder: String) -> Result<Vec<String>, Failure> {
        self.attempt(|call| capability::names_in(call.caller(), folder.as_ref()))
    }

    fn inspect(&mut self, path: String) -> Result<Option<Metadata>, Failure> {
        let found = self.attempt(|call| capability::inspect(call.caller(), path))?;
        Ok(found
            .map(|found| Metadata { kind: if found.is_folder { Kind::Folder } else { Kind::File }, size: found.size }))
    }

    fn absolute(&mut self, path: String) -> Result<String, Failure> {
        let path = std::path::Path::new(".").join(path);
        self.attempt(|call| Ok(call.caller().authority.readable(&path)?.to_string_lossy().into_owned()))
    }

    fn write(&mut self, path: String, content: Source) -> Result<(), Failure> {
        self.attempt(|call| capability::write(call.caller(), path, &convert::source(call, content)?.as_bytes()))
    }

    fn append(&mut self, path: String, content: Source) -> Result<(), Failure> {
        self.attempt(|call| capability::append(call.caller(), path, &convert::source(call, content)?.as_bytes()))
    }
}
