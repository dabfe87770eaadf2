//! The current result: what the latest request or query gave, which a `'path'` reads.

use serde::{Deserialize, Serialize};
use stepwell_sdk::prelude::*;

use crate::typed::{Typed, Types};

/// The variable that holds it, so that it stays in the host.
const CONTENT: &str = "the current result";
const KEY: &str = "result";

#[derive(Default, Serialize, Deserialize)]
pub struct Current {
    /// The request or query that gave it, for messages.
    pub origin: String,
    pub types: Types,
    /// Names that a path may write in any letter case.
    pub columns: Vec<String>,
}

/// After a request or query that failed, no check may pass on an earlier result.
pub fn forget() -> Outcome {
    state::remove(Scope::Scenario, KEY)
}

/// Says in a failure which result was looked at.
pub fn explain(failure: Failure) -> Failure {
    match Current::load() {
        Ok(current) => failure.note(format!("after {}", current.origin)),
        Err(_) => failure,
    }
}

/// What a path finds, which must be something.
pub fn read(path: &str) -> Result<Typed> {
    let (current, document) = (Current::load()?, Source::variable(CONTENT));
    let spelt = current.with_column_names(path);
    Typed::select(&document, &current.types, &spelt)?.ok_or_else(|| {
        let absence = query::json_shape(&document, &spelt).ok().and_then(|found| found.absence);
        absence.into_iter().fold(Failure::assertion(format!("'{path}' is missing")), Failure::note)
    })
}

impl Current {
    fn load() -> Result<Self> {
        state::get(Scope::Scenario, KEY)?.ok_or_else(|| {
            Failure::error("there is no result to read").help("send a request or run a query in an earlier step")
        })
    }

    pub fn keep(self, content: Source) -> Outcome {
        variables::set(CONTENT, content)?;
        state::set(Scope::Scenario, KEY, &self)
    }

    /// Spells each name that follows a dot, or stands in `['…']`, as the database did.
    fn with_column_names(&self, path: &str) -> String {
        let (mut spelt, mut rest) = (String::new(), path);
        while let Some(first) = rest.chars().next() {
            let is_in_name = |character: char| character.is_alphanumeric() || character == '_';
            let length = match first {
                '\'' | '"' => rest[1..].find(first).map_or(rest.len(), |end| end + 2),
                _ if is_in_name(first) => rest.find(|other| !is_in_name(other)).unwrap_or(rest.len()),
                _ => first.len_utf8(),
            };
            let (token, after) = rest.split_at(length);
            let name = token.trim_matches(['\'', '"']);
            let is_name = spelt.ends_with(if name == token { '.' } else { '[' }) && !after.starts_with('(');
            let column = self.columns.iter().find(|column| is_name && column.to_lowercase() == name.to_lowercase());
            spelt += &column.map_or_else(|| token.to_owned(), |column| token.replacen(name, column, 1));
            rest = after;
        }
        spelt
    }
}
