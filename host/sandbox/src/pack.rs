//! A compiled component, linked against the host and described.

use std::sync::Arc;
use std::time::Duration;

use stepwell_base::grants::{Grants, Permit};
use stepwell_base::{Cancel, Deadline, Failure, FailureKind};
use stepwell_runner::Call;
use stepwell_runner::pack::{Instance, Manifest, Pack};
use wasmtime::component::{Component, InstancePre};

use crate::bindings::guest::GuestIndices;
use crate::host::Host;
use crate::instance::WasmInstance;
use crate::limits::DEFAULT_MEMORY_MIB;
use crate::manifest;
use crate::runtime::Runtime;

const DESCRIBE_TIME: Duration = Duration::from_secs(5);

/// All that is needed to make an instance.
pub(crate) struct Linked {
    pub name: Arc<str>,
    pub pre: InstancePre<Host>,
    pub guest: GuestIndices,
    pub memory_mib: usize,
}

impl Linked {
    /// `name` is what messages call the pack until it has described itself.
    pub fn new(runtime: &Runtime, component: &Component, name: &str) -> Result<Self, Failure> {
        let link = || {
            let pre = runtime.linker.instantiate_pre(component)?;
            wasmtime::Result::<_>::Ok((GuestIndices::new(&pre)?, pre))
        };
        let (guest, pre) = link().map_err(|error| {
            Failure::error(format!("{name} is not a pack for this version of Stepwell"))
                .note(format!("{error:#}"))
                .help("build it again with this version's SDK")
        })?;
        Ok(Self { name: name.into(), pre, guest, memory_mib: DEFAULT_MEMORY_MIB })
    }

    /// The manifest and the pack's requests.
    pub fn describe(&self, cancel: &Cancel) -> Result<(Manifest, Vec<Permit>), Failure> {
        let instance = WasmInstance::new(self, Deadline::after(DESCRIBE_TIME, cancel.clone()));
        manifest::read(instance.and_then(|mut instance| instance.describe()).map_err(|failure| {
            if failure.kind != FailureKind::TimedOut {
                return failure.note("it was describing itself");
            }
            let seconds = DESCRIBE_TIME.as_secs();
            Failure::error(format!("the pack \"{}\" did not describe itself within {seconds} s", self.name))
        })?)
    }
}

pub(crate) struct WasmPack {
    pub linked: Linked,
    pub manifest: Manifest,
    pub grants: Arc<Grants>,
}

impl Pack for WasmPack {
    fn manifest(&self) -> &Manifest {
        &self.manifest
    }

    fn grants(&self) -> &Arc<Grants> {
        &self.grants
    }

    fn instantiate(&self, call: &Call) -> Result<Box<dyn Instance>, Failure> {
        Ok(Box::new(WasmInstance::new(&self.linked, call.caller().deadline.clone())?))
    }
}
