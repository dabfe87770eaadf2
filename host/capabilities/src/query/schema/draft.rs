//! Chooses the draft for a schema that names none: 4, unless draft 4 would ignore a part of it.

use jsonschema::Draft;
use serde_json::Map;
use stepwell_base::Json;

const LATER_KEYWORDS: [&str; 15] = [
    "$anchor",
    "$defs",
    "$dynamicRef",
    "$id",
    "const",
    "contains",
    "dependentRequired",
    "dependentSchemas",
    "if",
    "maxContains",
    "minContains",
    "prefixItems",
    "propertyNames",
    "unevaluatedItems",
    "unevaluatedProperties",
];

/// Keywords that constrain nothing, so that it does not matter if they are ignored beside `$ref`.
const ANNOTATIONS: [&str; 9] = [
    "$comment",
    "$ref",
    "$schema",
    "default",
    "definitions",
    "description",
    "id",
    "title",
    super::checkpoints::KEYWORD,
];

/// Drops the `$schema` that means "the latest draft", which is found on schemas of every age.
pub(super) fn without_vague_name(mut schema: Json) -> Json {
    let is_vague = schema["$schema"].as_str().is_some_and(|uri| uri.contains("json-schema.org/schema"));
    if let Some(keywords) = schema.as_object_mut().filter(|_| is_vague) {
        keywords.shift_remove("$schema");
    }
    schema
}

/// `Unknown` if the schema names a meta-schema of its own.
pub(super) fn of(schema: &Json, referenced: &[Json]) -> Draft {
    let declared = |schema: &Json| schema["$schema"].is_string();
    if declared(schema) {
        return Draft::Draft4.detect(schema);
    }
    let anywhere = |test| any(schema, test) || referenced.iter().any(|other| !declared(other) && any(other, test));
    if !schema.is_boolean() && !anywhere(is_later) {
        Draft::Draft4
    } else if anywhere(|schema| schema.get("items").is_some_and(Json::is_array)) {
        Draft::Draft201909
    } else {
        Draft::Draft202012
    }
}

fn is_later(schema: &Map<String, Json>) -> bool {
    let has_boolean_schema = |(keyword, value): (&String, _)| {
        !keyword.starts_with("additional") && subschemas(keyword, value).iter().any(|inner| inner.is_boolean())
    };
    LATER_KEYWORDS.iter().any(|keyword| schema.contains_key(*keyword))
        || ["exclusiveMinimum", "exclusiveMaximum"]
            .iter()
            .any(|keyword| schema.get(*keyword).is_some_and(Json::is_number))
        || schema.get("required").and_then(Json::as_array).is_some_and(Vec::is_empty)
        || (schema.contains_key("$ref") && schema.keys().any(|keyword| !ANNOTATIONS.contains(&keyword.as_str())))
        || schema.iter().any(has_boolean_schema)
}

fn any(schema: &Json, test: fn(&Map<String, Json>) -> bool) -> bool {
    schema.as_object().is_some_and(|schema| {
        test(schema)
            || schema.iter().flat_map(|(keyword, value)| subschemas(keyword, value)).any(|inner| any(inner, test))
    })
}

fn subschemas<'a>(keyword: &str, value: &'a Json) -> Vec<&'a Json> {
    match (keyword, value) {
        ("const" | "default" | "enum" | "example" | "examples", _) => Vec::new(),
        (
            "$defs" | "definitions" | "dependencies" | "patternProperties" | "properties" | "schemas",
            Json::Object(named),
        ) => named.values().collect(),
        (_, Json::Array(listed)) => listed.iter().collect(),
        // A reference may point into a keyword that no draft defines.
        ("items" | "not", _) | (_, Json::Object(_)) => vec![value],
        _ => Vec::new(),
    }
}
