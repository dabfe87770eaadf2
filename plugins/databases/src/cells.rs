//! How a cell is written in a table, held in a variable, and told equal to another.

use stepwell_sdk::prelude::*;
use stepwell_sdk::query::Comparison;
use stepwell_sdk::sql::{Cell, Rows};

/// Reads `NULL`, `TRUE`, `FALSE`, `x'00ff'`, `'quoted text'` and `:{a variable}`. All else is text.
pub fn read(written: &str) -> Result<Cell> {
    let between = |start: &str, end: char| written.strip_prefix(start)?.strip_suffix(end);
    if let Some(name) = between(":{", '}') {
        return from_value(variables::require(name.trim())?);
    }
    if let Some(hex) = between("x'", '\'') {
        let digit = |at: usize| char::from(*hex.as_bytes().get(at)?).to_digit(16);
        let byte = |at: usize| u8::try_from(digit(at)? * 16 + digit(at + 1)?).ok();
        let bytes: Option<_> = (0..hex.len()).step_by(2).map(byte).collect();
        return bytes.map(Cell::Bytes).ok_or_else(|| {
            Failure::error(format!("cannot read {written} as bytes")).help("write two hexadecimal digits for each byte")
        });
    }
    Ok(match (written, between("'", '\'')) {
        (_, Some(quoted)) => Cell::Text(quoted.replace("''", "'")),
        ("NULL", _) => Cell::Null,
        ("TRUE", _) => Cell::Boolean(true),
        ("FALSE", _) => Cell::Boolean(false),
        _ => Cell::Text(written.into()),
    })
}

/// The rows below a table's header.
pub fn read_rows(table: &Table) -> Result<Vec<Vec<Cell>>> {
    table.records().map(|record| record.iter().map(|(_, written)| read(written)).collect()).collect()
}

/// The cell as [`read`] would take it.
pub fn write(cell: &Cell) -> String {
    let is_special = |text: &str| {
        matches!(text, "NULL" | "TRUE" | "FALSE")
            || text.trim() != text
            || ["'", "x'", ":{"].iter().any(|start| text.starts_with(start))
    };
    match cell {
        Cell::Null => "NULL".into(),
        Cell::Boolean(boolean) => boolean.to_string().to_ascii_uppercase(),
        Cell::Text(text) if is_special(text) => format!("'{}'", text.replace('\'', "''")),
        Cell::Number(text) | Cell::Text(text) | Cell::Time(text) => text.clone(),
        Cell::Bytes(bytes) => format!("x'{}'", bytes.iter().map(|byte| format!("{byte:02x}")).collect::<String>()),
    }
}

pub fn to_value(cell: Cell) -> Value {
    match cell {
        Cell::Text(text) | Cell::Time(text) => Value::Text(text),
        Cell::Bytes(bytes) => Value::Bytes(bytes),
        other => Value::Json(to_json(&other)),
    }
}

fn from_value(value: Value) -> Result<Cell> {
    Ok(match value {
        Value::Bytes(bytes) => Cell::Bytes(bytes),
        Value::Json(json) if json == "null" => Cell::Null,
        Value::Json(json) if json == "true" || json == "false" => Cell::Boolean(json == "true"),
        Value::Json(json) if json.starts_with(|first| matches!(first, '-' | '0'..='9')) => Cell::Number(json),
        other => Cell::Text(other.into_text()?),
    })
}

/// An array with an object for each row.
pub fn rows_to_json(rows: &Rows) -> String {
    let object = |row: &Vec<Cell>| {
        let members =
            rows.columns.iter().zip(row).map(|(column, cell)| format!("{}:{}", quote(&column.name), to_json(cell)));
        format!("{{{}}}", members.collect::<Vec<_>>().join(","))
    };
    format!("[{}]", rows.rows.iter().map(object).collect::<Vec<_>>().join(","))
}

fn to_json(cell: &Cell) -> String {
    match cell {
        Cell::Null => "null".into(),
        Cell::Boolean(boolean) => boolean.to_string(),
        Cell::Number(number) => number.clone(),
        Cell::Text(text) | Cell::Time(text) => quote(text),
        Cell::Bytes(_) => quote(&write(cell)),
    }
}

fn quote(text: &str) -> String {
    serde_json::to_string(text).unwrap_or_default()
}

/// Whether what a database gave is what was expected. The type of the actual cell says how to compare.
pub fn fits(actual: &Cell, expected: &Cell) -> bool {
    match (actual, expected) {
        (Cell::Number(actual), Cell::Number(expected) | Cell::Text(expected)) => is_same_number(actual, expected),
        (Cell::Time(actual), Cell::Text(expected)) => plain_time(actual) == plain_time(expected),
        (Cell::Text(actual), Cell::Number(expected)) => actual == expected,
        (Cell::Bytes(actual), Cell::Text(expected)) => actual == expected.as_bytes(),
        (Cell::Boolean(actual), Cell::Text(expected) | Cell::Number(expected)) => {
            (if *actual { ["true", "1"] } else { ["false", "0"] }).contains(&expected.as_str())
        }
        // Only PostgreSQL has booleans of its own.
        (Cell::Number(actual), Cell::Boolean(expected)) => actual == if *expected { "1" } else { "0" },
        _ => actual == expected,
    }
}

/// Whether some cell of the actual one's type could be the expected one.
pub(crate) fn could_fit(actual: &Cell, expected: &Cell) -> bool {
    let shape = |time: &str| plain_time(time).replace(|c: char| c.is_ascii_digit() || c == '.', "");
    match (actual, expected) {
        (Cell::Number(_), Cell::Text(text)) => text.parse::<f64>().is_ok(),
        (Cell::Boolean(_), Cell::Text(text)) => matches!(text.as_str(), "true" | "false" | "1" | "0"),
        (Cell::Time(actual), Cell::Text(text)) => {
            shape(actual).trim_start_matches('-') == shape(text).trim_start_matches('-')
        }
        (Cell::Text(_) | Cell::Time(_), Cell::Boolean(_) | Cell::Bytes(_)) => false,
        _ => true,
    }
}

/// Floating point rules most pairs out, and the host compares the rest exactly.
fn is_same_number(actual: &str, expected: &str) -> bool {
    let exactly = || query::json_compare(Source::json(actual), "$", expected, Comparison::EXACT);
    actual == expected
        || actual.parse::<f64>() == expected.parse() && exactly().is_ok_and(|differences| differences.total == 0)
}

/// With a space before the time, no zeros that end a fraction, and `Z` for UTC.
fn plain_time(text: &str) -> String {
    let in_utc = ["Z", "+00:00", "+00"].iter().find_map(|zone| text.strip_suffix(zone));
    let local = match in_utc.unwrap_or(text) {
        local if local.contains('.') && !local.contains('+') && local.rfind('-') < local.rfind('.') => {
            local.trim_end_matches('0').trim_end_matches('.')
        }
        local => local,
    };
    format!("{}{}", local.replace('T', " "), if in_utc.is_some() { "Z" } else { "" })
}
