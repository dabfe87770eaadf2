//! Turns JavaScript values into what the job can hold.

use base64::prelude::{BASE64_STANDARD, Engine};
use boa_engine::object::builtins::{JsArray, JsTypedArray, JsUint8Array, JsWeakMap};
use boa_engine::property::PropertyKey;
use boa_engine::{Context, JsNativeError, JsObject, JsResult, JsValue, JsVariant, js_string};
use stepwell_base::Json;

use super::super::source;
use super::super::wire::{Content, Parcel, Seal};
use super::names;
use super::realm::{self, library, memory};

/// A little less than the job's JSON parser takes.
const MAX_DEPTH: usize = 120;

pub(super) fn copy(value: &JsValue, context: &mut Context) -> JsResult<Parcel> {
    let content = if value.is_undefined() {
        None
    } else if let Some(text) = value.as_string() {
        Some(Content::Text(text.to_std_string_lossy()))
    } else if let Some(bytes) = value.as_object().map(|object| bytes(object, context)).transpose()?.flatten() {
        Some(Content::Bytes(bytes))
    } else {
        let own_form = realm::helper(js_string!("crossing"), &[], context)?.to_property_key(context)?;
        let (is_live, spellings) = (library(|library| library.is_live), memory(|memory| memory.spellings.clone()));
        let mut writer = Writer { text: String::new(), within: Vec::new(), is_live, spellings, own_form, context };
        writer.value(value)?;
        let string = writer.text.starts_with('"').then(|| serde_json::from_str(&writer.text).ok()).flatten();
        Some(string.map_or(Content::Json(writer.text), Content::Text))
    };
    Ok(Parcel { content, handle: None })
}

/// A copy for a variable, with a handle by which the object itself comes back.
pub(super) fn lent(value: &JsValue, context: &mut Context) -> JsResult<Parcel> {
    let mut parcel = copy(value, context)?;
    parcel.handle = value.as_object().map(|object| {
        memory(|memory| {
            memory.handles_made += 1;
            memory.lent.insert(2 * memory.handles_made + 1, object);
            2 * memory.handles_made + 1
        })
    });
    Ok(parcel)
}

pub(super) fn remember(object: &JsObject, seal: String, source: String) {
    memory(|memory| {
        memory.sealed.insert(seal.clone(), object.clone());
        memory.seals.insert(object.clone(), (seal, source));
    });
}

fn bytes(object: JsObject, context: &mut Context) -> JsResult<Option<Vec<u8>>> {
    if object.is_ordinary() || object.is_array() || JsTypedArray::from_object(object.clone()).is_err() {
        return Ok(None);
    }
    let view = realm::helper(js_string!("bytes"), &[object.into()], context)?;
    view.into_object().map(|view| JsUint8Array::from_object(view)?.to_vec(context)).transpose()
}

struct Writer<'a> {
    text: String,
    /// The objects that enclose the one being written.
    within: Vec<JsObject>,
    is_live: bool,
    spellings: Option<JsWeakMap>,
    /// The key of the method by which an object chooses how it crosses.
    own_form: PropertyKey,
    context: &'a mut Context,
}

