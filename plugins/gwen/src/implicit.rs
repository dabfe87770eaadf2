//! The names that Gwen gives a value without any step binding them.

use std::time::Duration;

use stepwell_language::script;
use stepwell_sdk::prelude::*;

use crate::configuration::items;
use crate::parts::{Progress, fact};

/// As Java prints a date.
const DATE: &str = "EEE MMM dd HH:mm:ss z yyyy";

pub fn resolve(name: &str) -> Result<Option<Value>> {
    let name = if name == "data record number" { "gwen.data.record.number" } else { name };
    let text = match name.strip_prefix("gwen.").map(implicit).transpose()?.flatten() {
        Some(text) => Some(text),
        None if script::is_arrow_function(name) => Some(script::evaluate(name)?),
        None => match name.strip_suffix(":JSONArray") {
            Some(list) => {
                settings::get::<String>(list)?.map(|list| serde_json::to_string(&items(&list))).transpose()?
            }
            None => from_environment(name)?,
        },
    };
    Ok(text.map(Value::Text))
}

/// A setting of the same name wins. For a reader who may not ask, such as the web pack, the name is not set.
fn from_environment(name: &str) -> Result<Option<String>> {
    let is_word = !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    let read = || if settings::get::<String>(name)?.is_none() { settings::environment(name) } else { Ok(None) };
    match is_word.then(read) {
        Some(Err(failure)) if failure.kind() == FailureKind::Denied => Ok(None),
        found => found.unwrap_or(Ok(None)),
    }
}

fn implicit(name: &str) -> Result<Option<String>> {
    let variable = |name| variables::get(name)?.map(Value::into_text).transpose();
    let file = || fact("feature.file").map(Option::unwrap_or_default);
    let file_name = || file().map(|path| path.rsplit('/').next().unwrap_or_default().to_owned());
    Ok(Some(match name {
        "now" => date(clock::now(), DATE)?,
        "accumulated.errors" => errors()?,
        "accumulated.errors:JSONArray" => return fact("errors"),
        "iteration.number" | "iteration.index" => return variable(name),
        "table.record.number" => return variable("record.number"),
        "table.record.index" => return variable("record.index"),
        "data.record.number" => return fact("record.number"),
        "data.record.index" => {
            return fact("record.number")?.map(|number| Ok((number.parse::<u64>()? - 1).to_string())).transpose();
        }
        "web.sessionId" => return variable("web.session-id"),
        "feature.language" => return fact(name),
        "feature.eval.sequenceNo" => return fact("feature.number"),
        "feature.file.path" => file()?,
        "feature.file.name" => file_name()?,
        "feature.file.simpleName" => file_name()?.rsplit_once('.').map(|(stem, _)| stem.into()).unwrap_or_default(),
        "feature.file.absolutePath" if file()?.starts_with('/') => file()?,
        "feature.file.absolutePath" => format!("{}/{}", variables::text("stepwell.folder")?, file()?),
        _ => match (name.strip_prefix("now:"), name.split_once('.')) {
            (Some(pattern), _) => date(clock::now(), pattern)?,
            (_, Some(("eval", _))) => return of_part("feature", name),
            (_, Some(("stepDef", aspect))) => return of_part("macro", aspect),
            (_, Some((part @ ("feature" | "rule" | "scenario" | "examples"), aspect))) => return of_part(part, aspect),
            _ => return Ok(None),
        },
    }))
}

fn of_part(part: &str, aspect: &str) -> Result<Option<String>> {
    if matches!(aspect, "name" | "displayName") {
        let examples = fact("examples.name")?.filter(|name| part == "scenario" && !name.is_empty());
        let suffix = examples.map(|name| format!(" -- {name}")).unwrap_or_default();
        return Ok(fact(&format!("{part}.name"))?.map(|name| name + &suffix));
    }
    let Some(aspect) = aspect.strip_prefix("eval.") else { return Ok(None) };
    let Some(progress) = Progress::of(part)? else { return Ok(None) };
    let (elapsed, message) = (clock::now().saturating_sub(progress.started), &progress.failure);
    Ok(Some(match aspect {
        "started" => date(progress.started, DATE)?,
        "finished" => date(clock::now(), DATE)?,
        "start.msecs" => progress.started.as_millis().to_string(),
        "duration" => duration(elapsed),
        "duration.msecs" => elapsed.as_millis().to_string(),
        "duration.secs" => elapsed.as_secs().to_string(),
        "status.keyword" => progress.keyword().into(),
        "status.keyword.upperCased" => progress.keyword().to_ascii_uppercase(),
        "status.keyword.lowerCased" => progress.keyword().to_ascii_lowercase(),
        "status.isPassed" => message.is_empty().to_string(),
        "status.isFailed" => (!message.is_empty()).to_string(),
        "status.message" => message.clone(),
        "status.message.escaped" => message.replace('\\', r"\\").replace('"', "\\\"").replace('\n', r"\n"),
        "status.message.csvEscaped" if message.contains([',', '"', '\n']) => {
            format!("\"{}\"", message.replace('"', "\"\"").replace('\n', r"\n"))
        }
        "status.message.csvEscaped" => message.clone(),
        _ => return Ok(None),
    }))
}

fn date(since: Duration, pattern: &str) -> Result<String> {
    patterns::format_time(&since.into(), pattern)
}

/// Such as `1m 2s 30ms`.
fn duration(time: Duration) -> String {
    let (seconds, milliseconds) = (time.as_secs(), time.subsec_millis().into());
    let units = [(seconds / 3600, "h"), (seconds / 60 % 60, "m"), (seconds % 60, "s"), (milliseconds, "ms")];
    let parts: Vec<_> =
        units.iter().filter(|(count, _)| *count > 0).map(|(count, unit)| format!("{count}{unit}")).collect();
    if parts.is_empty() { "~0ms".into() } else { parts.join(" ") }
}

fn errors() -> Result<String> {
    Ok(match &items(&variables::text("stepwell.errors")?)[..] {
        [] => String::new(),
        [only] => only.clone(),
        errors => {
            let lines: String = errors.iter().zip(1..).map(|(error, number)| format!("\n({number}) {error}")).collect();
            format!("{} errors:{lines}", errors.len())
        }
    })
}
