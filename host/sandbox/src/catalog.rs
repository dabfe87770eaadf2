//! Finds a pack by its name or path, and gives it the project's grants.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use stepwell_base::grants::{Capability, Grants, Permit};
use stepwell_base::{Cancel, Deadline, Failure, nearest};
use stepwell_runner::pack::{Manifest, Pack, PackSource};
use stepwell_syntax::records::Record;

use crate::limits::DEFAULT_MEMORY_MIB;
use crate::manifest::Description;
use crate::pack::{Code, Linked, WasmPack};
use crate::runtime::Runtime;
use crate::{Bundled, PackFile, cache};

/// What the project says about one pack.
#[derive(Clone, Debug, Default)]
pub struct PackEntry {
    pub path: Option<PathBuf>,
    /// The path or URL that it was added from.
    pub source: Option<String>,
    /// The pin: a file with other bytes is refused.
    pub sha256: Option<String>,
    /// For each capability that the project mentions, the targets that it grants.
    pub allow: BTreeMap<Capability, Vec<String>>,
    pub memory_mib: Option<usize>,
}

impl PackEntry {
    /// Checks the pin before anything of the pack is compiled or run.
    fn read(&self, name: &str, path: &Path) -> Result<PackFile, Failure> {
        let source = self.source.clone().unwrap_or_else(|| path.display().to_string());
        let Some(pinned) = &self.sha256 else { return PackFile::read(path) };
        let restore = format!("restore the file, or run `stepwell pack add {source} --sha256 {pinned}`");
        let file = PackFile::read(path).map_err(|failure| failure.help(restore))?;
        if file.sha256 == *pinned {
            return Ok(file);
        }
        Err(Failure::error(format!("the pack \"{name}\" has changed since it was added"))
            .note(format!("stepwell.toml pins the SHA-256 {pinned}"))
            .note(format!("{} has {}", file.origin, file.sha256))
            .help(format!("if you expect that, see what it requests now with `stepwell pack add {source}`")))
    }
}

pub struct Catalog {
    runtime: Arc<Runtime>,
    bundled: &'static [Bundled],
    entries: BTreeMap<String, PackEntry>,
    cancel: Cancel,
}

impl Catalog {
    pub fn new(
        bundled: &'static [Bundled],
        entries: BTreeMap<String, PackEntry>,
        cancel: Cancel,
    ) -> Result<Self, Failure> {
        Ok(Self { runtime: Arc::new(Runtime::new()?), bundled, entries, cancel })
    }

    fn load_bundled(&self, bundled: &'static Bundled) -> Result<WasmPack, Failure> {
        let (manifest, grants, memory_mib) = self.grant(bundled.describe()?, true);
        let code = Code::Waiting { bundled, runtime: self.runtime.clone(), memory_mib, linked: OnceLock::new() };
        Ok(WasmPack { code, manifest, grants })
    }

    /// What a pack says about itself, whatever its name and whether or not it is pinned.
    pub fn examine(&self, file: &PackFile) -> Result<Box<dyn Pack>, Failure> {
        Ok(Box::new(self.compile(file)?))
    }

    fn compile(&self, file: &PackFile) -> Result<WasmPack, Failure> {
        let component = cache::component(&self.runtime.engine, file).map_err(|error| file.refusal(&error))?;
        let linked = Linked::new(&self.runtime, &component, &file.origin)?;
        let (manifest, grants, memory_mib) = self.grant(linked.describe(&self.cancel)?, false);
        let code = Code::Ready(Linked { name: manifest.name.as_str().into(), memory_mib, ..linked });
        Ok(WasmPack { code, manifest, grants })
    }

    fn load_file(&self, path: &Path, file: &PackFile) -> Result<WasmPack, Failure> {
        let (pack, shown) = (self.compile(file)?, &file.origin);
        let name = &pack.manifest.name;
        // Grants and settings go by name, so a pack may not take the name of another.
        let is_another_file = |entry: &PackEntry| entry.path.as_ref().is_some_and(|own| !is_same_file(own, path));
        let is_unpinned = |entry: &PackEntry| entry.sha256.as_ref().is_some_and(|pinned| *pinned != file.sha256);
        if self.bundled.iter().any(|bundled| bundled.name == name)
            || self.entries.get(name).is_some_and(|entry| is_another_file(entry) || is_unpinned(entry))
        {
            let taken = Failure::error(format!("{shown} calls itself \"{name}\", which is the name of another pack"));
            return Err(taken.help("give it a name of its own"));
        }
        Ok(pack)
    }

