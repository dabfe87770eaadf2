//! Checks of the JSON response against a JSON Schema.

use stepwell_sdk::prelude::*;

use super::json::check_at;
use super::phrases::Quoted;

steps![follows_file, follows_text];

/// Validates against the JSON Schema in a JSON or YAML file.
#[assertion(
    regex = phrase!(JSON_AT " should follow (?:the schema )?" QUOTED),
    example = r#"the JSON response should follow "schemas/order.json""#
)]
fn follows_file(path: Option<Quoted>, file: Quoted) -> Outcome {
    check_at(path, |place| place.follow(&files::read_data(&file)?, Some(&file)))
}

/// Validates against the JSON Schema in a doc string.
#[assertion(
    regex = phrase!(JSON_AT " should follow(?: the schema)?:"),
    example = "the JSON response should follow the schema:\n\"\"\"\n{\"required\": [\"id\"]}\n\"\"\""
)]
fn follows_text(path: Option<Quoted>, schema: DocString) -> Outcome {
    check_at(path, |place| place.follow(&schema.content, None))
}
