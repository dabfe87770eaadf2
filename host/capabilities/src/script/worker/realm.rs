//! The worker's one realm, and what it takes to hand it clean to the next scenario.

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};
use std::path::Path;

use boa_engine::object::builtins::JsWeakMap;
use boa_engine::property::{PropertyDescriptor, PropertyKey};
use boa_engine::{Context, JsObject, JsResult, JsString, JsValue, NativeFunction, Script, Source, js_string};

use super::super::source;
use super::super::wire::{Handle, Thrown};
use super::{names, running};

const MAX_CALL_DEPTH: usize = 4000;
const MAX_STACK_SLOTS: usize = 1 << 20;
/// Boa never forgets a name or literal that it has parsed, so after this much code a realm is replaced.
const MAX_CODE_BYTES: usize = 4 << 20;
const MAX_KEPT_SCRIPTS: usize = 2000;
/// What compiling anything at all is taken to cost.
const SCRIPT_BYTES: usize = 200;

thread_local! {
    static MEMORY: RefCell<Memory> = RefCell::default();
    static LIBRARY: RefCell<Library> = RefCell::default();
}

/// What lasts for a scenario.
#[derive(Default)]
pub(super) struct Memory {
    pub home: u64,
    pub lent: HashMap<Handle, JsObject>,
    pub handles_made: u64,
    /// Behind `Math.random`, from its first use on.
    pub dice: Option<fastrand::Rng>,
    /// Functions and instances that have crossed, each with its seal and source, and the other way round.
    pub seals: HashMap<JsObject, (String, String)>,
    pub sealed: HashMap<String, JsObject>,
    /// For an object made from JSON, how its numbers were written where a double would forget that.
    pub spellings: Option<JsWeakMap>,
    /// The built-in names that scripts read, whose objects they may thus have changed.
    pub touched: HashSet<JsString>,
    /// A script may have reached built-in objects without naming them.
    pub touched_any: bool,
}

/// What lasts as long as the realm.
#[derive(Default)]
pub(super) struct Library {
    pub is_live: bool,
    pub secret: u64,
    /// The functions that `base.js` gives the worker.
    pub helpers: Option<JsObject>,
    scripts: HashMap<(String, Option<String>), Script>,
    code_bytes: usize,
}

/// `work` must not run any script.
pub(super) fn memory<T>(work: impl FnOnce(&mut Memory) -> T) -> T {
    MEMORY.with_borrow_mut(work)
}

pub(super) fn library<T>(work: impl FnOnce(&mut Library) -> T) -> T {
    LIBRARY.with_borrow_mut(work)
}

pub(super) fn helper(name: JsString, arguments: &[JsValue], context: &mut Context) -> JsResult<JsValue> {
    let helpers = library(|library| library.helpers.clone()).unwrap_or_else(JsObject::with_null_proto);
    let found = helpers.get(name, context)?;
    match found.as_callable() {
        Some(function) => function.call(&JsValue::undefined(), arguments, context),
        None => Ok(found),
    }
}

/// Runs code, which is compiled only the first time.
pub(super) fn evaluate(code: &str, origin: Option<&str>, context: &mut Context) -> JsResult<JsValue> {
    if ["__proto__", "constructor", "PrototypeOf"].iter().any(|way| code.contains(way)) {
        memory(|memory| memory.touched_any = true);
    }
    let key = (code.to_owned(), origin.map(str::to_owned));
    if let Some(script) = library(|library| library.scripts.get(&key).cloned()) {
        return script.evaluate(context);
    }
    // At the top level such a declaration would last as long as the realm, and could not run twice.
    let is_lexical = source::mentions(code, &["let", "const", "class"]);
    let text = if is_lexical { format!("{{{code}\n}}") } else { code.to_owned() };
    let script = Script::parse(Source::from_reader(text.as_bytes(), origin.map(Path::new)), None, context)?;
    library(|library| {
        if library.scripts.len() >= MAX_KEPT_SCRIPTS {
            library.scripts.clear();
        }
        library.code_bytes += code.len() + SCRIPT_BYTES;
        library.scripts.insert(key, script.clone());
    });
    script.evaluate(context)
}

