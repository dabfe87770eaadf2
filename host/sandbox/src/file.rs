//! The bytes of a pack that is not bundled, and whether they are a component at all.

use std::fmt::Write;
use std::path::Path;

use sha2::{Digest, Sha256};
use stepwell_base::Failure;

pub const MAX_PACK_BYTES: u64 = 256 << 20;

const MAGIC: &[u8] = b"\0asm";
const CORE_MODULE: &[u8] = b"\0asm\x01\0\0\0";

pub struct PackFile {
    /// Its path or URL, for messages.
    pub origin: String,
    pub bytes: Vec<u8>,
    /// In lower-case hexadecimal.
    pub sha256: String,
}

impl PackFile {
    pub fn new(origin: String, bytes: Vec<u8>) -> Self {
        let mut sha256 = String::new();
        for byte in Sha256::digest(&bytes) {
            let _ = write!(sha256, "{byte:02x}");
        }
        Self { origin, bytes, sha256 }
    }

    pub fn read(path: &Path) -> Result<Self, Failure> {
        let origin = path.display().to_string();
        let cannot = |why: String| Failure::error(format!("cannot read the pack {origin}: {why}"));
        if path.metadata().is_ok_and(|file| !file.is_file() || file.len() > MAX_PACK_BYTES) {
            return Err(cannot(format!("it is not a file of at most {} MiB", MAX_PACK_BYTES >> 20)));
        }
        let bytes = std::fs::read(path).map_err(|error| cannot(error.to_string()))?;
        Ok(Self::new(origin, bytes))
    }

    /// Explains why the bytes did not compile.
    pub(crate) fn refusal(&self, error: &wasmtime::Error) -> Failure {
        let refusal = Failure::error(format!("{} is not a WebAssembly component", self.origin));
        if self.bytes.starts_with(CORE_MODULE) {
            refusal.note("it is a core module").help("`stepwell pack build` makes a component from a pack's source")
        } else if self.bytes.starts_with(MAGIC) {
            let help = "it may be damaged or cut short: fetch it again, or run `stepwell pack build`";
            refusal.note(error.root_cause().to_string()).help(help)
        } else {
            refusal.help("name the .wasm file that `stepwell pack build` makes")
        }
    }
}
