//! Runs one program, and the functions by which it reaches its job.

use boa_engine::builtins::promise::PromiseState;
use boa_engine::error::EngineError;
use boa_engine::{Context, JsArgs, JsError, JsNativeError, JsResult, JsValue};

use super::super::wire::{Answer, Changes, Handle, Report, Run, Thrown};
use super::realm::{self, library, memory};
use super::{ask, export, import, names};

const TRACE_LINES: usize = 8;

pub(super) fn run(run: Run, context: &mut Context) -> Report {
    memory(|memory| memory.home = run.home);
    let value =
        names::enter(run, context).and_then(|(code, origin)| realm::evaluate(&code, origin.as_deref(), context));
    let settled = if names::is_outermost() { context.run_jobs() } else { Ok(()) };
    let result = value.and_then(|value| settled.and(awaited(value))).and_then(|value| export::copy(&value, context));
    let result = result.map_err(|error| describe(error, context));
    let report = match names::changes(context) {
        Ok(changes) => Report::Done(changes, result),
        Err(error) => Report::Done(Changes::new(), Err(describe(error, context))),
    };
    names::leave();
    report
}

pub(super) fn export(handle: Handle, context: &mut Context) -> Report {
    let object = memory(|memory| memory.lent.get(&handle).cloned());
    let parcel = export::lent(&object.map(JsValue::from).unwrap_or_default(), context);
    Report::Done(Changes::new(), parcel.map_err(|error| describe(error, context)))
}

fn awaited(value: JsValue) -> JsResult<JsValue> {
    match value.as_promise().map(|promise| promise.state()) {
        None => Ok(value),
        Some(PromiseState::Fulfilled(value)) => Ok(value),
        Some(PromiseState::Rejected(reason)) => Err(JsError::from_opaque(reason)),
        Some(PromiseState::Pending) => Err(JsNativeError::error().with_message("its promise is never settled").into()),
    }
}

pub(super) fn describe(error: JsError, context: &mut Context) -> Thrown {
    let is_too_deep = matches!(error.as_engine(), Some(EngineError::RuntimeLimit(_)));
    let shown = error.to_string();
    let places = shown.lines().filter_map(|line| line.strip_prefix("    at "));
    let in_files = places.filter(|place| !place.contains("(unknown at") && !place.contains("(native"));
    let trace = in_files.take(TRACE_LINES).map(|place| format!("at {place}")).collect();
    let text = error.into_opaque(context).and_then(|value| realm::helper("show".into(), &[value], context));
    let text = text.ok().and_then(|text| text.as_string()).map_or(shown, |text| text.to_std_string_lossy());
    Thrown { text, trace, is_too_deep }
}

/// `stepwell.call(name, value)`
pub(super) fn call(_: &JsValue, arguments: &[JsValue], context: &mut Context) -> JsResult<JsValue> {
    if !library(|library| library.is_live) {
        return Err(JsNativeError::typ().with_message("this script cannot call its pack").into());
    }
    let function = arguments.get_or_undefined(0).to_string(context)?.to_std_string_lossy();
    let argument = export::copy(arguments.get_or_undefined(1), context)?;
    let answer = ask(&Report::Call(names::changes(context)?, function, argument), context)?;
    Ok(names::returned(answer, context)?.unwrap_or_default())
}

pub(super) fn log(_: &JsValue, arguments: &[JsValue], context: &mut Context) -> JsResult<JsValue> {
    let line = arguments.get_or_undefined(0).to_string(context)?.to_std_string_lossy();
    ask(&Report::Log(line), context).map(|_| JsValue::undefined())
}

pub(super) fn variable_names(_: &JsValue, _: &[JsValue], context: &mut Context) -> JsResult<JsValue> {
    match ask(&Report::Names, context)? {
        Answer::Value(parcel) => Ok(import::parcel(parcel, context)?.unwrap_or_default()),
        _ => Ok(JsValue::undefined()),
    }
}

/// `Math.random()`
pub(super) fn random(_: &JsValue, _: &[JsValue], context: &mut Context) -> JsResult<JsValue> {
    if memory(|memory| memory.dice.is_none())
        && let Answer::Seed(seed) = ask(&Report::Seed, context)?
    {
        memory(|memory| memory.dice = Some(fastrand::Rng::with_seed(seed)));
    }
    Ok(memory(|memory| memory.dice.get_or_insert_default().f64()).into())
}
