//! The `stepwell.*` variables, which tell a step where it is running.

use std::time::{SystemTime, UNIX_EPOCH};

use stepwell_base::{Json, Value};

use super::context::Context;
use super::session::Session;
use crate::definitions::tag_texts;
use crate::rules::PREFIX;

/// Unbinding it resets the accumulated errors.
pub(super) const ERRORS: &str = "stepwell.errors";
/// A local, while the records of a macro's table take turns.
pub(super) const TABLE_RECORD: &str = "stepwell.table.record";

impl Session {
    pub(super) fn built_in(&self, name: &str, context: &Context) -> Option<Value> {
        let name = name.strip_prefix(PREFIX)?;
        let (feature, progress) = (&self.feature, self.progress.borrow());
        let written = feature.document.feature.as_ref();
        let (scenario, frame) = (progress.scenario.as_ref(), context.frame.as_ref());
        let case = scenario.map(|scenario| feature.document.case(scenario.case));
        let failure = |mark| progress.first_failure(mark).unwrap_or_default();
        let value: Json = match name {
            "folder" => std::env::current_dir().ok()?.display().to_string().into(),
            "given-paths" => self.run().options.selection.paths.clone().into(),
            "feature.tags" => written?.heading.tags.iter().map(|tag| tag.text.as_str()).collect(),
            "feature.name" => self.title(&written?.heading.name).into(),
            "feature.description" => written?.heading.description.as_str().into(),
            "feature.file" => feature.document.source.uri().into(),
            "feature.language" => written?.language.as_str().into(),
            "feature.number" => feature.number.into(),
            "feature.started" => milliseconds(feature.started),
            "feature.failure" => feature.failure.get().map_or(failure(0), String::as_str).into(),
            "feature.variation" => feature.variation.name.as_str().into(),
            "record" => Json::from_iter(feature.input.as_ref()?.1.clone()),
            "record.number" => feature.input.as_ref()?.0.into(),
            "rule.name" => case?.rule?.heading.name.as_str().into(),
            "examples.name" => case?.examples?.heading.name.as_str().into(),
            "examples.number" => (scenario?.case.row?.0 + 1).into(),
            "example.number" => Some(scenario?.case.row?.1).filter(|row| *row > 0)?.into(),
            "example" => Json::from_iter(scenario?.example.clone()),
            "scenario.name" => scenario?.name.as_str().into(),
            "scenario.description" => case?.scenario.heading.description.as_str().into(),
            "scenario.line" => case?.scenario.heading.position.line.into(),
            "scenario.tags" => tag_texts(case?).into(),
            "scenario.started" => milliseconds(scenario?.started),
            "scenario.failure" => failure(scenario?.failures_before).into(),
            "macro.name" => (*frame?.definition.title).into(),
            "macro.started" => milliseconds(frame?.started),
            "macro.failure" => failure(frame?.failures_before).into(),
            "table" => context.table.as_ref()?.json(),
            "errors" => progress.accumulated().collect(),
            _ => return None,
        };
        Some(match value {
            Json::String(text) => Value::text(text),
            other => Value::json(other),
        })
    }
}

fn milliseconds(time: SystemTime) -> Json {
    let since = time.duration_since(UNIX_EPOCH).unwrap_or_default();
    u64::try_from(since.as_millis()).unwrap_or(u64::MAX).into()
}
