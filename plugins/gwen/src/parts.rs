//! The parts of a run that implicit values describe: the feature, rule, scenario, examples and StepDef.

use std::time::Duration;

use stepwell_sdk::prelude::*;

/// The runner keeps no record of these, so the pack does.
const GROUPS: [&str; 2] = ["rule", "examples"];

/// One of the runner's `stepwell.*` variables.
pub fn fact(name: &str) -> Result<Option<String>> {
    variables::get(&format!("stepwell.{name}"))?.map(Value::into_text).transpose()
}

pub struct Progress {
    /// Since 1970 began.
    pub started: Duration,
    /// The message of the first failure, or the empty text.
    pub failure: String,
}

impl Progress {
    /// `None` outside any such part.
    pub fn of(part: &str) -> Result<Option<Self>> {
        if GROUPS.contains(&part) {
            let (Some(key), Some(current)) = (key(part)?, Self::of("scenario")?) else { return Ok(None) };
            let Some((started, failure)) = state::get::<(Duration, String)>(Scope::Feature, &key)? else {
                return Ok(Some(current));
            };
            return Ok(Some(Self { started, failure: if failure.is_empty() { current.failure } else { failure } }));
        }
        let Some(started) = fact(&format!("{part}.started"))? else { return Ok(None) };
        let failure = fact(&format!("{part}.failure"))?.unwrap_or_default();
        Ok(Some(Self { started: Duration::from_millis(started.parse()?), failure }))
    }

    pub fn keyword(&self) -> &'static str {
        if self.failure.is_empty() { "Passed" } else { "Failed" }
    }
}

/// Blocks of examples often have no name, so their outline's line tells them apart.
fn key(group: &str) -> Result<Option<String>> {
    let line = if group == "examples" { fact("scenario.line")? } else { None };
    Ok(fact(&format!("{group}.name"))?.map(|name| format!("{group} {} {name}", line.unwrap_or_default())))
}

/// Counts the scenario that has ended towards its rule and its examples.
pub fn note_scenario() -> Outcome {
    for group in GROUPS {
        if let (Some(key), Some(Progress { started, failure })) = (key(group)?, Progress::of(group)?) {
            state::set(Scope::Feature, &key, &(started, failure))?;
        }
    }
    Ok(())
}
