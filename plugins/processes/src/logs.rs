//! Where a process's output goes.

use stepwell_sdk::prelude::*;
use stepwell_sdk::process::Sink;

use crate::group::Group;
use crate::launch::Feature;

#[derive(Clone, Copy)]
enum Mode {
    File,
    Inline,
    None,
}

const MODES: [(&str, Mode); 5] = [
    ("file", Mode::File),
    ("inline", Mode::Inline),
    ("none", Mode::None),
    ("captured", Mode::File),
    ("capturedWithLog", Mode::File),
];

/// For standard output and standard error.
pub fn sinks(group: Group, feature: &Feature, name: &str) -> Result<(Sink, Sink)> {
    let usual = if group.get("logging")?.unwrap_or(true) { Mode::File } else { Mode::Inline };
    let sink = |key, suffix| match group.choice(key, &MODES)?.unwrap_or(usual) {
        Mode::File => file(group, feature, &format!("{name}-{suffix}.log")),
        Mode::Inline => Ok(Sink::Console),
        Mode::None => Ok(Sink::Nowhere),
    };
    Ok((sink("stdOutMode", "out")?, sink("stdErrMode", "err")?))
}

fn file(group: Group, feature: &Feature, name: &str) -> Result<Sink> {
    let folder = group.text("logDirectory")?.unwrap_or_else(|| format!("{}/logs", feature.folder));
    if !group.get("createLogDir")?.unwrap_or(true) && files::inspect(&folder)?.is_none() {
        let missing = Failure::error(format!("there is no folder \"{folder}\" for the logs"));
        return Err(missing.help(format!("create it, or set {} to true", group.setting("createLogDir"))));
    }
    let variation = variables::get("stepwell.feature.variation")?.map(Value::into_text).transpose()?;
    let variation = variation.filter(|name| !name.is_empty()).map(|name| name + "-").unwrap_or_default();
    let path = format!("{folder}/{}-{variation}{name}", feature.stem);
    Ok(if group.get("appendToLogs")?.unwrap_or(false) { Sink::EndOfFile(path) } else { Sink::NewFile(path) })
}