    /// Adds a pack's grants and its cap on memory. A bundled pack has what it requests of every capability that the
    /// project does not mention.
    fn grant(&self, (manifest, requested): Description, is_bundled: bool) -> (Manifest, Arc<Grants>, usize) {
        let entry = self.entries.get(&manifest.name).cloned().unwrap_or_default();
        let by_default = requested.iter().filter(|permit| is_bundled && !entry.allow.contains_key(&permit.capability));
        let listed = entry.allow.iter().flat_map(|(&capability, targets)| {
            targets.iter().map(move |target| Permit { capability, target: target.clone() })
        });
        let granted = by_default.cloned().chain(listed).collect();
        let grants = Arc::new(Grants { pack: manifest.name.clone(), is_stranger: !is_bundled, requested, granted });
        (manifest, grants, entry.memory_mib.unwrap_or(DEFAULT_MEMORY_MIB))
    }

    fn load_named(&self, name: &str) -> Result<WasmPack, Failure> {
        if let Some(bundled) = self.bundled.iter().find(|bundled| bundled.name == name) {
            return self.load_bundled(bundled);
        }
        let Some((entry, path)) = self.entries.get(name).and_then(|entry| Some((entry, entry.path.as_ref()?))) else {
            let known = self.known();
            let help = match nearest(name, &known) {
                Some(meant) => format!("did you mean \"{meant}\"?"),
                None => format!("the packs are {}; name another by the path of its .wasm file", known.join(", ")),
            };
            return Err(Failure::error(format!("there is no pack called \"{name}\"")).help(help));
        };
        let pack = self.load_file(path, &entry.read(name, path)?)?;
        if pack.manifest.name != name {
            let own = &pack.manifest.name;
            let other = Failure::error(format!("{} calls itself \"{own}\", not \"{name}\"", path.display()));
            return Err(other.help(format!("rename [packs.{name}] to [packs.{own}] in stepwell.toml")));
        }
        Ok(pack)
    }
}

impl PackSource for Catalog {
    fn identify(&self, name: &str) -> String {
        if !is_path(name) {
            return name.to_lowercase();
        }
        let path = Path::new(name);
        let entry =
            self.entries.iter().find(|(_, entry)| entry.path.as_ref().is_some_and(|own| is_same_file(own, path)));
        entry
            .map_or_else(|| name.strip_prefix("./").filter(|rest| is_path(rest)).unwrap_or(name), |(name, _)| name)
            .to_owned()
    }

    fn load(&self, name: &str) -> Result<Box<dyn Pack>, Failure> {
        let path = Path::new(name);
        Ok(Box::new(if is_path(name) { self.load_file(path, &PackFile::read(path)?) } else { self.load_named(name) }?))
    }

    fn standard(&self) -> Vec<String> {
        self.bundled.iter().filter(|bundled| bundled.is_standard).map(|bundled| bundled.name.to_owned()).collect()
    }

    fn holds(&self, expression: &str, record: &Record, deadline: &Deadline) -> Result<bool, Failure> {
        stepwell_capabilities::script::holds(deadline, expression, record)
    }

    fn known(&self) -> Vec<String> {
        let own = self.entries.iter().filter(|(_, entry)| entry.path.is_some()).map(|(name, _)| name.clone());
        self.bundled.iter().map(|bundled| bundled.name.to_owned()).chain(own).collect()
    }
}

fn is_path(name: &str) -> bool {
    name.contains(['/', '\\']) || name.to_ascii_lowercase().ends_with(".wasm")
}

fn is_same_file(a: &Path, b: &Path) -> bool {
    a.canonicalize().is_ok_and(|a| b.canonicalize().is_ok_and(|b| a == b))
}
