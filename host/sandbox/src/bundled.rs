//! A pack that is part of the binary, as `stepwell_engine::prepare` left it.

use stepwell_base::Failure;
use wasmtime::component::Component;

use crate::manifest::{self, Description};
use crate::pack::Linked;
use crate::runtime::Runtime;

pub struct Bundled {
    pub name: &'static str,
    /// Active unless a dialect replaces it.
    pub is_standard: bool,
    pub is_dialect: bool,
    pub manifest: &'static str,
    /// Run as native code, so it must come from this binary's own build.
    pub precompiled: &'static [u8],
}

impl Bundled {
    pub(crate) fn describe(&self) -> Result<Description, Failure> {
        manifest::read(serde_json::from_str(self.manifest).map_err(|error| self.unloadable(error))?)
    }

    pub(crate) fn link(&self, runtime: &Runtime) -> Result<Linked, Failure> {
        #[expect(unsafe_code, reason = "wasmtime cannot check native code; this binary's own build compiled it")]
        let component = unsafe { Component::deserialize(&runtime.engine, self.precompiled) };
        Linked::new(runtime, &component.map_err(|error| self.unloadable(error))?, self.name)
    }

    fn unloadable(&self, error: impl std::fmt::Display) -> Failure {
        Failure::error(format!("cannot load the pack \"{}\": {error:#}", self.name))
    }
}
