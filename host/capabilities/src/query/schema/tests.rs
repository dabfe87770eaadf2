//! Claims about schemas and their references.

use std::fs;

use stepwell_base::FailureKind;

use super::*;
use crate::testing::{author, confined_to};

fn violations(document: &str, schema: &str) -> Vec<String> {
    let found = json_schema(&author(), &Value::text(document), schema, None).unwrap();
    found.first.iter().map(|difference| format!("{}: {}", difference.path, difference.message)).collect()
}

#[test]
fn every_violation_is_named_by_path() {
    let schema = r#"{"required": ["id"], "properties": {"0": {"items": {"type": "integer"}}}}"#;
    let mut found = violations(r#"{"0": [1, "2"]}"#, schema);
    found.sort();
    assert_eq!(found, [r#"$.0[1]: the string "2" is not of type "integer""#, r#"$: "id" is a required property"#]);
}

#[test]
fn no_keyword_is_ignored_for_want_of_a_named_draft() {
    let cases = [
        (r#"{"minimum": 1, "exclusiveMinimum": true}"#, "2", "1"),
        (r#"{"minimum": 1, "exclusiveMinimum": true, "properties": {"const": {}}}"#, "2", "1"),
        (r#"{"exclusiveMinimum": 1}"#, "2", "1"),
        (r#"{"items": {"const": 1}}"#, "[1]", "[2]"),
        (r#"{"items": [{"const": 1}]}"#, "[1, 2]", "[2]"),
        (r#"{"properties": {"a": false}}"#, "{}", r#"{"a": 1}"#),
        (r##"{"$ref": "#/definitions/n", "maximum": 1, "definitions": {"n": {}}}"##, "1", "2"),
        (r#"{"format": "uuid"}"#, r#""0e8f6f5c-1b7a-4c63-9d0e-3f2a5b6c7d8e""#, r#""x""#),
        (r#"{"format": "date"}"#, r#""2024-02-29""#, r#""2023-02-29""#),
        (
            r#"{"$schema": "https://json-schema.org/draft/2020-12/schema", "format": "email"}"#,
            r#""a@b.test""#,
            r#""a""#,
        ),
        (r#"{"$schema": "http://json-schema.org/schema#", "const": 1}"#, "1", "2"),
        (r#"{"maximum": 9007199254740995}"#, "9007199254740995", "9007199254740996"),
        (r#"{"enum": [9007199254740995]}"#, "9007199254740995", "9007199254740996"),
    ];
    for (schema, good, bad) in cases {
        assert_eq!((violations(good, schema).len(), violations(bad, schema).len()), (0, 1), "{schema}");
    }
}

#[test]
fn a_broken_or_remote_schema_is_an_error() {
    let failure = |schema| json_schema(&author(), &Value::text("1"), schema, None).unwrap_err();
    assert_eq!(failure(r#"{"type": "numbr"}"#).message, "the schema is not a valid JSON Schema");
    assert_eq!(failure(r##"{"$ref": "#/nowhere"}"##).kind, FailureKind::Error);
    assert!(failure(r#"{"$ref": "https://schemas.invalid/a"}"#).message.ends_with("not fetched from the network"));
}

#[test]
fn a_schema_that_refers_to_itself_ends() {
    let found = violations("1", r##"{"allOf": [{"$ref": "#"}], "type": "string"}"##);
    assert_eq!(found[0], r#"$: the number 1 is not of type "string""#);
}

#[test]
fn a_cached_schema_follows_its_files_and_the_callers_grants() {
    let scratch = tempfile::tempdir().unwrap();
    let root = scratch.path().canonicalize().unwrap();
    let file = root.join("order.json").display().to_string();
    for schema in [r#"{"$ref": "id.json"}"#, r#"{"$id": "https://shop.invalid/order.json", "$ref": "id.json"}"#] {
        let check = |caller| json_schema(&caller, &Value::text("7"), schema, Some(&file));
        fs::write(root.join("id.json"), r#"{"type": "integer"}"#).unwrap();
        assert_eq!(check(author()).unwrap().total, 0);
        fs::write(root.join("id.json"), r#"{"const": 8}"#).unwrap();
        assert_eq!(check(confined_to(&root)).unwrap().total, 1);
        assert_eq!(check(confined_to(&root.join("other"))).unwrap_err().kind, FailureKind::Denied);
    }
}
