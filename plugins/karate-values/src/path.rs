//! Reading, setting and removing by JSON path.

use serde_json::Map;
use stepwell_sdk::{Failure, Outcome, Result, Source, query};

use crate::{Json, MAX_DEPTH, kind};

/// How many nulls `set` may add to a list to reach an index.
const MAX_GAP: usize = 100_000;

/// The match of a definite path, or else the list of matches. Only that is copied from a variable.
pub fn select(document: impl Into<Source>, path: &str) -> Result<Option<Json>> {
    Ok(query::classic_json_path(document, path)?.map(|json| serde_json::from_str(&json)).transpose()?)
}

/// Sets every place that the path names, and creates the objects and lists on the way. `[]` appends.
pub fn set(document: &mut Json, path: &str, value: Json) -> Outcome {
    let (pointers, steps) = resolve(document, path)?;
    for pointer in pointers.iter().rev() {
        if let Some(start) = document.pointer_mut(pointer) {
            let place = steps.iter().try_fold(start, |here, step| step.enter(here));
            *place.map_err(|failure| failure.context(format!("cannot set {path}")))? = value.clone();
        }
    }
    Ok(())
}

/// Removes every place that the path names, if there is any.
pub fn remove(document: &mut Json, path: &str) -> Outcome {
    if path.trim() == "$" {
        return Err(Failure::error("cannot remove the whole value").help("add a path, as in `remove order.note`"));
    }
    // From the end, so that the indexes of the others stay right.
    for pointer in query::json_places(Source::json(document.to_string()), path)?.iter().rev() {
        let Some((parent, last)) = pointer.rsplit_once('/') else { continue };
        match (document.pointer_mut(parent), last.parse::<usize>()) {
            (Some(Json::Object(members)), _) => drop(members.shift_remove(&last.replace("~1", "/").replace("~0", "~"))),
            (Some(Json::Array(items)), Ok(index)) if index < items.len() => drop(items.remove(index)),
            _ => {}
        }
    }
    Ok(())
}

enum Step<'a> {
    Name(&'a str),
    /// From the end, if negative.
    Index(isize),
    Append,
}

/// Splits a path into the places that its last wildcard or filter finds, and the plain steps from each.
fn resolve<'a>(document: &Json, path: &'a str) -> Result<(Vec<String>, Vec<Step<'a>>)> {
    let (mut start, mut steps) = (path.trim(), Vec::new());
    while let Some((before, step)) = last_step(start) {
        steps.push(step);
        start = before;
    }
    steps.reverse();
    if steps.len() > MAX_DEPTH {
        return Err(Failure::error(format!("the path has more than {MAX_DEPTH} parts")));
    }
    let pointers = match start {
        "" | "$" => vec![String::new()],
        _ => query::json_places(Source::json(document.to_string()), start)?,
    };
    Ok((pointers, steps))
}

fn last_step(path: &str) -> Option<(&str, Step<'_>)> {
    let (before, step) = if let Some(open) = path.strip_suffix(']') {
        match open.chars().next_back().filter(|last| "'\"".contains(*last)) {
            Some(quote) => {
                let (before, name) = open[..open.len() - 1].rsplit_once(quote)?;
                (before.strip_suffix('[')?, Step::Name(name))
            }
            None => match open.rsplit_once('[')? {
                (before, "") => (before, Step::Append),
                (before, index) => (before, Step::Index(index.trim().parse().ok()?)),
            },
        }
    } else {
        let (before, name) = path.rsplit_once('.').unwrap_or(("", path));
        let is_name = !name.is_empty() && path != "$" && !name.contains(['*', '(', ')', '[', ']']);
        return (is_name && !before.ends_with('.')).then_some((before, Step::Name(name)));
    };
    (!before.ends_with("..")).then(|| (before.strip_suffix('.').unwrap_or(before), step))
}

impl Step<'_> {
    /// Where the step leads. A new place holds null.
    fn enter<'j>(&self, from: &'j mut Json) -> Result<&'j mut Json> {
        if from.is_null() {
            *from = if let Self::Name(_) = self { Map::new().into() } else { Json::Array(Vec::new()) };
        }
        let found = kind(from);
        if let Self::Name(name) = self {
            let member = from
                .as_object_mut()
                .filter(|_| found == "map")
                .map(|members| members.entry(*name).or_insert(Json::Null));
            return member.ok_or_else(|| Failure::error(format!("a {found} has no member \"{name}\"")));
        }
        let items = from.as_array_mut().ok_or_else(|| Failure::error(format!("a {found} has no items")))?;
        let index = match *self {
            Self::Index(index) if index < 0 => items.len().checked_add_signed(index),
            Self::Index(index) => Some(index.unsigned_abs()),
            _ => Some(items.len()),
        };
        let index = index.filter(|&index| index <= items.len() + MAX_GAP);
        let index =
            index.ok_or_else(|| Failure::error(format!("the index is far outside a list of {}", items.len())))?;
        items.resize(items.len().max(index + 1), Json::Null);
        Ok(&mut items[index])
    }
}
