//! A compiled component, linked against the host and described.

use std::sync::{Arc, OnceLock};
use std::time::Duration;

use stepwell_base::grants::Grants;
use stepwell_base::{Cancel, Deadline, Failure, FailureKind};
use stepwell_runner::Call;
use stepwell_runner::pack::{Instance, Manifest, Pack};
use wasmtime::component::{Component, InstancePre};

use crate::Bundled;
use crate::bindings::dialect;
use crate::bindings::guest::GuestIndices;
use crate::host::Host;
use crate::instance::WasmInstance;
use crate::limits::DEFAULT_MEMORY_MIB;
use crate::manifest::{self, Description};
use crate::runtime::Runtime;

const DESCRIBE_TIME: Duration = Duration::from_secs(5);
const GUEST: &str = "stepwell:pack/guest@";
/// The releases of the WIT that this host implements.
const CONTRACT: &str = "0.1";
const REBUILD: &str =
    "build it again with this version's `stepwell pack build`, or use the Stepwell that it was built for";

/// All that is needed to make an instance.
pub(crate) struct Linked {
    pub name: Arc<str>,
    pub pre: InstancePre<Host>,
    pub guest: GuestIndices,
    pub dialect: Option<dialect::GuestIndices>,
    pub memory_mib: usize,
    pub needs_wasi: bool,
}

impl Linked {
    /// `name` is what messages call the pack until it has described itself.
    pub fn new(runtime: &Runtime, component: &Component, name: &str) -> Result<Self, Failure> {
        let shape = component.component_type();
        check_contract(name, shape.exports(&runtime.engine).map(|(export, _)| export))?;
        let needs_wasi = shape.imports(&runtime.engine).any(|(import, _)| import.starts_with("wasi:"));
        let link = || {
            let pre = runtime.linker(needs_wasi)?.instantiate_pre(component)?;
            wasmtime::Result::<_>::Ok((GuestIndices::new(&pre)?, pre))
        };
        let (guest, pre) = link().map_err(|error| {
            Failure::error(format!("{name} is not a pack for this version of Stepwell"))
                .note(format!("{error:#}"))
                .help(REBUILD)
        })?;
        let dialect = dialect::GuestIndices::new(&pre).ok();
        Ok(Self { name: name.into(), pre, guest, dialect, memory_mib: DEFAULT_MEMORY_MIB, needs_wasi })
    }

    pub fn describe(&self, cancel: &Cancel) -> Result<Description, Failure> {
        let instance = WasmInstance::new(self, None, Deadline::after(DESCRIBE_TIME, cancel.clone()));
        manifest::read(instance.and_then(|mut instance| instance.describe()).map_err(|failure| {
            if failure.kind != FailureKind::TimedOut {
                return failure.note("it was describing itself");
            }
            let seconds = DESCRIBE_TIME.as_secs();
            Failure::error(format!("the pack \"{}\" did not describe itself within {seconds} s", self.name))
        })?)
    }
}

fn check_contract<'a>(name: &str, mut exports: impl Iterator<Item = &'a str>) -> Result<(), Failure> {
    let Some(version) = exports.find_map(|export| export.strip_prefix(GUEST)) else {
        let other = Failure::error(format!("{name} is a WebAssembly component, but not a pack"));
        let other = other.note("it does not export stepwell:pack/guest");
        return Err(other.help("`stepwell pack new` starts a project that does"));
    };
    if version.strip_prefix(CONTRACT).is_some_and(|patch| patch.starts_with('.')) {
        return Ok(());
    }
    let other = format!("{name} was built for stepwell:pack@{version}, and this Stepwell has stepwell:pack@{CONTRACT}");
    Err(Failure::error(other).help(REBUILD))
}

pub(crate) enum Code {
    Ready(Linked),
    /// Linked when it is first called: a suite seldom calls all that are active.
    Waiting {
        bundled: &'static Bundled,
        runtime: Arc<Runtime>,
        memory_mib: usize,
        linked: OnceLock<Result<Linked, Failure>>,
    },
}

impl Code {
    fn linked(&self) -> Result<&Linked, Failure> {
        match self {
            Self::Ready(linked) => Ok(linked),
            Self::Waiting { bundled, runtime, memory_mib, linked } => {
                let link = || Ok(Linked { memory_mib: *memory_mib, ..bundled.link(runtime)? });
                linked.get_or_init(link).as_ref().map_err(Failure::clone)
            }
        }
    }
}

pub(crate) struct WasmPack {
    pub code: Code,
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

    fn is_dialect(&self) -> bool {
        match &self.code {
            Code::Ready(linked) => linked.dialect.is_some(),
            Code::Waiting { bundled, .. } => bundled.is_dialect,
        }
    }

    fn instantiate(&self, call: &Call) -> Result<Box<dyn Instance>, Failure> {
        Ok(Box::new(WasmInstance::new(self.code.linked()?, Some(call), call.caller().deadline.clone())?))
    }
}
