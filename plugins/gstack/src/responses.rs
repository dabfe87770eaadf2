//! Steps that check the last response, or keep a value from it for the rest of the spec.

use serde_json::Value as Json;
use stepwell_exchange::body;
use stepwell_exchange::fields::Field;
use stepwell_exchange::headers::CONTENT_TYPE;
use stepwell_exchange::json::Place;
use stepwell_exchange::response::{self, check};
use stepwell_exchange::text::TextTest;
use stepwell_sdk::prelude::*;

use crate::basic::require_rows;
use crate::gpath;
use crate::values::{self, Expanded, expand};

steps![
    status,
    content_type,
    text,
    at_path,
    at_paths,
    schema,
    field,
    no_field,
    extract_body,
    extract_path,
    extract_field,
    join,
];

/// Checks the status code.
#[assertion(regex = phrase!("STATUS" _), example = r#"STATUS "200""#)]
fn status(code: u16) -> Outcome {
    response::expect_status(false, &code.to_string())
}

/// Checks the whole Content-Type header.
#[assertion(regex = phrase!("CHECK:CONTENTTYPE" _), example = r#"CHECK:CONTENTTYPE "application/json""#)]
fn content_type(wanted: Expanded) -> Outcome {
    field("HEADER", Expanded(CONTENT_TYPE.into()), wanted)
}

/// Checks that the body is a text (BODY) or holds it (CONTENT). FAIL asks for the opposite.
#[assertion(regex = phrase!("(CHECK|FAIL):(BODY|CONTENT)(?:" _ ")?"), example = r#"CHECK:CONTENT "tea""#)]
fn text(mood: &str, extent: &str, text: Text) -> Outcome {
    let test = TextTest::literal(mood == "FAIL", if extent == "BODY" { "be" } else { "contain" }, expand(&text)?);
    check(|_| body::test(&test))
}

/// Compares what a GPath gives with a text. FAIL asks for a difference.
#[assertion(regex = phrase!("(CHECK|FAIL):JSONPATH" _ _), example = r#"CHECK:JSONPATH "items.size()" "2""#)]
fn at_path(mood: &str, path: Expanded, wanted: Expanded) -> Outcome {
    check(|response| {
        let declared = response.header_values(CONTENT_TYPE).next().unwrap_or_default().to_lowercase();
        let is_json = declared.contains("json") || declared.contains("javascript");
        ensure!(is_json || mood == "FAIL", "the response should have a JSON content type, but has \"{declared}\"");
        compare(&body::json()?, &path, mood == "FAIL", &wanted)
    })
}

/// Compares what the GPath in each row gives with the row's value.
#[assertion("CHECK:JSONPATH", example = "CHECK:JSONPATH\n| path | value |\n| items[0].name | tea |")]
fn at_paths(table: Table) -> Outcome {
    require_rows(&table)?;
    let rows = values::pairs(&table, "path", "value")?;
    check(|_| {
        let document = body::json()?;
        rows.iter().try_for_each(|(path, wanted)| compare(&document, path, false, wanted))
    })
}

fn compare(document: &Json, path: &str, is_negated: bool, wanted: &str) -> Outcome {
    let found = gpath::text(&gpath::evaluate(document, path)?);
    TextTest::literal(is_negated, "be", wanted).check(&Place { path }.to_string(), &found)
}

/// Validates the body against a JSON Schema.
#[assertion(regex = phrase!("CHECK:JSONSCHEMA(?:" _ ")?"), example = "CHECK:JSONSCHEMA\n\"\"\"\n{\"required\": [\"id\"]}\n\"\"\"")]
fn schema(schema: Text) -> Outcome {
    check(|_| Place { path: "$" }.follow(&expand(&schema)?, None))
}

fn named(kind: &str) -> Field {
    if kind == "HEADER" { Field::Header } else { Field::Cookie }
}

/// Checks the value of a header, or of a cookie that the response sets.
#[assertion(regex = phrase!("CHECK:(HEADER|COOKIE)" _ _), example = r#"CHECK:COOKIE "theme" "dark""#)]
fn field(kind: &str, name: Expanded, wanted: Expanded) -> Outcome {
    check(|response| named(kind).test(response, &name, &TextTest::literal(false, "be", wanted.0)))
}

/// Checks that the response lacks a header or a cookie.
#[assertion(regex = phrase!("CHECK:(HEADER|COOKIE)" _ " null"), example = r#"CHECK:HEADER "X-Powered-By" null"#)]
fn no_field(kind: &str, name: Expanded) -> Outcome {
    check(|response| named(kind).expect_absent(response, &name))
}

fn keep(name: &str, value: Option<String>) -> Outcome {
    values::set(Scope::Feature, name, value.as_deref())
}

/// Keeps the body.
#[action(regex = phrase!("EXTRACT:CONTENT" _), example = r#"EXTRACT:CONTENT "receipt""#)]
fn extract_body(name: Expanded) -> Outcome {
    check(|_| keep(&name, Some(variables::text(response::BODY)?)))
}

/// Keeps what a GPath gives.
#[action(regex = phrase!("EXTRACT:JSONPATH" _ _), example = r#"EXTRACT:JSONPATH "order.id" "order""#)]
fn extract_path(path: Expanded, name: Expanded) -> Outcome {
    let found = check(|_| gpath::evaluate(&body::json()?, &path))?;
    keep(&name, (!found.is_null()).then(|| gpath::text(&found)))
}

/// Keeps the value of a header or a cookie. HEADER takes a cookie if no header has the name.
#[action(regex = phrase!("EXTRACT:(HEADER|COOKIE)" _ _), example = r#"EXTRACT:HEADER "Location" "order""#)]
fn extract_field(kind: &str, source: Expanded, name: Expanded) -> Outcome {
    check(|response| {
        keep(&name, named(kind).values(response, &source)?.pop().or(Field::Cookie.values(response, &source)?.pop()))
    })
}

/// Adds the list that a GPath gives to a table as a column, and keeps each cell.
#[action(
    regex = phrase!("EXTRACT:JSONPATH" _ " JOIN" _ " TO"),
    example = "EXTRACT:JSONPATH \"items.id\" JOIN \"id\" TO\n| item# |\n| tea |"
)]
fn join(path: Expanded, column: Expanded, table: Table) -> Outcome {
    let mut rows = values::expanded(&table)?.rows().to_vec();
    let items = check(|_| match gpath::evaluate(&body::json()?, &path)? {
        Json::Array(items) if items.len() + 1 >= rows.len() => Ok(items),
        other => Err(Place { path: &path }.unmet("should have an item for each row", &other.to_string())),
    })?;
    rows.iter_mut()
        .zip([column.0].into_iter().chain(items.iter().map(gpath::text)))
        .for_each(|(row, cell)| row.push(cell));
    values::set_table(Scope::Feature, &rows.into())
}
