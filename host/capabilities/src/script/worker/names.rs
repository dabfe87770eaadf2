//! Global names. The global object is kept empty, and its prototype looks in locals, variables and built-ins.

use std::cell::RefCell;
use std::collections::HashMap;

use boa_engine::object::builtins::JsProxy;
use boa_engine::property::{PropertyDescriptor, PropertyKey};
use boa_engine::{Context, JsArgs, JsObject, JsResult, JsString, JsValue};

use super::super::wire::{Answer, Changes, Parcel, Report, Run};
use super::realm::{library, memory};
use super::{ask, export, import};

/// The properties that stay on the global object.
const FIXED: [&str; 4] = ["undefined", "NaN", "Infinity", "globalThis"];

thread_local! {
    static NAMES: RefCell<Names> = RefCell::default();
}

#[derive(Default)]
struct Names {
    built_in: HashMap<JsString, JsValue>,
    lookup: Option<JsObject>,
    /// One for each program in progress, the innermost last.
    frames: Vec<Frame>,
}

#[derive(Default)]
struct Frame {
    code: String,
    locals: HashMap<JsString, JsValue>,
    /// The variables read or assigned so far. `None` is one that does not exist.
    known: HashMap<JsString, Option<JsValue>>,
    assigned: Vec<JsString>,
    shadowed: Vec<String>,
}

fn frame<T: Default>(work: impl FnOnce(&mut Frame) -> T) -> T {
    NAMES.with_borrow_mut(|names| names.frames.last_mut().map(work).unwrap_or_default())
}

/// Moves the built-in names out of the global object, so that variables can hide them. Gives their objects.
pub(super) fn install(context: &mut Context) -> JsResult<Vec<(JsString, JsObject)>> {
    let built_in: HashMap<_, _> = take_globals(context)?.into_iter().collect();
    let objects = built_in.iter().filter_map(|(name, value)| Some((name.clone(), value.as_object()?))).collect();
    let lookup: JsObject =
        JsProxy::builder(JsObject::with_null_proto()).has(has).get(get).set(set).build(context)?.into();
    context.global_object().set_prototype(Some(lookup.clone()));
    NAMES.set(Names { built_in, lookup: Some(lookup), frames: Vec::new() });
    Ok(objects)
}

pub(super) fn built_in() -> Vec<String> {
    NAMES.with_borrow(|names| names.built_in.keys().map(JsString::to_std_string_lossy).collect())
}

/// Whether the global object still works as it was installed.
pub(super) fn is_intact(context: &mut Context) -> bool {
    let global = context.global_object();
    NAMES.with_borrow(|names| global.prototype() == names.lookup) && global.is_extensible(context).unwrap_or(false)
}

/// Starts a program, and gives back its code and origin. [`leave`] must follow, also after a failure.
pub(super) fn enter(run: Run, context: &mut Context) -> JsResult<(String, Option<String>)> {
    let Run { code, origin, locals, known, shadowed, .. } = run;
    NAMES.with_borrow_mut(|names| names.frames.push(Frame { code: code.clone(), shadowed, ..Frame::default() }));
    for (name, parcel) in locals {
        let value = import::parcel(parcel, context)?.unwrap_or_default();
        frame(|frame| frame.locals.insert(name.into(), value));
    }
    for (name, parcel) in known {
        let value = import::parcel(parcel, context)?;
        // Declaring a name that exists must not make it undefined.
        if let Some(value) = value.clone().filter(|_| code.contains(&format!("var {name}"))) {
            context.global_object().insert_property(JsString::from(name.as_str()), removable(value));
        }
        frame(|frame| frame.known.insert(name.into(), value));
    }
    Ok((code, origin))
}

pub(super) fn leave() {
    NAMES.with_borrow_mut(|names| names.frames.pop());
}

pub(super) fn is_outermost() -> bool {
    NAMES.with_borrow(|names| names.frames.len() == 1)
}

pub(super) fn with_code(work: impl FnOnce(&str) -> bool) -> bool {
    frame(|frame| work(&frame.code))
}

