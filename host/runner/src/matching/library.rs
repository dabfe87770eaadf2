//! Loads each pack once a run, and works out which are active together.

use std::collections::HashMap;
use std::ops::Deref;
use std::sync::{Arc, Mutex, PoisonError};

use stepwell_base::{Access, Authority, Deadline, Failure};
use stepwell_syntax::records::Record;

use super::Vocabulary;
use super::pattern::Pattern;
use crate::pack::{Pack, PackSource};

/// A pack with its patterns, which stay compiled for the whole run.
pub struct ActivePack {
    pub name: Arc<str>,
    pack: Box<dyn Pack>,
    pub(super) patterns: Vec<Pattern>,
}

impl ActivePack {
    fn new(pack: Box<dyn Pack>) -> Result<Self, Failure> {
        let name: Arc<str> = pack.manifest().name.as_str().into();
        let patterns = pack.manifest().steps.iter().map(|step| {
            if step.is_regex {
                return Ok(Pattern::regex(&step.pattern));
            }
            Pattern::expression(&step.pattern).map_err(|why| {
                Failure::error(format!("the pack \"{name}\" declares a broken pattern: {}", step.pattern)).note(why)
            })
        });
        let patterns = patterns.collect::<Result<_, _>>()?;
        Ok(Self { name, pack, patterns })
    }

    pub fn is_wrapper(&self, step: usize) -> bool {
        self.patterns.get(step).is_some_and(Pattern::is_wrapper)
    }
}

impl Deref for ActivePack {
    type Target = dyn Pack;

    fn deref(&self) -> &Self::Target {
        &*self.pack
    }
}

type Loaded = Result<Arc<ActivePack>, Failure>;

/// Clones share what is loaded.
#[derive(Clone)]
pub struct Library {
    source: Arc<dyn PackSource>,
    loaded: Arc<Mutex<HashMap<String, Loaded>>>,
}

impl Library {
    pub fn new(source: impl PackSource + 'static) -> Self {
        Self { source: Arc::new(source), loaded: Arc::default() }
    }

    pub fn load(&self, name: &str) -> Result<Arc<ActivePack>, Failure> {
        let mut loaded = self.loaded.lock().unwrap_or_else(PoisonError::into_inner);
        let load = |name: &String| Ok(Arc::new(ActivePack::new(self.source.load(name)?)?));
        loaded.entry(self.source.identify(name)).or_insert_with_key(load).clone()
    }

    /// Every pack that can be named and loads.
    pub fn known(&self) -> Vec<Arc<ActivePack>> {
        self.source.known().iter().filter_map(|name| self.load(name).ok()).collect()
    }

    /// The named packs, all that they require, and unless there is a dialect among them, the standard ones.
    pub fn vocabulary(&self, names: &[String]) -> Result<Vocabulary, Failure> {
        let mut packs = Vec::new();
        names.iter().try_for_each(|name| self.activate(name, &mut packs))?;
        if !packs.iter().any(|pack| pack.is_dialect()) {
            self.source.standard().iter().try_for_each(|name| self.activate(name, &mut packs))?;
        }
        Ok(Vocabulary::new(packs))
    }

    pub(crate) fn holds(&self, expression: &str, record: &Record, deadline: &Deadline) -> Result<bool, Failure> {
        self.source.holds(expression, record, deadline)
    }

    fn activate(&self, name: &str, packs: &mut Vec<Arc<ActivePack>>) -> Result<(), Failure> {
        // A pack that was named by its path also answers to its name.
        if packs.iter().any(|active| *active.name == *name) {
            return Ok(());
        }
        let pack = self.load(name)?;
        if let Some(active) = packs.iter().find(|active| active.name == pack.name) {
            if Arc::ptr_eq(active, &pack) {
                return Ok(());
            }
            let clash = Failure::error(format!("two different packs are called \"{}\"", pack.name));
            return Err(clash.help("use one of them, or give one another name"));
        }
        if pack.is_dialect() {
            Authority::default().through(pack.grants()).check(&Access::Dialect)?;
        }
        packs.push(pack.clone());
        pack.manifest().requires.iter().try_for_each(|required| {
            let why = || format!("the pack \"{}\" requires \"{required}\"", pack.name);
            self.activate(required, packs).map_err(|failure| failure.note(why()))
        })
    }
}
