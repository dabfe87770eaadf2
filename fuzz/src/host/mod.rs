//! The properties of the host's parsers.

mod data;
mod gherkin;
mod http;
mod json_path;
mod messages;
mod patterns;
mod placeholders;
mod records;
mod specs;
mod sql;
mod steps;
mod stores;
mod tags;
mod xml;

use std::time::Duration;

use stepwell_base::{Authority, Caller, Cancel, Deadline};
use stepwell_syntax::{Position, SyntaxError};

use crate::Property;

pub const DOCUMENTS: &[Property] = &[
    gherkin::PLACES,
    gherkin::LAYOUT,
    gherkin::ARGUMENTS,
    specs::SPECS,
    specs::CONCEPTS,
    specs::PARAMETERS,
    tags::EXPRESSIONS,
    tags::LOGIC,
    tags::ANNOTATIONS,
];
pub const DATA: &[Property] = &[
    records::DECODING,
    records::CSV,
    records::CELLS,
    records::JSON_RECORDS,
    data::YAML,
    data::JSON_AS_YAML,
    data::HOCON,
    data::JSON_AS_HOCON,
    data::PROPERTIES,
    messages::MERGE,
];
pub const PATTERNS: &[Property] = &[
    patterns::DURATIONS,
    patterns::GRANTS,
    patterns::NUMBERS,
    patterns::TIMES,
    steps::REGEXES,
    steps::PREFILTER,
    steps::EXPRESSIONS,
    steps::GAPS,
    placeholders::PLACEHOLDERS,
    placeholders::ESCAPES,
];
pub const QUERIES: &[Property] = &[json_path::PATHS, json_path::NAMES, xml::PATHS, xml::DOCUMENTS];
pub const PROTOCOLS: &[Property] =
    &[sql::SCRIPTS, sql::QUOTES, sql::ADDRESSES, stores::STORES, http::CHARSETS, http::NTLM, http::URLS];

/// The feature's author, with little time: a query may rightly take very long.
fn caller() -> Caller {
    Caller { authority: Authority::default(), deadline: Deadline::after(Duration::from_secs(5), Cancel::default()) }
}

/// An error has a message of one line, and points at a line of the text.
#[track_caller]
fn assert_placed(text: &str, error: &SyntaxError) {
    let Position { line, column } = error.position;
    assert!((1..=text.split('\n').count()).contains(&(line as usize)) && column > 0, "{error:?} is outside the text");
    assert!(!error.message.is_empty() && !error.message.contains('\n'), "{error:?} is not one line");
}

/// What a parser gave, after a look at its errors.
#[track_caller]
fn placed<T>(text: &str, result: Result<T, Vec<SyntaxError>>) -> Option<T> {
    if let Err(errors) = &result {
        assert!(!errors.is_empty() && errors.is_sorted_by_key(|error| error.position), "{errors:?}");
        errors.iter().for_each(|error| assert_placed(text, error));
    }
    result.ok()
}

#[track_caller]
fn assert_stands_at(text: &str, position: Position, wanted: &str) {
    let line = text.split('\n').nth(position.line as usize - 1).unwrap();
    let found = String::from_iter(line.chars().skip(position.column as usize - 1));
    assert!(found.starts_with(wanted), "{position:?} has {found:?}, not {wanted:?}");
}

/// A text as editors and systems save it.
fn saved_forms(text: &str) -> [Vec<u8>; 3] {
    let marked = |ending| format!("\u{FEFF}{}", text.replace('\n', ending));
    [
        marked("\r\n").into_bytes(),
        marked("\r").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked("\n").encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ]
}
