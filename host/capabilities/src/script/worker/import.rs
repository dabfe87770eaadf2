//! Makes JavaScript values of what the job sends.

use base64::prelude::{BASE64_STANDARD, Engine};
use boa_engine::object::builtins::{JsArray, JsArrayBuffer, JsUint8Array, JsWeakMap};
use boa_engine::object::{ObjectInitializer, builtins::AlignedVec};
use boa_engine::{Context, JsBigInt, JsError, JsObject, JsResult, JsString, JsValue, NativeFunction};
use serde_json::{Map, Number};
use stepwell_base::Json;

use super::super::wire::{Content, Parcel, Report, Seal};
use super::realm::{self, library, memory};
use super::{ask, export, names};

const MAX_SAFE_INTEGER: f64 = 9_007_199_254_740_991.0;

/// `None` for a variable that does not exist.
pub(super) fn parcel(parcel: Parcel, context: &mut Context) -> JsResult<Option<JsValue>> {
    let value = match parcel.content {
        None => return Ok(memory(|memory| memory.lent.get(&parcel.handle?).cloned()).map(JsValue::from)),
        Some(Content::Text(text)) => JsString::from(text).into(),
        Some(Content::Bytes(content)) => bytes(&content, context)?,
        Some(Content::Json(text)) => json(&serde_json::from_str(&text).map_err(JsError::from_rust)?, context)?,
    };
    if let (Some(handle), Some(object)) = (parcel.handle, value.as_object()) {
        memory(|memory| memory.lent.insert(handle, object));
    }
    Ok(Some(value))
}

fn bytes(content: &[u8], context: &mut Context) -> JsResult<JsValue> {
    let buffer = JsArrayBuffer::from_byte_block(AlignedVec::from_slice(0, content), context)?;
    Ok(JsUint8Array::from_array_buffer(buffer, context)?.into())
}

fn json(value: &Json, context: &mut Context) -> JsResult<JsValue> {
    Ok(match value {
        Json::Null => JsValue::null(),
        Json::Bool(truth) => (*truth).into(),
        Json::Number(digits) => number(digits),
        Json::String(text) => JsString::from(text.as_str()).into(),
        Json::Array(items) => {
            let values = items.iter().map(|item| json(item, context)).collect::<JsResult<Vec<_>>>()?;
            let array: JsObject = JsArray::from_iter(values, context).into();
            keep_spellings(&array, items.iter().enumerate(), context)?;
            array.into()
        }
        Json::Object(members) => match revived(members, context)? {
            Some(value) => value,
            None => {
                let object = ObjectInitializer::new(context).build();
                for (key, member) in members {
                    object.create_data_property(JsString::from(key.as_str()), json(member, context)?, context)?;
                }
                keep_spellings(&object, members.iter(), context)?;
                object.into()
            }
        },
    })
}

/// An integer that a double cannot hold becomes a `BigInt`.
fn number(digits: &Number) -> JsValue {
    let text = digits.as_str();
    let double = text.parse::<f64>().unwrap_or(f64::NAN);
    let exact = || (double.abs() > MAX_SAFE_INTEGER).then(|| JsBigInt::from_string(text)).flatten();
    match text.parse::<i32>() {
        Ok(small) => small.into(),
        Err(_) => exact().map_or(double.into(), JsValue::from),
    }
}

/// Remembers numbers such as `7.50`, so that they leave as they came unless a script changes them.
fn keep_spellings<'a>(
    object: &JsObject,
    members: impl Iterator<Item = (impl ToString, &'a Json)>,
    context: &mut Context,
) -> JsResult<()> {
    let mut spellings = None;
    for (key, member) in members {
        let Some(text) = member.as_number().map(Number::as_str) else { continue };
        if text.contains(['e', 'E']) || (text.contains('.') && (text.ends_with('0') || text.len() > 15)) {
            let spellings = spellings.get_or_insert_with(JsObject::with_null_proto);
            spellings.create_data_property(JsString::from(key.to_string()), JsString::from(text), context)?;
        }
    }
    let Some(spellings) = spellings else { return Ok(()) };
    let all = memory(|memory| memory.spellings.get_or_insert_with(|| JsWeakMap::new(context)).clone());
    all.set(object, spellings.into(), context).map(drop)
}

/// What an object such as `{"$bytes": ...}` stands for.
fn revived(members: &Map<String, Json>, context: &mut Context) -> JsResult<Option<JsValue>> {
    let Some((tag, content)) = members.iter().next().filter(|(tag, _)| tag.starts_with('$')) else { return Ok(None) };
    let seal = members.get("seal").and_then(Json::as_str);
    match (tag.as_str(), content.as_str(), seal, members.len()) {
        ("$bytes", Some(text), _, 1) => BASE64_STANDARD.decode(text).ok().map(|all| bytes(&all, context)).transpose(),
        ("$function", Some(source), Some(seal), 2) => function(source, seal, context),
        ("$object", _, Some(seal), 2) if checked(seal, "").is_some() => match sealed(seal) {
            Some(instance) => Ok(Some(instance)),
            None => json(content, context).map(Some),
        },
        (_, _, _, 1) => {
            let reviver = realm::helper("reviver".into(), &[JsString::from(tag.as_str()).into()], context)?;
            let Some(reviver) = reviver.as_callable() else { return Ok(None) };
            reviver.call(&JsValue::undefined(), &[json(content, context)?], context).map(Some)
        }
        _ => Ok(None),
    }
}

fn checked(text: &str, source: &str) -> Option<Seal> {
    Seal::parse(text).filter(|seal| seal.text(library(|library| library.secret), source) == text)
}

fn sealed(seal: &str) -> Option<JsValue> {
    memory(|memory| memory.sealed.get(seal).cloned()).map(JsValue::from)
}

fn function(source: &str, text: &str, context: &mut Context) -> JsResult<Option<JsValue>> {
    let Some(seal) = checked(text, source) else { return Ok(None) };
    if let Some(function) = sealed(text) {
        return Ok(Some(function));
    }
    let function = if seal.stands_alone {
        compile(source, context)?
    } else {
        let captures = (seal.home, source.to_owned(), text.to_owned());
        let remote = NativeFunction::from_copy_closure_with_captures(invoke, captures);
        remote.to_js_function(context.realm()).into()
    };
    export::remember(&function, text.to_owned(), source.to_owned());
    Ok(Some(function.into()))
}

fn compile(source: &str, context: &mut Context) -> JsResult<JsObject> {
    let as_method = |context: &mut Context| {
        let holder = realm::evaluate(&format!("({{{source}\n}})"), None, context)?;
        realm::helper("onlyMember".into(), &[holder], context)
    };
    realm::evaluate(&format!("({source}\n)"), None, context).or_else(|_| as_method(context))?.to_object(context)
}

/// Calls a closure where it lives or, if that context has ended, what its source alone gives.
fn invoke(
    this: &JsValue,
    arguments: &[JsValue],
    (home, source, seal): &(u64, String, String),
    context: &mut Context,
) -> JsResult<JsValue> {
    let this = if this.as_object() == Some(context.global_object()) { JsValue::undefined() } else { this.clone() };
    let list = JsArray::from_iter(arguments.iter().cloned(), context).into();
    let call = JsArray::from_iter([sealed(seal).unwrap_or_default(), this.clone(), list], context).into();
    let call = export::copy(&call, context)?;
    let answer = ask(&Report::Invoke(names::changes(context)?, *home, call), context)?;
    match names::returned(answer, context)? {
        Some(value) => Ok(value),
        None => compile(source, context)?.call(&this, arguments, context),
    }
}
