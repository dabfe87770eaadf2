//! What one instance of a pack may take.

use stepwell_base::{Failure, FailureKind};
use wasmtime::ResourceLimiter;

pub(crate) const DEFAULT_MEMORY_MIB: usize = 512;
/// What a pack may hand the host in one call.
pub(crate) const MAX_TRANSFER_BYTES: usize = 256 << 20;
/// The files, sockets and streams that an instance may hold. All jobs share the process's descriptors.
pub(crate) const MAX_HANDLES: usize = 512;
const TABLE_ELEMENT_BYTES: usize = size_of::<usize>();
/// Each memory reserves gigabytes of address space, and no toolchain makes more than a few.
const MAX_MEMORIES: usize = 8;

/// One allowance for all of an instance's memories and tables.
pub(crate) struct MemoryCap {
    pack: String,
    mebibytes: usize,
    used: usize,
}

impl MemoryCap {
    pub fn new(pack: &str, mebibytes: usize) -> Self {
        Self { pack: pack.to_owned(), mebibytes, used: 0 }
    }

    /// Traps where a refusal would do, since few runtimes say why they then abort.
    fn take(&mut self, bytes: usize) -> wasmtime::Result<bool> {
        self.used = self.used.saturating_add(bytes);
        if self.used <= self.mebibytes.saturating_mul(1 << 20) {
            return Ok(true);
        }
        let Self { pack, mebibytes, .. } = self;
        let full = format!("the pack \"{pack}\" used more than its {mebibytes} MiB of memory");
        let help = format!("if it needs more, raise `memory-mib` under [packs.{pack}] in stepwell.toml");
        Err(Failure::new(FailureKind::Trapped, full).help(help).into())
    }
}

impl ResourceLimiter for MemoryCap {
    fn memory_growing(&mut self, current: usize, desired: usize, _: Option<usize>) -> wasmtime::Result<bool> {
        self.take(desired.saturating_sub(current))
    }

    fn table_growing(&mut self, current: usize, desired: usize, _: Option<usize>) -> wasmtime::Result<bool> {
        self.take(desired.saturating_sub(current).saturating_mul(TABLE_ELEMENT_BYTES))
    }

    fn memories(&self) -> usize {
        MAX_MEMORIES
    }
}
