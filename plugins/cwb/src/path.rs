//! Paths into a value: `a.b`, `['a']['b']`, `a[0]`, `a[]` for any item, and a last `size()`.

use std::borrow::Cow;
use std::str::FromStr;

use serde_json::Value as Json;
use stepwell_exchange::text::brief;
use stepwell_sdk::prelude::*;

use crate::values::{shown, size};

pub struct Path {
    pub written: String,
    segments: Vec<Segment>,
    gives_size: bool,
}

enum Segment {
    /// The name of a member, or the index of an item.
    Key(String),
    Any,
}

/// The values at a path, or else why it leads nowhere. It leads to no value through an empty list.
pub type Found<'a> = Result<Vec<Cow<'a, Json>>, String>;

impl FromStr for Path {
    type Err = Failure;

    fn from_str(written: &str) -> Result<Self> {
        let sized = ["size()", "length()"].into_iter().find_map(|method| written.strip_suffix(method));
        let sized = sized.and_then(|rest| rest.strip_suffix('.').or(rest.is_empty().then_some(rest)));
        let segments = if sized == Some("") { Ok(Vec::new()) } else { segments(sized.unwrap_or(written)) };
        let segments = segments.map_err(|why| {
            Failure::error(format!("\"{written}\" is not a path: {why}"))
                .help("write it like a.b, ['a']['b'], a[0], a[] or a.size()")
        })?;
        Ok(Self { written: written.into(), segments, gives_size: sized.is_some() })
    }
}

fn segments(mut rest: &str) -> Result<Vec<Segment>, &'static str> {
    let mut segments = Vec::new();
    loop {
        let (segment, after) = rest.strip_prefix('[').map_or_else(|| named(rest), bracketed)?;
        segments.push(segment);
        rest = match after.strip_prefix('.') {
            Some(after) => after,
            None if after.is_empty() => return Ok(segments),
            None if after.starts_with('[') => after,
            None => return Err("a dot or a bracket must follow a bracket"),
        };
    }
}

fn named(text: &str) -> Result<(Segment, &str), &'static str> {
    let (name, rest) = text.split_at(text.find(['.', '[']).unwrap_or(text.len()));
    // Taken for a name, any of these would be absent, and so let a negative check pass.
    let is_call = name.split_once('(').is_some_and(|(method, _)| method.chars().all(char::is_alphanumeric));
    let is_selection = ["?", "!", "^", "$"].contains(&name);
    match name {
        "" => Err("a name is missing"),
        _ if is_call || is_selection || name.contains("==") => {
            Err("selections, projections, operators and methods other than size() are not supported")
        }
        _ => Ok((Segment::Key(name.strip_suffix('?').filter(|_| !rest.is_empty()).unwrap_or(name).into()), rest)),
    }
}

fn bracketed(text: &str) -> Result<(Segment, &str), &'static str> {
    let (start, end) =
        [("'", "']"), ("\"", "\"]")].into_iter().find(|(start, _)| text.starts_with(start)).unwrap_or(("", "]"));
    let (inside, rest) = text[start.len()..].split_once(end).ok_or("a bracket is not closed")?;
    match inside {
        "" if start.is_empty() => Ok((Segment::Any, rest)),
        _ if !start.is_empty() || inside.chars().all(char::is_alphanumeric) => Ok((Segment::Key(inside.into()), rest)),
        _ => Err("brackets hold an index from 0, a name in quotes, or nothing"),
    }
}

impl Path {
    /// A member that has the whole path as its name comes first.
    pub fn select<'a>(&self, root: &'a Json) -> Found<'a> {
        if let Some(member) = root.get(&self.written) {
            return Ok(vec![Cow::Borrowed(member)]);
        }
        let mut values = vec![root];
        for segment in &self.segments {
            let Some(&first) = values.first() else { break };
            let found: Vec<Vec<&Json>> = values.iter().filter_map(|value| segment.follow(value)).collect();
            if found.is_empty() {
                return Err(segment.absence(first));
            }
            values = found.concat();
        }
        let finish = |value: &'a Json| match self.gives_size {
            true => size(value).map(|size| Cow::Owned(size.into())).ok_or_else(|| format!("{value} has no size")),
            false => Ok(Cow::Borrowed(value)),
        };
        values.into_iter().map(finish).collect()
    }

    /// Its names, if it has nothing else.
    pub fn names(&self) -> Option<Vec<&str>> {
        self.segments.iter().map(Segment::key).collect::<Option<_>>().filter(|_| !self.gives_size)
    }

    pub fn first_name(&self) -> Option<&str> {
        self.segments.first()?.key()
    }
}

impl Segment {
    fn key(&self) -> Option<&str> {
        if let Self::Key(key) = self { Some(key) } else { None }
    }

    fn follow<'a>(&self, value: &'a Json) -> Option<Vec<&'a Json>> {
        match (self, value) {
            (Self::Key(key), _) => member(value, key).map(|found| vec![found]),
            (Self::Any, Json::Array(items)) => Some(items.iter().collect()),
            (Self::Any, _) => value.is_object().then(|| vec![value]),
        }
    }

    fn absence(&self, value: &Json) -> String {
        self.key().map_or_else(|| format!("{} is not a list", shown(value)), |key| absence(value, key))
    }
}

/// An object's member, or a list's item.
pub fn member<'a>(value: &'a Json, key: &str) -> Option<&'a Json> {
    value.get(key).or_else(|| value.get(key.parse::<usize>().ok()?))
}

/// Says what a value has in place of a key.
pub fn absence(value: &Json, key: &str) -> String {
    match value {
        Json::Object(members) if !members.is_empty() => {
            let names: Vec<&str> = members.keys().map(String::as_str).collect();
            format!("there is no \"{key}\" among: {}", brief(&names.join(", ")))
        }
        Json::Array(items) => format!("there is no \"{key}\" in a list of {}", items.len()),
        other => format!("there is no \"{key}\" in {}", shown(other)),
    }
}
