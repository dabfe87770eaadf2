//! What a scenario says about itself: where its files and its server are, and the locale of its fake data.

use serde::{Deserialize, Serialize};
use stepwell_language::classpath;
use stepwell_sdk::files::Kind;
use stepwell_sdk::prelude::*;

use crate::interpolation::interpolate;

steps![folder, base_uri, locale];

/// A build puts these on the classpath too.
const MAIN_RESOURCES: &str = "src/main/resources";

#[derive(Default, Serialize, Deserialize)]
pub struct Setup {
    folder: String,
    pub base_uri: String,
    pub locale: Option<String>,
}

impl Setup {
    pub fn load() -> Result<Self> {
        state::load(Scope::Scenario)
    }
}

/// Says in which folder of the classpath the scenario's files are.
#[context(regex = "dir: (.+)", example = "dir: features/orders")]
fn folder(setup: &mut Setup, folder: String) {
    setup.folder = folder;
}

/// Says what goes before a relative URI, and where GraphQL is sent.
#[context(regex = "base uri: (.+)", example = "base uri: http://localhost:8080")]
fn base_uri(setup: &mut Setup, uri: &str) -> Outcome {
    setup.base_uri = interpolate(uri)?;
    Ok(())
}

/// Chooses the locale of fake data.
#[context(regex = "faker locale: (.+)", example = "faker locale: zh-CN")]
fn locale(setup: &mut Setup, locale: String) {
    setup.locale = Some(locale);
}

fn candidates(path: &str) -> impl Iterator<Item = String> {
    classpath::places(path).into_iter().chain([format!("{MAIN_RESOURCES}/{}", path.trim_start_matches('/'))])
}

/// A folder of the same name does not hide a file further on.
pub fn on_classpath(path: &str) -> Result<Option<String>> {
    for candidate in candidates(path) {
        if files::inspect(&candidate)?.is_some_and(|found| found.kind == Kind::File) {
            return Ok(Some(candidate));
        }
    }
    Ok(None)
}

/// The path of a file that a step names.
pub fn locate(name: &str) -> Result<String> {
    let folder = Setup::load()?.folder;
    let path = match name.strip_prefix("classpath:") {
        Some(path) => path.trim().to_owned(),
        None => format!("{}/{name}", folder.trim_end_matches('/')),
    };
    on_classpath(&path)?.ok_or_else(|| {
        Failure::error(format!("there is no file {name}"))
            .note(format!("looked for: {}", candidates(&path).collect::<Vec<_>>().join(", ")))
            .help("a file's path starts at the folder that `dir:` names, unless `classpath:` goes before it")
    })
}

/// The text of a step's file, or of its doc string.
pub fn raw_content(file: Option<&str>, doc_string: Option<DocString>) -> Result<String> {
    match (file, doc_string) {
        (Some(file), None) => files::read_text(&locate(file)?),
        (None, Some(doc_string)) => Ok(doc_string.content),
        (None, None) => Err(Failure::error("the step needs something after its colon, or a doc string")),
        _ => Err(Failure::error("the step has both a text after its colon and a doc string").help("remove one")),
    }
}

/// The same, interpolated.
pub fn content(file: Option<&str>, doc_string: Option<DocString>) -> Result<String> {
    interpolate(&raw_content(file, doc_string)?)
}
