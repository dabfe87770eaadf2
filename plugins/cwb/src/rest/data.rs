//! Checks that the response holds what some YAML data describes.

use serde_json::{Map, Value as Json};
use stepwell_sdk::prelude::*;
use stepwell_sdk::query::Comparison;

use super::checks::examine;
use crate::expression;
use crate::path::Path;

steps![contains_data];

/// Checks that the response holds this YAML, whose keys may be paths. It may hold more, and lists in any order.
#[assertion(
    regex = phrase!(ENTITY " (?:should contain|contains) data:?"),
    example = "the response should contain data:\n\"\"\"\norder.item: tea\n\"\"\""
)]
fn contains_data(which: Option<&str>, data: DocString) -> Outcome {
    let expected = expression::yaml(&data.content)?;
    if data.content.trim().is_empty() || expected.is_null() {
        return Err(Failure::error("the data is empty, so this step would check nothing"));
    }
    examine(which, |entity| {
        let message = format!("{} does not contain the data", entity.subject);
        entity.expect_one(message, |actual| faults("$", actual, &expected))
    })
}

fn faults(place: &str, actual: &Json, expected: &Json) -> Result<Vec<String>> {
    let Some(members) = expected.as_object().filter(|members| !members.is_empty()) else {
        return differences(place, actual, expected);
    };
    let mut all = Vec::new();
    for (key, wanted) in members {
        let place = format!("{place}{}{key}", if key.starts_with('[') { "" } else { "." });
        match key.parse::<Path>()?.select(actual) {
            Ok(found) => {
                let each = found.iter().map(|value| faults(&place, value, wanted)).collect::<Result<Vec<_>>>()?;
                let nearest = each.into_iter().min_by_key(Vec::len);
                all.extend(nearest.unwrap_or_else(|| vec![format!("{place}: the list is empty")]));
            }
            Err(absence) => all.push(format!("{place}: {absence}")),
        }
    }
    Ok(all)
}

fn differences(place: &str, actual: &Json, expected: &Json) -> Result<Vec<String>> {
    // Any list would hold the items of an empty one.
    let is_empty = crate::values::size(expected) == Some(0);
    let how = if is_empty { Comparison::EXACT } else { Comparison::SUBSET };
    let found = query::json_compare(Source::json(actual.to_string()), "$", &nested(expected)?.to_string(), how)?;
    Ok(found.first.iter().map(|it| format!("{}: {}", it.path.replacen('$', place, 1), it.message)).collect())
}

/// Within the items of a list, `a.b: 1` stands for `a: {b: 1}`.
fn nested(value: &Json) -> Result<Json> {
    let Json::Object(members) = value else {
        return value.as_array().map_or_else(|| Ok(value.clone()), |items| items.iter().map(nested).collect());
    };
    let mut object = Map::new();
    for (key, member) in members {
        let path: Path = key.parse()?;
        let unfit = || Failure::error(format!("cannot use the path \"{key}\" in an item of a list")).help("nest it");
        let names = path.names().ok_or_else(unfit)?;
        let (last, parents) = names.split_last().ok_or_else(unfit)?;
        let mut parent = &mut object;
        for name in parents {
            parent = parent.entry(*name).or_insert_with(|| Map::new().into()).as_object_mut().ok_or_else(unfit)?;
        }
        if parent.insert((*last).into(), nested(member)?).is_some() {
            return Err(unfit());
        }
    }
    Ok(object.into())
}
