//! Converts between the WIT's shared types and the host's.

use stepwell_base::{Failure, FailureKind, Value, ValueKind};
use stepwell_runner::{Call, Scope};
use stepwell_syntax::{DocString, Located, Position, Row, Table};

use crate::bindings::types;

/// What is kept of each text of a pack's failure, and how many notes.
const MAX_FAILURE_TEXT: usize = 1 << 20;
const MAX_NOTES: usize = 200;

pub fn value_to_guest(value: &Value) -> types::Value {
    match value.kind() {
        ValueKind::Text => types::Value::Text(value.as_text().into_owned()),
        ValueKind::Json => types::Value::Json(value.as_json().map(ToString::to_string).unwrap_or_default()),
        ValueKind::Bytes => types::Value::Bytes(value.as_bytes().into_owned()),
    }
}

pub fn value(value: types::Value) -> Result<Value, Failure> {
    match value {
        types::Value::Text(text) => Ok(Value::text(text)),
        types::Value::Json(json) => Value::parse_json(&json),
        types::Value::Bytes(bytes) => Ok(Value::bytes(bytes)),
    }
}

/// The value that a source gives or names.
pub fn source(call: &Call, source: types::Source) -> Result<Value, Failure> {
    match source {
        types::Source::Value(given) => value(given),
        types::Source::Variable(name) => call.required_variable(&name),
    }
}

pub fn scope(scope: types::Scope) -> Scope {
    match scope {
        types::Scope::Scenario => Scope::Scenario,
        types::Scope::Feature => Scope::Feature,
        types::Scope::Run => Scope::Run,
    }
}

pub fn failure_to_guest(failure: Failure) -> types::Failure {
    let detail = failure.into_detail();
    let kind = match detail.kind {
        FailureKind::Assertion => types::FailureKind::Assertion,
        FailureKind::Denied => types::FailureKind::Denied,
        FailureKind::Pending => types::FailureKind::Pending,
        _ => types::FailureKind::Error,
    };
    let (message, expected, actual) = (detail.message, detail.expected, detail.actual);
    types::Failure { kind, message, expected, actual, notes: detail.notes, help: detail.help }
}

pub fn failure(given: types::Failure) -> Failure {
    let kind = match given.kind {
        types::FailureKind::Assertion => FailureKind::Assertion,
        types::FailureKind::Error => FailureKind::Error,
        types::FailureKind::Denied => FailureKind::Denied,
        types::FailureKind::Pending => FailureKind::Pending,
    };
    let mut failure = Failure::new(kind, given.message);
    (failure.expected, failure.actual, failure.notes, failure.help) =
        (given.expected, given.actual, given.notes, given.help);
    failure.notes.truncate(MAX_NOTES);
    for text in failure.texts_mut().filter(|text| text.len() > MAX_FAILURE_TEXT) {
        *text = format!("{}…", &text[..text.floor_char_boundary(MAX_FAILURE_TEXT)]);
    }
    failure
}

pub fn doc_string_to_guest(doc_string: &DocString) -> types::DocString {
    types::DocString { content: doc_string.content.clone(), media_type: doc_string.media_type.clone() }
}

pub fn doc_string(given: types::DocString) -> DocString {
    let delimiter = "\"\"\"".to_owned();
    DocString { position: Position::default(), delimiter, media_type: given.media_type, content: given.content }
}

pub fn table_to_guest(table: &Table) -> types::Table {
    table.rows.iter().map(|row| row.cells.iter().map(|cell| cell.text.clone()).collect()).collect()
}

pub fn table(given: types::Table) -> Result<Table, Failure> {
    if given.first().is_none_or(|first| given.iter().any(|row| row.len() != first.len())) {
        return Err(Failure::error("a table needs one row at least, and all rows of one width"));
    }
    let position = Position::default();
    let row = |cells: Vec<String>| Row {
        position,
        cells: cells.into_iter().map(|text| Located { position, text }).collect(),
    };
    Ok(Table { rows: given.into_iter().map(row).collect() })
}
