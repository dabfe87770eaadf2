//! The engine and the linker that all packs of a process share.

use std::sync::OnceLock;
use std::time::Duration;

use stepwell_base::Failure;
use wasmtime::Engine;
use wasmtime::component::Linker;

use crate::host::Host;
use crate::{imports, wasi};

/// How often running Wasm is made to look at its deadline.
const TICK: Duration = Duration::from_millis(20);

pub(crate) struct Runtime {
    pub engine: Engine,
    linker: Linker<Host>,
    /// Made for the first pack that needs it.
    with_wasi: OnceLock<Linker<Host>>,
}

impl Runtime {
    pub fn new() -> Result<Self, Failure> {
        Self::start().map_err(|error| Failure::error(format!("cannot start the sandbox: {error:#}")))
    }

    fn start() -> wasmtime::Result<Self> {
        let engine = stepwell_engine::engine()?;
        let mut linker = Linker::new(&engine);
        imports::link(&mut linker)?;
        let weak = engine.weak();
        std::thread::Builder::new().name("deadlines".into()).spawn(move || {
            while weak.upgrade().map(|engine| engine.increment_epoch()).is_some() {
                std::thread::sleep(TICK);
            }
        })?;
        Ok(Self { engine, linker, with_wasi: OnceLock::new() })
    }

    pub fn linker(&self, needs_wasi: bool) -> wasmtime::Result<&Linker<Host>> {
        if !needs_wasi {
            return Ok(&self.linker);
        }
        if let Some(linker) = self.with_wasi.get() {
            return Ok(linker);
        }
        let mut linker = self.linker.clone();
        wasi::link(&mut linker)?;
        Ok(self.with_wasi.get_or_init(|| linker))
    }
}