/// Turns what `var` and `function` declared into assignments, so that no other program finds them.
pub(super) fn gather(context: &mut Context) -> JsResult<()> {
    for (name, value) in take_globals(context)? {
        frame(|frame| {
            let was = frame.known.get(&name).and_then(Option::as_ref);
            if !value.is_undefined() && !was.is_some_and(|was| was.strict_equals(&value)) {
                frame.assign(name, value);
            } else if was.is_none() {
                frame.known.insert(name, Some(value));
            }
        });
    }
    Ok(())
}

/// The variables assigned since the last call, in a context where that counts.
pub(super) fn changes(context: &mut Context) -> JsResult<Changes> {
    gather(context)?;
    if !library(|library| library.is_live) {
        return Ok(Changes::new());
    }
    let change = |name: JsString| {
        let value = frame(|frame| frame.known.get(&name).cloned().flatten()).unwrap_or_default();
        Ok((name.to_std_string_lossy(), export::lent(&value, context)?))
    };
    frame(|frame| std::mem::take(&mut frame.assigned)).into_iter().map(change).collect()
}

/// The result of a call out of the worker, after which any variable may be different.
pub(super) fn returned(answer: Answer, context: &mut Context) -> JsResult<Option<JsValue>> {
    let Answer::Returned { value, shadowed } = answer else { return Ok(None) };
    frame(|frame| {
        frame.known.retain(|_, value| value.as_ref().is_some_and(JsValue::is_undefined));
        frame.shadowed = shadowed;
    });
    Ok(Some(import::parcel(value, context)?.unwrap_or_default()))
}

impl Frame {
    fn assign(&mut self, name: JsString, value: JsValue) {
        if let Some(local) = self.locals.get_mut(&name) {
            *local = value;
            return;
        }
        if !self.assigned.contains(&name) {
            self.assigned.push(name.clone());
        }
        self.known.insert(name, Some(value));
    }
}

fn removable(value: JsValue) -> PropertyDescriptor {
    PropertyDescriptor::builder().value(value).writable(true).enumerable(true).configurable(true).build()
}

fn take_globals(context: &mut Context) -> JsResult<Vec<(JsString, JsValue)>> {
    let global = context.global_object();
    let mut taken = Vec::new();
    for key in global.own_property_keys(context)? {
        if let PropertyKey::String(name) = &key
            && !FIXED.iter().any(|fixed| name == fixed)
        {
            taken.push((name.clone(), global.get(key.clone(), context)?));
            // What `var` declares cannot be deleted as it is.
            global.insert_property(key.clone(), removable(JsValue::undefined()));
            global.delete_property_or_throw(key, context)?;
        }
    }
    Ok(taken)
}

fn look_up(arguments: &[JsValue], context: &mut Context) -> JsResult<Option<JsValue>> {
    let Some(name) = arguments.get_or_undefined(1).as_string() else { return Ok(None) };
    let at_hand = NAMES.with_borrow(|names| {
        let frame = names.frames.last();
        let own = frame
            .and_then(|frame| frame.locals.get(&name).cloned().map(Some).or_else(|| frame.known.get(&name).cloned()));
        own.or_else(|| {
            let is_shadowed = frame.is_some_and(|frame| frame.shadowed.iter().any(|other| name == other.as_str()));
            let value = names.built_in.get(&name).filter(|_| !is_shadowed)?;
            memory(|memory| memory.touched.insert(name.clone()));
            Some(Some(value.clone()))
        })
    });
    if let Some(value) = at_hand {
        return Ok(value);
    }
    let parcel = match ask(&Report::Variable(name.to_std_string_lossy()), context)? {
        Answer::Value(parcel) => parcel,
        _ => Parcel::default(),
    };
    let value = import::parcel(parcel, context)?;
    frame(|frame| frame.known.insert(name, value.clone()));
    Ok(value)
}

fn has(_: &JsValue, arguments: &[JsValue], context: &mut Context) -> JsResult<JsValue> {
    Ok(look_up(arguments, context)?.is_some().into())
}

fn get(_: &JsValue, arguments: &[JsValue], context: &mut Context) -> JsResult<JsValue> {
    Ok(look_up(arguments, context)?.unwrap_or_default())
}

fn set(_: &JsValue, arguments: &[JsValue], _: &mut Context) -> JsResult<JsValue> {
    if let Some(name) = arguments.get_or_undefined(1).as_string() {
        frame(|frame| frame.assign(name, arguments.get_or_undefined(2).clone()));
    }
    Ok(true.into())
}
