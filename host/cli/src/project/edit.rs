//! Records a pack in `stepwell.toml`, keeping all else as the user wrote it.

use stepwell_base::Failure;
use stepwell_base::grants::Capability;
use stepwell_sandbox::PackEntry;
use stepwell_syntax::text::normalize_newlines;
use toml_edit::{Array, DocumentMut, Item, Table, TableLike, Value};

use super::FILE;

/// The text of the file with this pack's place, pin and grants, and with the pack in `uses` if it is to be used.
pub fn with_pack(name: &str, entry: &PackEntry, is_to_be_used: bool) -> Result<String, Failure> {
    let cannot = |why: String| Failure::error(format!("cannot change {FILE}: {why}"));
    let old = super::content()?.unwrap_or_default();
    let parsed = normalize_newlines(old.clone()).parse();
    let mut document: DocumentMut = parsed.map_err(|error: toml_edit::TomlError| cannot(error.to_string()))?;
    if is_to_be_used {
        add_to_uses(&mut document, name);
    }
    record(&mut document, name, entry).ok_or_else(|| cannot(format!("`packs.{name}` is not a table")))?;
    let new = document.to_string();
    Ok(if old.contains("\r\n") { new.replace('\n', "\r\n") } else { new })
}

fn add_to_uses(root: &mut Table, name: &str) {
    if let Some(uses) = root.get_mut("uses").and_then(Item::as_array_mut) {
        return uses.push(name);
    }
    let only = root.get("uses").and_then(Item::as_str).map(str::to_owned);
    set(root, "uses", only.as_deref().into_iter().chain([name]).collect::<Array>().into());
}

fn record(root: &mut Table, name: &str, entry: &PackEntry) -> Option<()> {
    let pack = table(table(root, "packs")?, name)?;
    let path = entry.path.as_ref().map(|path| path.display().to_string());
    for (key, text) in [("path", &path), ("source", &entry.source), ("sha256", &entry.sha256)] {
        set(pack, key, text.as_deref()?.into());
    }
    if entry.allow.is_empty() && !pack.contains_key("allow") {
        return Some(());
    }
    let allow = table(pack, "allow")?;
    for capability in Capability::ALL {
        match entry.allow.get(&capability) {
            None => drop(allow.remove(capability.name())),
            Some(targets) if capability.is_switch() => set(allow, capability.name(), (!targets.is_empty()).into()),
            Some(targets) => set(allow, capability.name(), targets.iter().collect::<Array>().into()),
        }
    }
    Some(())
}

/// A table within another, in whichever of TOML's forms the user gave it.
fn table<'a>(parent: &'a mut dyn TableLike, key: &str) -> Option<&'a mut dyn TableLike> {
    if !parent.contains_key(key) {
        let mut new = Table::new();
        new.set_implicit(true);
        parent.insert(key, Item::Table(new));
    }
    parent.get_mut(key)?.as_table_like_mut()
}

/// Keeps the comments around a value, and those within a list that stays the same.
fn set(table: &mut dyn TableLike, key: &str, mut value: Value) {
    let Some(old) = table.get_mut(key).and_then(Item::as_value_mut) else {
        table.insert(key, Item::Value(value));
        return;
    };
    let lists = old.as_array().zip(value.as_array());
    if !lists.is_some_and(|(old, new)| old.iter().map(Value::as_str).eq(new.iter().map(Value::as_str))) {
        *value.decor_mut() = old.decor().clone();
        *old = value;
    }
}
