//! Everything that lives for one scope, and is dropped when that scope ends.

use std::any::Any;
use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use stepwell_base::{Authority, Failure, Value};

use crate::ActivePack;

/// What one scope may hold in variables, settings and packs' state together.
const MAX_BYTES: usize = 512 << 20;
/// What an entry is taken to cost beside its name and content.
const ENTRY_BYTES: usize = 1024;
const MAX_LAYERS: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Scope {
    Scenario,
    Feature,
    Run,
}

impl Scope {
    /// Narrowest first.
    pub(crate) const ALL: [Self; 3] = [Self::Scenario, Self::Feature, Self::Run];
}

#[derive(Clone, Copy, Debug)]
pub struct Binding {
    pub scope: Scope,
    pub secret: bool,
}

#[derive(Clone)]
pub(crate) enum Variable {
    Value(Value),
    Lazy(Arc<Lazy>),
}

pub(crate) struct Lazy {
    pub pack: Arc<ActivePack>,
    pub function: String,
    pub argument: Value,
    /// Of the call that bound it, so that it gains and loses nothing by who reads it.
    pub authority: Authority,
    /// Present if it is computed only once.
    pub kept: Option<OnceLock<Value>>,
    pub secret: bool,
}

#[derive(Default)]
pub(crate) struct Store(Mutex<Contents>);

#[derive(Default)]
struct Contents {
    variables: Entries<Owned>,
    settings: Entries<String>,
    /// `None` hides what a wider scope holds.
    state: Entries<Option<Vec<u8>>>,
    resources: Vec<Arc<dyn Any + Send + Sync>>,
    bytes: usize,
    /// One for each `enter` that has not been left, the innermost last.
    layers: Vec<Layer>,
}

struct Layer {
    bound: Vec<String>,
    /// The variables to go back to, if it is isolated.
    outer: Option<Entries<Owned>>,
}

/// A variable, and the stranger that owns it if one does.
type Owned = (Variable, Option<Arc<str>>);

/// Each with the bytes that it is charged.
type Entries<T> = HashMap<String, (T, usize)>;

impl Store {
    fn contents(&self) -> MutexGuard<'_, Contents> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn variable(&self, name: &str) -> Option<Owned> {
        self.contents().variables.get(name).map(|(variable, _)| variable.clone())
    }

    pub fn set_variable(
        &self,
        name: &str,
        variable: Option<Variable>,
        binder: Option<Arc<str>>,
    ) -> Result<(), Failure> {
        let size = match &variable {
            Some(Variable::Value(value)) => value.as_bytes().len(),
            Some(Variable::Lazy(lazy)) => lazy.function.len() + lazy.argument.as_bytes().len(),
            None => 0,
        };
        let Contents { variables, bytes, layers, .. } = &mut *self.contents();
        let isolated = layers.iter().rposition(|layer| layer.outer.is_some()).unwrap_or_default();
        for Layer { bound, .. } in &mut layers[isolated..] {
            bound.retain(|other| other != name);
            bound.extend(variable.is_some().then(|| name.to_owned()));
        }
        replace(variables, bytes, name, variable.map(|variable| (variable, binder)), size)
    }

    /// Starts to note what is bound. If isolated, each value is replaced by a copy until `leave`.
    pub fn enter(&self, is_isolated: bool) -> Result<(), Failure> {
        let Contents { variables, layers, .. } = &mut *self.contents();
        if layers.len() >= MAX_LAYERS {
            return Err(Failure::error(format!("scenarios are nested more than {MAX_LAYERS} deep")));
        }
        layers.push(Layer { bound: Vec::new(), outer: is_isolated.then(|| variables.clone()) });
        for ((variable, _), _) in variables.values_mut().filter(|_| is_isolated) {
            if let Variable::Value(value) = variable {
                *value = value.copy_as(value.kind());
            }
        }
        Ok(())
    }

    pub fn bound(&self) -> Vec<String> {
        self.contents().layers.last().map(|layer| layer.bound.clone()).unwrap_or_default()
    }

    pub fn leave(&self) {
        let Contents { variables, bytes, layers, .. } = &mut *self.contents();
        if let Some(outer) = layers.pop().and_then(|layer| layer.outer) {
            let charged = |entries: &Entries<Owned>| entries.values().map(|(_, bytes)| bytes).sum::<usize>();
            *bytes = *bytes + charged(&outer) - charged(variables);
            *variables = outer;
        }
    }

    pub fn variable_names(&self) -> Vec<String> {
        self.contents().variables.keys().cloned().collect()
    }

    pub fn setting(&self, name: &str) -> Option<String> {
        self.contents().settings.get(name).map(|(value, _)| value.clone())
    }

    pub fn set_setting(&self, name: &str, value: Option<String>) -> Result<(), Failure> {
        let size = value.as_ref().map_or(0, String::len);
        let Contents { settings, bytes, .. } = &mut *self.contents();
        replace(settings, bytes, name, value, size)
    }

    pub fn setting_names(&self) -> Vec<String> {
        self.contents().settings.keys().cloned().collect()
    }

    pub fn state(&self, key: &str) -> Option<Option<Vec<u8>>> {
        self.contents().state.get(key).map(|(bytes, _)| bytes.clone())
    }

    pub fn set_state(&self, key: &str, value: Option<Vec<u8>>) -> Result<(), Failure> {
        let size = value.as_ref().map_or(0, Vec::len);
        let Contents { state, bytes, .. } = &mut *self.contents();
        replace(state, bytes, key, Some(value), size)
    }

    /// Ends the scope now, whoever still holds it.
    pub fn close(&self) {
        let contents = std::mem::take(&mut *self.contents());
        drop(contents);
    }

    /// The scope's one resource of this type, made on first use.
    pub fn resource<T: Default + Send + Sync + 'static>(&self) -> Arc<T> {
        let resources = &mut self.contents().resources;
        resources.iter().find_map(|resource| resource.clone().downcast().ok()).unwrap_or_else(|| {
            let made = Arc::new(T::default());
            resources.push(made.clone());
            made
        })
    }
}

impl Drop for Contents {
    /// A later resource may depend on an earlier one, as a connection does on its server.
    fn drop(&mut self) {
        while self.resources.pop().is_some() {}
    }
}

fn replace<T>(
    entries: &mut Entries<T>,
    total: &mut usize,
    name: &str,
    value: Option<T>,
    size: usize,
) -> Result<(), Failure> {
    let others = *total - entries.get(name).map_or(0, |(_, charged)| *charged);
    let Some(value) = value else {
        entries.remove(name);
        *total = others;
        return Ok(());
    };
    let charged = size + name.len() + ENTRY_BYTES;
    if others + charged > MAX_BYTES {
        let full = format!("variables and state would pass the limit of {} MiB for one scope", MAX_BYTES >> 20);
        return Err(Failure::error(full).help("keep fewer or smaller values, or bind the same names again"));
    }
    entries.insert(name.to_owned(), (value, charged));
    *total = others + charged;
    Ok(())
}
