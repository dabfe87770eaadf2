//! Keeps the native code of compiled packs between runs.
//!
//! The folder may be shared, damaged or hostile, so an entry is loaded only if it bears the seal of
//! a key that is kept elsewhere. Whatever goes wrong with the cache costs a compilation and no more.

use std::fs::{self, File};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use hmac::{Hmac, KeyInit, Mac};
use sha2::Sha256;
use stepwell_base::folders;
use tempfile::NamedTempFile;
use wasmtime::Engine;
use wasmtime::component::Component;

use crate::PackFile;

const KEY_BYTES: usize = 32;
const SEAL_BYTES: usize = 32;
const MAX_ENTRY_BYTES: u64 = 2 << 30;
const SUFFIX: &str = ".stepwell-code";
const KEPT_UNUSED: Duration = Duration::from_secs(30 * 24 * 60 * 60);

/// The compiled form of a pack, from the cache if it is there.
pub(crate) fn component(engine: &Engine, file: &PackFile) -> wasmtime::Result<Component> {
    let entry = Entry::of(engine, file);
    if let Some(component) = entry.as_ref().and_then(|entry| entry.load(engine)) {
        return Ok(component);
    }
    let component = Component::from_binary(engine, &file.bytes)?;
    if let Some((entry, code)) = entry.zip(component.serialize().ok()) {
        entry.store(&code).ok();
    }
    Ok(component)
}

struct Entry {
    folder: PathBuf,
    name: String,
    /// Has taken in the name, so that one pack's code cannot stand in for another's.
    seal: Hmac<Sha256>,
}

impl Entry {
    fn of(engine: &Engine, file: &PackFile) -> Option<Self> {
        let mut compiler = DefaultHasher::new();
        (env!("CARGO_PKG_VERSION"), engine.precompile_compatibility_hash()).hash(&mut compiler);
        let name = format!("{}-{:016x}{SUFFIX}", file.sha256, compiler.finish());
        let seal = Hmac::new_from_slice(&key(&folders::private()?).ok()?).ok()?.chain_update(&name);
        Some(Self { folder: folders::cache()?, name, seal })
    }

    fn load(&self, engine: &Engine) -> Option<Component> {
        let path = self.folder.join(&self.name);
        path.metadata().ok().filter(|found| found.is_file() && found.len() <= MAX_ENTRY_BYTES)?;
        // Read and not mapped, so that the bytes that were checked are the bytes that run.
        let content = fs::read(&path).ok()?;
        let (code, seal) = content.split_last_chunk::<SEAL_BYTES>()?;
        self.seal.clone().chain_update(code).verify_slice(seal).ok()?;
        File::open(&path).and_then(|file| file.set_modified(SystemTime::now())).ok();
        #[expect(unsafe_code, reason = "wasmtime cannot check native code; the seal shows that `store` wrote it")]
        unsafe {
            Component::deserialize(engine, code).ok()
        }
    }

    fn store(&self, code: &[u8]) -> io::Result<()> {
        fs::create_dir_all(&self.folder)?;
        let mut draft = tempfile::Builder::new().suffix(SUFFIX).tempfile_in(&self.folder)?;
        draft.write_all(code)?;
        draft.write_all(&self.seal.clone().chain_update(code).finalize().into_bytes())?;
        draft.persist(self.folder.join(&self.name))?;
        self.drop_unused()
    }

    fn drop_unused(&self) -> io::Result<()> {
        for entry in self.folder.read_dir()?.flatten() {
            let age = entry.metadata().and_then(|found| found.modified()).ok().and_then(|time| time.elapsed().ok());
            if entry.file_name().to_string_lossy().ends_with(SUFFIX) && age.is_some_and(|age| age > KEPT_UNUSED) {
                fs::remove_file(entry.path())?;
            }
        }
        Ok(())
    }
}

/// The user's key, made on first use.
fn key(folder: &Path) -> io::Result<[u8; KEY_BYTES]> {
    let path = folder.join("cache-key");
    read_key(&path).or_else(|error| {
        let mut key = [0; KEY_BYTES];
        getrandom::fill(&mut key).map_err(io::Error::other)?;
        fs::create_dir_all(folder)?;
        let mut draft = NamedTempFile::new_in(folder)?;
        draft.write_all(&key)?;
        if error.kind() == io::ErrorKind::NotFound {
            // Of several first runs one wins, and the others take its key.
            draft.persist_noclobber(&path).ok();
        } else {
            draft.persist(&path)?;
        }
        read_key(&path)
    })
}

/// Refuses a key that others can read, which is how one would arrive with a checkout.
fn read_key(path: &Path) -> io::Result<[u8; KEY_BYTES]> {
    let found = path.symlink_metadata()?;
    if !found.is_file() || !stepwell_capabilities::platform::is_private(&found) {
        return Err(io::ErrorKind::InvalidData.into());
    }
    let mut key = [0; KEY_BYTES];
    File::open(path)?.read_exact(&mut key).map(|()| key)
}