impl Writer<'_> {
    fn value(&mut self, value: &JsValue) -> JsResult<()> {
        match value.variant() {
            JsVariant::Null | JsVariant::Undefined => self.text.push_str("null"),
            JsVariant::String(text) => self.string(text.to_std_string_lossy()),
            JsVariant::Symbol(symbol) => self.string(symbol.descriptive_string().to_std_string_lossy()),
            JsVariant::Object(object) => {
                let refuse = |why: &'static str| Err(JsNativeError::typ().with_message(why).into());
                if self.within.contains(&object) {
                    return refuse("a value that contains itself cannot leave the script");
                }
                if self.within.len() >= MAX_DEPTH {
                    return refuse("a value is nested too deeply to leave the script");
                }
                self.within.push(object.clone());
                self.object(object)?;
                self.within.pop();
            }
            _ => {
                let text = value.to_string(self.context)?.to_std_string_lossy();
                // JSON has no such numbers, and null in their place could pass a check.
                if value.as_number().is_some_and(|number| !number.is_finite()) {
                    self.string(text);
                } else {
                    self.text.push_str(&text);
                }
            }
        }
        Ok(())
    }

    fn string(&mut self, text: String) {
        self.text.push_str(&Json::String(text).to_string());
    }

    fn object(&mut self, object: JsObject) -> JsResult<()> {
        if let Some(method) = object.get(self.own_form.clone(), self.context)?.as_callable() {
            let form = method.call(&object.into(), &[], self.context)?;
            return self.value(&form);
        }
        if object.is_array() {
            return self.array(object);
        }
        // What `JSON.rawJSON` makes of a number, which may have more digits than a double.
        if object.prototype().is_none()
            && let Some(raw) = object.get(js_string!("rawJSON"), self.context)?.as_string()
            && let Ok(number) = raw.to_std_string_lossy().parse::<serde_json::Number>()
        {
            self.text.push_str(number.as_str());
            return Ok(());
        }
        let plain = self.context.intrinsics().constructors().object().prototype();
        if object.is_ordinary() && object.prototype().is_none_or(|prototype| prototype == plain) {
            return self.members(&object);
        }
        if let Some(bytes) = bytes(object.clone(), self.context)? {
            self.text.push_str(&format!(r#"{{"$bytes":"{}"}}"#, BASE64_STANDARD.encode(bytes)));
            return Ok(());
        }
        let form = realm::helper(js_string!("simplify"), &[object.clone().into()], self.context)?;
        if !self.is_live {
            return self.value(&form);
        }
        let source = form.as_string().filter(|_| object.is_callable()).map(|source| source.to_std_string_lossy());
        let (seal, source) = seal(&object, source.unwrap_or_default());
        if object.is_callable() {
            self.text.push_str(r#"{"$function":"#);
            self.string(source);
        } else {
            self.text.push_str(r#"{"$object":"#);
            self.value(&form)?;
        }
        self.text.push_str(&format!(r#","seal":"{seal}"}}"#));
        Ok(())
    }

    fn array(&mut self, object: JsObject) -> JsResult<()> {
        let spellings = self.spellings_of(&object)?;
        self.text.push('[');
        for index in 0..JsArray::from_object(object.clone())?.length(self.context)? {
            if index > 0 {
                self.text.push(',');
            }
            let item = object.get(index, self.context)?;
            self.member(index.into(), &item, spellings.as_ref())?;
        }
        self.text.push(']');
        Ok(())
    }

    fn members(&mut self, object: &JsObject) -> JsResult<()> {
        let spellings = self.spellings_of(object)?;
        self.text.push('{');
        for key in object.own_property_keys(self.context)? {
            let name = match &key {
                PropertyKey::String(name) => name.to_std_string_lossy(),
                PropertyKey::Index(index) => index.get().to_string(),
                PropertyKey::Symbol(_) => continue,
            };
            if object.borrow().properties().get(&key).and_then(|property| property.enumerable()) != Some(true) {
                continue;
            }
            let member = object.get(key.clone(), self.context)?;
            if member.is_undefined() && !self.is_live {
                continue;
            }
            if !self.text.ends_with('{') {
                self.text.push(',');
            }
            self.string(name);
            self.text.push(':');
            self.member(key, &member, spellings.as_ref())?;
        }
        self.text.push('}');
        Ok(())
    }

    fn spellings_of(&mut self, object: &JsObject) -> JsResult<Option<JsObject>> {
        let Some(all) = &self.spellings else { return Ok(None) };
        Ok(all.get(object, self.context)?.into_object())
    }

    fn member(&mut self, key: PropertyKey, value: &JsValue, spellings: Option<&JsObject>) -> JsResult<()> {
        if let (Some(spellings), Some(number)) = (spellings, value.as_number())
            && let Some(spelling) = spellings.get(key, self.context)?.as_string()
            && spelling.to_std_string_lossy().parse() == Ok(number)
        {
            self.text.push_str(&spelling.to_std_string_lossy());
            return Ok(());
        }
        self.value(value)
    }
}

/// The seal and source of a function or instance, which it keeps from its first crossing on.
fn seal(object: &JsObject, source: String) -> (String, String) {
    if let Some(known) = memory(|memory| memory.seals.get(object).cloned()) {
        return known;
    }
    let stands_alone = object.is_callable() && names::with_code(|code| source::stands_alone(&source, code));
    let seal = memory(|memory| Seal { home: memory.home, number: memory.seals.len() as u64, stands_alone });
    let seal = seal.text(library(|library| library.secret), &source);
    remember(object, seal.clone(), source.clone());
    (seal, source)
}
