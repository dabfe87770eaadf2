//! The lines of a Messages file, with the fields that a merge reads.

use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::path::Path;
use std::time::{Duration, SystemTime};

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use serde::Deserialize;
use stepwell_runner::events::Attachment;

use super::document::{Node, Place};
use super::supplement::{self, Supplement};

#[derive(Deserialize)]
#[serde(rename_all = "camelCase", rename_all_fields = "camelCase")]
pub enum Envelope {
    Meta { implementation: Product },
    Source { uri: String, data: String },
    GherkinDocument(Box<Node>),
    ParseError { source: Reference, message: String },
    TestRunStarted { timestamp: Time },
    StepDefinition { id: String, pattern: Pattern, source_reference: Reference },
    Hook(Hook),
    Pickle(Pickle),
    TestCase { test_steps: Vec<TestStep> },
    TestCaseStarted { worker_id: String, timestamp: Time },
    TestStepStarted { timestamp: Time },
    Attachment(Attached),
    TestStepFinished { test_step_result: Outcome },
    TestCaseFinished { timestamp: Time, will_be_retried: bool },
    TestRunHookStarted { hook_id: String, timestamp: Time },
    TestRunHookFinished { result: Outcome },
    TestRunFinished { success: bool, timestamp: Time, message: Option<String> },
}

#[derive(Deserialize)]
pub struct Product {
    pub name: String,
}

#[derive(Deserialize)]
pub struct Reference {
    pub uri: Option<String>,
    pub location: Option<Place>,
}

#[derive(Deserialize)]
pub struct Pattern {
    pub source: String,
    pub r#type: String,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Hook {
    pub id: String,
    pub name: String,
    pub source_reference: Reference,
    pub r#type: Option<String>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Pickle {
    pub uri: String,
    pub name: String,
    pub steps: Vec<PickleStep>,
    pub tags: Vec<PickleTag>,
    pub ast_node_ids: Vec<String>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct PickleStep {
    pub ast_node_ids: Vec<String>,
    pub text: String,
    pub argument: Option<Box<Node>>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct PickleTag {
    pub name: String,
    pub ast_node_id: String,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct TestStep {
    pub hook_id: Option<String>,
    #[serde(default)]
    pub step_definition_ids: Vec<String>,
}

#[derive(Deserialize)]
pub struct Outcome {
    pub status: String,
    pub duration: Time,
    pub message: Option<String>,
    pub exception: Option<Exception>,
}

#[derive(Deserialize)]
pub struct Exception {
    pub r#type: String,
}

#[derive(Clone, Copy, Deserialize)]
pub struct Time {
    seconds: u32,
    nanos: u32,
}

impl Time {
    pub fn duration(self) -> Duration {
        Duration::new(self.seconds.into(), self.nanos)
    }

    pub fn moment(self) -> SystemTime {
        SystemTime::UNIX_EPOCH + self.duration()
    }
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Attached {
    pub body: String,
    content_encoding: String,
    pub media_type: String,
    pub file_name: Option<String>,
}

impl Attached {
    /// What a pack attaches always has a name, and so cannot pass for one.
    pub fn supplement(&self) -> Option<Result<Supplement, String>> {
        let is_one = self.media_type == supplement::MEDIA_TYPE && self.file_name.is_none();
        is_one.then(|| serde_json::from_str(&self.body).map_err(|error| error.to_string()))
    }

    pub fn file(self) -> Result<Attachment, String> {
        let content = match &*self.content_encoding {
            "BASE64" => BASE64_STANDARD.decode(self.body).map_err(|error| error.to_string())?,
            _ => self.body.into_bytes(),
        };
        Ok(Attachment { name: self.file_name.unwrap_or_default(), media_type: self.media_type, content })
    }
}

/// Each line that is not blank, with its number.
pub fn read(path: &Path) -> io::Result<impl Iterator<Item = (usize, Result<Envelope, String>)>> {
    let parse = |line: io::Result<String>| match line {
        Ok(line) if line.trim().is_empty() => None,
        Ok(line) => Some(serde_json::from_str(&line).map_err(|error| match error.is_eof() {
            true => "it stops in the middle".to_owned(),
            false => error.to_string(),
        })),
        Err(error) => Some(Err(error.to_string())),
    };
    let lines = (1..).zip(BufReader::new(File::open(path)?).lines());
    Ok(lines.filter_map(move |(number, line)| Some((number, parse(line)?))))
}
