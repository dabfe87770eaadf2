//! WASI 0.2, which the runtimes of most languages need. It is wasmtime's own, with every function
//! that waits or reaches outside replaced by one that knows the call's deadline and grants.

mod files;
mod output;
mod sockets;
mod waiting;

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use stepwell_base::{Access, Authority, Failure, FailureKind};
use stepwell_runner::Call;
use wasmtime::component::{Linker, LinkerInstance, ResourceTable};
use wasmtime_wasi::{TrappableError, WasiCtx, WasiCtxView, WasiView};

use crate::host::Host;
use crate::limits::MAX_HANDLES;

/// The release that wasmtime defines. Packs built for any 0.2 link against it.
const VERSION: &str = "0.2.12";

/// One instance's share of WASI.
pub(crate) struct Wasi {
    context: WasiCtx,
    table: ResourceTable,
    gate: Shared<Gate>,
    output: Shared<output::Output>,
    folders: files::Folders,
    lookups: sockets::Lookups,
}

/// Decides what the call in progress may reach.
#[derive(Default)]
struct Gate {
    /// There is none between calls and while a pack describes itself, and so nothing is allowed.
    authority: Option<Authority>,
    /// WASI tells a pack no more than an error code, so the reason is kept for the report.
    denial: Option<Failure>,
    peers: sockets::Peers,
}

impl Gate {
    fn check(&self, access: &Access<'_>) -> Result<(), Failure> {
        let idle = || Failure::new(FailureKind::Denied, format!("a pack may not {access} while it describes itself"));
        self.authority.as_ref().ok_or_else(idle)?.check(access)
    }

    fn admit(&mut self, verdict: Result<(), Failure>) -> bool {
        verdict.map_err(|denial| self.denial = Some(denial)).is_ok()
    }
}

/// State that wasmtime's streams and sockets also hold.
#[derive(Default)]
struct Shared<T>(Arc<Mutex<T>>);

impl<T> Shared<T> {
    fn lock(&self) -> MutexGuard<'_, T> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl<T> Clone for Shared<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

/// What a call left behind that may explain its failure.
#[derive(Default)]
pub(crate) struct Aftermath {
    pub denial: Option<Failure>,
    /// The last lines on standard error.
    pub complaints: Vec<String>,
}

impl Default for Wasi {
    fn default() -> Self {
        let gate = Shared::default();
        let mut builder = WasiCtx::builder();
        sockets::configure(builder.allow_blocking_current_thread(true), &gate);
        let mut table = ResourceTable::new();
        table.set_max_capacity(MAX_HANDLES);
        let (output, folders, lookups) = Default::default();
        Self { context: builder.build(), table, gate, output, folders, lookups }
    }
}

impl Wasi {
    pub fn begin(&mut self, call: &Call) {
        self.gate.lock().authority = Some(call.caller().authority.clone());
        self.output.lock().begin(call);
    }

    pub fn end(&mut self) -> Aftermath {
        let mut gate = self.gate.lock();
        gate.authority = None;
        Aftermath { denial: gate.denial.take(), complaints: self.output.lock().end() }
    }

    /// The environment variables that the call may read. The others seem not to be set.
    fn environment(&self) -> Vec<(String, String)> {
        let gate = self.gate.lock();
        let all = std::env::vars_os().filter_map(|(name, value)| name.into_string().ok().zip(value.into_string().ok()));
        all.filter(|(name, _)| gate.check(&Access::Env(name)).is_ok()).collect()
    }
}

impl Host {
    pub fn wasi(&mut self) -> &mut Wasi {
        self.wasi.get_or_insert_default()
    }
}

impl WasiView for Host {
    fn ctx(&mut self) -> WasiCtxView<'_> {
        self.wasi().ctx()
    }
}

impl WasiView for Wasi {
    fn ctx(&mut self) -> WasiCtxView<'_> {
        WasiCtxView { ctx: &mut self.context, table: &mut self.table }
    }
}

pub(crate) fn link(linker: &mut Linker<Host>) -> wasmtime::Result<()> {
    wasmtime_wasi::p2::add_to_linker_sync(linker)?;
    linker.allow_shadowing(true);
    interface(linker, "cli/environment")?
        .func_wrap("get-environment", |mut store, ()| Ok((store.data_mut().wasi().environment(),)))?;
    files::link(linker)?;
    output::link(linker)?;
    sockets::link(linker)?;
    waiting::link(linker)
}

/// Reopens one of wasmtime's interfaces, to replace functions in it.
fn interface<'a>(linker: &'a mut Linker<Host>, name: &str) -> wasmtime::Result<LinkerInstance<'a, Host>> {
    linker.instance(&format!("wasi:{name}@{VERSION}"))
}

/// Tells an error code, which is for the pack, from a trap.
fn answer<T, Code>(outcome: Result<T, TrappableError<Code>>) -> wasmtime::Result<(Result<T, Code>,)>
where
    Code: std::error::Error + Send + Sync + 'static,
{
    Ok((match outcome {
        Ok(value) => Ok(value),
        Err(error) => Err(error.downcast()?),
    },))
}
