//! The methods that a GPath may call.

use std::cmp::Ordering;

use serde_json::{Value as Json, json};
use stepwell_exchange::scanner::order;
use stepwell_sdk::prelude::*;

use super::{Argument, apply, is_true, text};

/// `it` is what an argument's own paths start from.
pub(super) fn call(target: &Json, name: &str, argument: Option<&Argument>, it: &Json) -> Result<Json> {
    let found = match argument {
        Some(Argument::Value(value)) => with_value(target, name, &value.value(it)?),
        Some(Argument::Closure(body)) => over_items(target, name, &|item| body.value(item))?,
        None => {
            plain(target, name).map_or_else(|| over_items(target, name, &|item| Ok(item.clone())), |it| Ok(Some(it)))?
        }
    };
    found.ok_or_else(|| {
        Failure::error(format!("cannot call {name} on {}", stepwell_exchange::text::brief(&text(target))))
    })
}

pub(super) fn contains(whole: &Json, part: &Json) -> bool {
    match whole {
        Json::Array(items) => items.iter().any(|item| order(item, part) == Some(Ordering::Equal)),
        Json::Object(members) => members.contains_key(&text(part)),
        _ => whole.as_str().is_some_and(|whole| whole.contains(&text(part))),
    }
}

fn plain(target: &Json, name: &str) -> Option<Json> {
    Some(match (name, target) {
        ("size", Json::Array(items)) => items.len().into(),
        ("size", Json::Object(members)) => members.len().into(),
        ("size" | "length", Json::String(text)) => text.encode_utf16().count().into(),
        ("isEmpty", _) => (plain(target, "size")? == 0).into(),
        ("toString", _) => text(target).into(),
        ("first", Json::Array(items)) => items.first()?.clone(),
        ("last", Json::Array(items)) => items.last()?.clone(),
        ("reverse", Json::Array(items)) => items.iter().rev().cloned().collect(),
        ("flatten", Json::Array(items)) => {
            let flat =
                |item: &Json| plain(item, name).and_then(|it| it.as_array().cloned()).unwrap_or(vec![item.clone()]);
            items.iter().flat_map(flat).collect()
        }
        ("keySet", Json::Object(members)) => members.keys().cloned().collect(),
        ("values", Json::Object(members)) => members.values().cloned().collect(),
        ("toUpperCase", Json::String(text)) => text.to_uppercase().into(),
        ("toLowerCase", Json::String(text)) => text.to_lowercase().into(),
        ("trim", Json::String(text)) => text.trim().into(),
        ("toInteger", _) => text(target).trim().parse::<i64>().ok()?.into(),
        _ => return None,
    })
}

fn with_value(target: &Json, name: &str, value: &Json) -> Option<Json> {
    Some(match (name, target) {
        ("contains", Json::Array(_) | Json::String(_)) | ("containsKey", Json::Object(_)) => {
            contains(target, value).into()
        }
        ("get" | "getAt", Json::Array(items)) => items.get(usize::try_from(value.as_u64()?).ok()?)?.clone(),
        ("get" | "getAt", Json::Object(members)) => members.get(&text(value)).cloned().unwrap_or_default(),
        ("join", Json::Array(items)) => Vec::from_iter(items.iter().map(text)).join(value.as_str()?).into(),
        ("startsWith", Json::String(text)) => text.starts_with(value.as_str()?).into(),
        ("endsWith", Json::String(text)) => text.ends_with(value.as_str()?).into(),
        ("equals", _) => (order(target, value) == Some(Ordering::Equal)).into(),
        _ => return None,
    })
}

/// The methods that take a closure. The items of a map are its entries.
fn over_items(target: &Json, name: &str, closure: &dyn Fn(&Json) -> Result<Json>) -> Result<Option<Json>> {
    let items = match target {
        Json::Array(items) => items.clone(),
        Json::Object(members) => members.iter().map(|(key, value)| json!({ "key": key, "value": value })).collect(),
        _ => return Ok(None),
    };
    let mut pairs = items.into_iter().map(|item| Ok((closure(&item)?, item))).collect::<Result<Vec<_>>>()?;
    let chosen = || pairs.iter().filter(|(result, _)| is_true(result)).map(|(_, item)| item.clone());
    Ok(Some(match name {
        "find" => chosen().next().unwrap_or_default(),
        "findAll" if target.is_object() => {
            chosen().map(|entry| (text(&entry["key"]), entry["value"].clone())).collect()
        }
        "findAll" => chosen().collect(),
        "count" => chosen().count().into(),
        "any" => chosen().next().is_some().into(),
        "every" => (chosen().count() == pairs.len()).into(),
        "collect" => pairs.into_iter().map(|(result, _)| result).collect(),
        "sum" => {
            let mut results = pairs.into_iter().map(|(result, _)| result);
            let first = results.next().unwrap_or_default();
            results.try_fold(first, |sum, next| apply(&sum, "+", &next))?
        }
        "unique" => {
            let is_first = |at: &usize| pairs[..*at].iter().all(|(earlier, _)| *earlier != pairs[*at].0);
            (0..pairs.len()).filter(is_first).map(|at| pairs[at].1.clone()).collect()
        }
        "sort" | "min" | "max" if pairs.windows(2).all(|two| order(&two[0].0, &two[1].0).is_some()) => {
            let compare = |a: &Json, b: &Json| order(a, b).unwrap_or(Ordering::Equal);
            pairs.sort_by(|(a, _), (b, _)| if name == "max" { compare(b, a) } else { compare(a, b) });
            let mut sorted = pairs.into_iter().map(|(_, item)| item);
            if name == "sort" { sorted.collect() } else { sorted.next().unwrap_or_default() }
        }
        _ => return Ok(None),
    }))
}
