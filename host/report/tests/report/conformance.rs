//! Reads report files as other tools would, and checks what holds for every one.
//!
//! The tests that drive the binary use this file too.

use std::collections::HashSet;
use std::sync::LazyLock;

use roxmltree::Node;
use serde_json::Value;

static SCHEMA: LazyLock<jsonschema::Validator> = LazyLock::new(|| {
    let package = concat!(env!("CARGO_MANIFEST_DIR"), "/../../target/tools/node/node_modules/@cucumber/messages");
    let schema = std::fs::read(format!("{package}/messages.schema.json")).expect("run scripts/setup first");
    jsonschema::validator_for(&serde_json::from_slice(&schema).unwrap()).unwrap()
});

pub struct Messages(Vec<Value>);

impl Messages {
    #[track_caller]
    pub fn read(ndjson: &str) -> Self {
        Self::check(ndjson).unwrap()
    }

    /// Every line follows the schema, and refers only to ids that came before it.
    pub fn check(ndjson: &str) -> Result<Self, String> {
        let (mut envelopes, mut ids) = (Vec::new(), HashSet::new());
        for line in ndjson.lines() {
            let envelope: Value = serde_json::from_str(line).map_err(|error| format!("{error} in {line}"))?;
            SCHEMA.validate(&envelope).map_err(|error| format!("{error} in {line}"))?;
            check_ids("", &envelope, &mut ids)?;
            envelopes.push(envelope);
        }
        let is = |envelope: Option<&Value>, kind| envelope.is_some_and(|envelope| envelope.get(kind).is_some());
        let is_whole = is(envelopes.first(), "meta") && is(envelopes.last(), "testRunFinished");
        if is_whole { Ok(Self(envelopes)) } else { Err(format!("not a whole run:\n{ndjson}")) }
    }

    pub fn of(&self, kind: &str) -> Vec<&Value> {
        self.0.iter().filter_map(|envelope| envelope.get(kind)).collect()
    }

    /// Of every step in the run.
    pub fn statuses(&self) -> Vec<&str> {
        self.of("testStepFinished").iter().map(|step| step["testStepResult"]["status"].as_str().unwrap()).collect()
    }
}

fn check_ids(key: &str, value: &Value, ids: &mut HashSet<String>) -> Result<(), String> {
    let is_reference = (key.ends_with("Id") || key.ends_with("Ids")) && key != "workerId";
    match value {
        Value::Object(fields) => fields.iter().try_for_each(|(key, value)| check_ids(key, value, ids)),
        Value::Array(items) => items.iter().try_for_each(|item| check_ids(key, item, ids)),
        Value::String(id) if key == "id" && !ids.insert(id.clone()) => Err(format!("repeated id {id}")),
        Value::String(id) if is_reference && !ids.contains(id) => Err(format!("unknown id {id} in {key}")),
        _ => Ok(()),
    }
}

/// A line for each suite and case, once the counts are seen to agree with the cases.
pub fn junit_outline(xml: &str) -> String {
    let tree = roxmltree::Document::parse(xml).unwrap();
    let mut outline = String::new();
    for node in tree.descendants() {
        match node.tag_name().name() {
            "testsuites" => check_counts(node),
            "testsuite" => {
                check_counts(node);
                outline += &format!("{}\n", node.attribute("name").unwrap());
            }
            "testcase" => outline += &case_line(node),
            _ => {}
        }
    }
    outline
}

fn check_counts(group: Node) {
    for (total, tag) in [("tests", "testcase"), ("failures", "failure"), ("errors", "error"), ("skipped", "skipped")] {
        let found = group.descendants().filter(|node| node.has_tag_name(tag)).count();
        assert_eq!(group.attribute(total), Some(found.to_string().as_str()), "{total}");
    }
}

fn case_line(case: Node) -> String {
    let get = |name| case.attribute(name).unwrap();
    let place = case.attribute("file").map(|file| format!(" at {file}:{}", get("line")));
    let outcome =
        case.children().find_map(|node| Some(format!(": {}: {}", node.tag_name().name(), node.attribute("message")?)));
    format!("  {}: {}{}{}\n", get("classname"), get("name"), place.unwrap_or_default(), outcome.unwrap_or_default())
}
