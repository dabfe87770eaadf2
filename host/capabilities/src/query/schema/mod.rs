//! Validates JSON against a JSON Schema, whose references may lead to local files only.

mod checkpoints;
mod draft;
mod references;
#[cfg(test)]
mod tests;

use std::sync::OnceLock;

use jsonschema::{Draft, ValidationError, Validator};
use references::{Loaded, References};
use stepwell_base::{Caller, Failure, Json, Value};

use super::cache::Cache;
use super::path::Place;
use super::watch::watched;
use super::{Differences, describe};

/// An older draft would pass any text for these.
const LATER_FORMATS: [&str; 8] = [
    "duration",
    "iri",
    "iri-reference",
    "json-pointer",
    "relative-json-pointer",
    "uri-reference",
    "uri-template",
    "uuid",
];

thread_local! {
    static SCHEMAS: Cache<Compiled> = Cache::new(64);
}

struct Compiled {
    validator: Validator,
    referenced: Vec<Loaded>,
}

/// `file` is where the schema came from, and where its references to other files start.
pub fn json_schema(
    caller: &Caller,
    document: &Value,
    schema: &str,
    file: Option<&str>,
) -> Result<Differences, Failure> {
    let (document, schema, file) = (document.clone(), schema.to_owned(), file.map(str::to_owned));
    watched(caller, "the validation against the schema", move |caller| {
        validate(caller, &document, &schema, file.as_deref())
    })
}

fn validate(caller: &Caller, document: &Value, schema: &str, file: Option<&str>) -> Result<Differences, Failure> {
    let key = format!("{file:?}{schema}");
    let compiled = SCHEMAS.with(|cache| {
        let mut is_new = false;
        let compiled = cache.get(&key, || compile(caller, schema, file).inspect(|_| is_new = true))?;
        // Another caller may have other grants, and a file may have changed.
        if is_new || compiled.referenced.iter().all(|loaded| loaded.is_current(caller)) {
            return Ok(compiled);
        }
        cache.forget(&key);
        cache.get(&key, || compile(caller, schema, file))
    })?;
    let (root, mut found) = (super::parsed(document)?, Differences::default());
    if !compiled.validator.is_valid(root) {
        for error in compiled.validator.iter_errors(root) {
            found.add(&std::fmt::from_fn(|f| f.write_str(&path_of(&error, root))), || explain(&error));
        }
    }
    Ok(found)
}

fn compile(caller: &Caller, text: &str, file: Option<&str>) -> Result<Compiled, Failure> {
    let name = file.map_or("the schema".to_owned(), |file| format!("the schema \"{file}\""));
    let schema: Json =
        serde_json::from_str(text).map_err(|error| Failure::error(format!("{name} is not JSON: {error}")))?;
    let schema = checkpoints::added_to(draft::without_vague_name(schema));
    let references = References::new(caller, &schema, file)?;
    let mut draft = draft::of(&schema, &[]);
    let mut built = build(&schema, draft, &references);
    // Referenced files are read in the same draft, so their keywords count too.
    let needed = draft::of(&schema, &references.documents());
    if needed != draft {
        draft = needed;
        built = build(&schema, draft, &references);
    }
    let referenced = references.finish()?;
    let validator = built.map_err(|error| {
        Failure::error(format!("{name} is not a valid JSON Schema")).note(format!(
            "{}: {}",
            path_of(&error, &schema),
            error.masked_with(describe::typed(error.instance()))
        ))
    })?;
    Ok(Compiled { validator, referenced })
}

fn build(schema: &Json, draft: Draft, references: &References) -> Result<Validator, ValidationError<'static>> {
    let mut options = jsonschema::options().should_validate_formats(true).with_base_uri(references.base());
    if draft != Draft::Unknown {
        options = options.with_draft(draft);
    }
    for format in LATER_FORMATS.into_iter().filter(|_| draft < Draft::Draft201909) {
        let (schema, validator) = (serde_json::json!({ "format": format }), OnceLock::new());
        options = options.with_format(format, move |text: &str| {
            let build = || jsonschema::draft202012::options().should_validate_formats(true).build(&schema).ok();
            validator.get_or_init(build).as_ref().is_some_and(|validator| validator.is_valid(&text.into()))
        });
    }
    options = options.with_keyword(checkpoints::KEYWORD, |_, _, _| Ok(Box::new(checkpoints::Checkpoint)));
    options.with_retriever(references.clone()).build(schema)
}

fn explain(error: &ValidationError<'_>) -> String {
    const MAX_CHARACTERS: usize = 400;
    let message = error.masked_with(describe::typed(error.instance())).to_string();
    match message.char_indices().nth(MAX_CHARACTERS) {
        Some((end, _)) => format!("{}…", &message[..end]),
        None => message,
    }
}

/// The error's JSON pointer as a path. Only the document tells an index from a name made of digits.
fn path_of(error: &ValidationError<'_>, root: &Json) -> String {
    let (mut path, mut here) = ("$".to_owned(), root);
    for token in error.instance_path().as_str().split('/').skip(1) {
        let name = token.replace("~1", "/").replace("~0", "~");
        (path, here) = match name.parse() {
            Ok(index) if here.is_array() => (Place::Item(&path, index).to_string(), &here[index]),
            _ => (Place::Member(&path, &name).to_string(), &here[&name]),
        };
    }
    path
}
