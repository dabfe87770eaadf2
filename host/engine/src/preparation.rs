//! What the build does with a bundled pack, so that a run need not: compile it, and have it describe itself.

use serde_json::{Value as Json, json};
use wasmtime::component::{Component, Linker, Val};
use wasmtime::{Engine, Result, Store, bail, format_err};

use crate::config;

pub struct Prepared {
    /// For any processor of the target, whatever this machine's can do.
    pub native: Vec<u8>,
    /// What its `describe` gives, as the JSON that serde reads into the bindings' types.
    pub manifest: String,
    pub is_dialect: bool,
}

/// `host` and `target` are the triples of this machine and of the binary.
pub fn prepare(bytes: &[u8], host: &str, target: &str) -> Result<Prepared> {
    let engine_for = |triple| Engine::new(config().target(triple)?);
    let engine = engine_for(host)?;
    let component = Component::from_binary(&engine, bytes)?;
    let native =
        if host == target { component.serialize()? } else { engine_for(target)?.precompile_component(bytes)? };

    let shape = component.component_type();
    let export = |prefix| shape.exports(&engine).map(|(name, _)| name).find(|name| name.starts_with(prefix));
    let guest = export("stepwell:pack/guest@").and_then(|guest| component.get_export_index(None, guest));
    let describe = component.get_export_index(guest.as_ref(), "describe");

    let (mut linker, mut store) = (Linker::new(&engine), Store::new(&engine, ()));
    linker.define_unknown_imports_as_traps(&component)?;
    store.set_epoch_deadline(1);
    let instance = linker.instantiate(&mut store, &component)?;
    let describe = describe.and_then(|describe| instance.get_func(&mut store, describe));
    let mut manifest = [Val::Bool(false)];
    describe.ok_or_else(|| format_err!("it is not a pack"))?.call(&mut store, &[], &mut manifest)?;
    let is_dialect = export("stepwell:pack/dialect@").is_some();
    Ok(Prepared { native, manifest: to_json(&manifest[0])?.to_string(), is_dialect })
}

fn to_json(value: &Val) -> Result<Json> {
    Ok(match value {
        Val::Bool(truth) => json!(truth),
        Val::String(text) => json!(text),
        Val::Option(None) => Json::Null,
        Val::Option(Some(inner)) => to_json(inner)?,
        Val::List(items) => items.iter().map(to_json).collect::<Result<_>>()?,
        // Serde takes a record's fields in their order too, which is quicker to read.
        Val::Record(fields) => fields.iter().map(|(_, field)| to_json(field)).collect::<Result<_>>()?,
        Val::Enum(case) => json!(rust_name(case)),
        Val::Variant(case, Some(inner)) => json!({ rust_name(case): to_json(inner)? }),
        other => bail!("a manifest is not expected to hold {other:?}"),
    })
}

fn rust_name(case: &str) -> String {
    case.split('-').flat_map(|word| [word[..1].to_uppercase(), word[1..].to_owned()]).collect()
}
