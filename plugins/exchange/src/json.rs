//! A place in the JSON response, and the questions that the JSON checks ask of it.

use std::fmt::{self, Display};

use stepwell_sdk::prelude::*;
use stepwell_sdk::query::{Comparison, Difference, Differences, JsonType, Outline, Selection};

use crate::body;
use crate::text::brief;

/// Displays as the subject of a message.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    pub path: &'a str,
}

impl Place<'_> {
    pub fn outline(self) -> Result<Outline> {
        query::json_shape(body::source(), self.path)
    }

    /// The shapes of the matches, of which there must be one.
    pub fn shapes(self) -> Result<Outline> {
        let outline = self.outline()?;
        self.require(outline.absence.as_deref()).map(|()| outline)
    }

    /// The matches, of which there must be one.
    pub fn values(self) -> Result<Selection> {
        let selection = query::json_path(body::source(), self.path)?;
        self.require(selection.absence.as_deref()).map(|()| selection)
    }

    pub fn first(self) -> Result<String> {
        Ok(self.values()?.matches.swap_remove(0))
    }

    pub fn require(self, absence: Option<&str>) -> Outcome {
        absence.map_or(Ok(()), |reason| Err(Failure::assertion(format!("{self} is missing")).note(reason)))
    }

    pub fn compare(self, expected: &str, how: Comparison) -> Result<Differences> {
        query::json_compare(body::source(), self.path, expected, how)
    }

    /// Examines each match by itself, and gathers the differences under this place's path.
    pub fn examine(self, mut examine: impl FnMut(Source) -> Result<Differences>) -> Result<Differences> {
        let Selection { matches, definite, .. } = self.values()?;
        let mut all = Differences { first: Vec::new(), total: 0 };
        for (index, value) in matches.into_iter().enumerate() {
            let mut found = examine(Source::json(value))?;
            let origin = if definite { self.path.to_owned() } else { format!("({})[{index}]", self.path) };
            found.first.iter_mut().for_each(|difference| difference.path = difference.path.replacen('$', &origin, 1));
            gather(&mut all, found);
        }
        Ok(all)
    }

    /// Validates against a JSON Schema, which may have come from a file.
    pub fn follow(self, schema: &str, file: Option<&str>) -> Outcome {
        let validate = |document| query::json_schema(document, schema, file);
        let found = if self.path == "$" { validate(body::source())? } else { self.examine(validate)? };
        let name = file.map(|file| format!(" \"{file}\"")).unwrap_or_default();
        expect_none(found, format_args!("{self} does not follow the schema{name}"))
    }

    /// The failure for a value that is not what `wish` says, as in `should be a string`.
    pub fn unmet(self, wish: &str, value: &str) -> Failure {
        Failure::assertion(format!("{self} {wish}, but is {}", typed(value)))
    }

    /// As `unmet`, for the match with this index.
    pub fn unmet_by(self, wish: &str, index: usize) -> Outcome {
        Err(self.unmet(wish, self.values()?.matches.get(index).map_or("null", String::as_str)))
    }
}

impl Display for Place<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.path == "$" {
            f.write_str("the JSON response")
        } else {
            write!(f, "the JSON response at \"{}\"", self.path)
        }
    }
}

pub fn gather(all: &mut Differences, more: Differences) {
    const LISTED: usize = 20;
    all.total += more.total;
    all.first.extend(more.first);
    all.first.truncate(LISTED);
}

/// Passes if there is no difference, and otherwise lists them under `message`.
pub fn expect_none(found: Differences, message: impl Display) -> Outcome {
    if found.total == 0 {
        return Ok(());
    }
    let unlisted = found.total - found.first.len() as u64;
    let notes = found.first.into_iter().map(|Difference { path, message }| format!("{path}: {message}"));
    let notes = notes.chain((unlisted > 0).then(|| format!("and {unlisted} more")));
    Err(notes.fold(Failure::assertion(message.to_string()), Failure::note))
}

/// The type of valid JSON text.
pub fn type_of(json: &str) -> JsonType {
    match json.trim_start().bytes().next() {
        Some(b'"') => JsonType::String,
        Some(b'[') => JsonType::Array,
        Some(b'{') => JsonType::Object,
        Some(b't' | b'f') => JsonType::Boolean,
        Some(b'n') => JsonType::Null,
        _ => JsonType::Number,
    }
}

pub fn type_name(json_type: JsonType) -> &'static str {
    match json_type {
        JsonType::Null => "null",
        JsonType::Boolean => "boolean",
        JsonType::Number => "number",
        JsonType::String => "string",
        JsonType::Array => "array",
        JsonType::Object => "object",
    }
}

fn typed(json: &str) -> String {
    if json == "null" { json.to_owned() } else { format!("the {} {}", type_name(type_of(json)), brief(json)) }
}

/// A string without its quotes, and anything else as it is.
pub fn as_text(json: &str) -> Result<String> {
    Value::Json(json.to_owned()).into_text()
}