pub(super) struct Realm {
    pub context: Context,
    /// Each built-in object, and its prototype, as they were before any scenario.
    pristine: HashMap<JsString, Vec<Snapshot>>,
}

struct Snapshot(JsObject, Vec<(PropertyKey, PropertyDescriptor)>);

impl Realm {
    pub fn open(prelude: Option<&str>, secret: u64) -> Result<Self, Thrown> {
        library(|library| *library = Library { is_live: prelude.is_some(), secret, ..Library::default() });
        let mut context = Context::default();
        context.runtime_limits_mut().set_recursion_limit(MAX_CALL_DEPTH);
        context.runtime_limits_mut().set_stack_size_limit(MAX_STACK_SLOTS);
        match furnish(prelude, &mut context) {
            Ok(pristine) => Ok(Self { context, pristine }),
            Err(error) => Err(running::describe(error, &mut context)),
        }
    }

    /// Forgets the scenario. False if the realm is unfit for another.
    pub fn reset(&mut self) -> bool {
        let Memory { touched, touched_any, .. } = MEMORY.take();
        let suspects = self.pristine.iter().filter(|(name, _)| touched_any || touched.contains(name));
        let mut snapshots = suspects.flat_map(|(_, snapshots)| snapshots);
        library(|library| library.code_bytes <= MAX_CODE_BYTES)
            && names::is_intact(&mut self.context)
            && snapshots.all(|snapshot| snapshot.holds(&mut self.context))
    }
}

fn furnish(prelude: Option<&str>, context: &mut Context) -> JsResult<HashMap<JsString, Vec<Snapshot>>> {
    let natives = [running::call, running::log, running::variable_names, running::random];
    let natives = natives.map(|native| NativeFunction::from_fn_ptr(native).to_js_function(context.realm()).into());
    let base = context.eval(Source::from_bytes(include_str!("base.js")))?;
    let helpers = base.as_callable().map(|base| base.call(&JsValue::undefined(), &natives, context)).transpose()?;
    library(|library| library.helpers = helpers.and_then(JsValue::into_object));
    if let Some(prelude) = prelude {
        context.eval(Source::from_bytes(&format!("{{{prelude}\n}}")))?;
    }
    let mut pristine = HashMap::new();
    for (name, object) in names::install(context)? {
        let prototype = object.get(js_string!("prototype"), context)?.into_object();
        let snapshots = std::iter::once(object).chain(prototype).map(|object| Snapshot::of(object, context));
        pristine.insert(name, snapshots.collect::<JsResult<_>>()?);
    }
    Ok(pristine)
}

impl Snapshot {
    fn of(object: JsObject, context: &mut Context) -> JsResult<Self> {
        let keys = object.own_property_keys(context)?;
        let described = |key: PropertyKey| object.borrow().properties().get(&key).map(|property| (key, property));
        let properties = keys.into_iter().filter_map(described).collect();
        Ok(Self(object, properties))
    }

    fn holds(&self, context: &mut Context) -> bool {
        let same = |a: Option<&JsValue>, b: Option<&JsValue>| match (a, b) {
            (Some(a), Some(b)) => JsValue::same_value(a, b),
            (a, b) => a.is_none() && b.is_none(),
        };
        let unchanged = |((key, was), (key_now, is)): (&(_, PropertyDescriptor), &(_, PropertyDescriptor))| {
            key == key_now
                && same(was.value(), is.value())
                && same(was.get(), is.get())
                && was.configurable() == is.configurable()
        };
        let Ok(now) = Self::of(self.0.clone(), context) else { return false };
        now.1.len() == self.1.len() && self.1.iter().zip(&now.1).all(unchanged)
    }
}
