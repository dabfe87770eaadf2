//! Scripts, whose text is interpolated before they run.

use serde_json::Value as Json;
use stepwell_sdk::prelude::*;
use stepwell_sdk::script::Program;

use crate::interpolation::interpolate;
use crate::setup::{content, locate};
use crate::typed::{Type, Typed};

pub struct Code(Program);

impl Code {
    /// `given` is the script itself, unless the step has the word `file`.
    pub fn of(file_word: Option<&str>, given: Option<&str>, doc_string: Option<DocString>) -> Result<Self> {
        Ok(Self(match (file_word, given, doc_string) {
            (None, Some(inline), None) => Program::new(interpolate(inline)?),
            (_, Some(file), None) => Program::new(content(given, None)?).from_file(locate(file)?),
            (_, _, doc_string) => Program::new(content(given, doc_string)?),
        }))
    }

    pub fn text(&self) -> &str {
        &self.0.code
    }

    pub fn evaluate(&self) -> Result<Typed> {
        let json = self.0.evaluate()?.map_or(Ok(Json::Null), crate::typed::to_json)?;
        Ok(Typed::new(json, Type::Computed))
    }
}
