//! The members of the `karate` object that reach files, programs, ports and settings.

use std::time::Duration;

use serde_json::json;
use stepwell_karate_values::bytes;
use stepwell_sdk::prelude::*;
use stepwell_sdk::process::{self, Channel, Command, Exit, Options, Process, Search};

use super::{Asked, unsupported};
use crate::config::{Config, whole_number};
use crate::value::{self, Json};
use crate::{jdk, read};

pub fn member(asked: &Asked) -> Result<Json> {
    Ok(match asked.name() {
        "readAsString" => files::read_text(&read::locate(&asked.text(0)?)?)?.into(),
        "readAsBytes" => bytes::wrap(&files::read_bytes(&read::locate(&asked.text(0)?)?)?),
        "toAbsolutePath" => files::absolute(&read::resolve(&asked.text(0)?)?)?.into(),
        "write" => write(asked.get(0), &asked.text(1)?)?.into(),
        "sysprop" => property(&asked.text(0)?)?.into(),
        "properties" => settings::with_prefix("")?.into_iter().map(|(name, _)| name).collect(),
        "sysenv" => settings::environment(&asked.text(0)?)?.into(),
        "os" => operating_system().map(|(kind, name)| json!({ "type": kind, "name": name }))?,
        "uuid" => stepwell_sdk::chance::uuid()?.into(),
        "pause" if !Config::load()?.is_on("pauseIfNotPerf") => Json::Null,
        "pause" | "sleep" => {
            clock::sleep(Duration::from_millis(whole_number(asked.get(0)).unwrap_or_default()))?.into()
        }
        "accepts" => {
            let port = whole_number(asked.get(1)).and_then(|port| port.try_into().ok());
            let port = port.ok_or_else(|| value::misfit("karate.waitForPort", "a port", asked.get(1)))?;
            process::accepts(&asked.text(0)?, port)?.into()
        }
        "exec" => {
            let finished = command(asked.get(0))?.run()?;
            let errors = if asked.get(0)["redirectErrorStream"] == false { "" } else { &finished.stderr };
            format!("{}{errors}", finished.stdout).trim_end_matches(['\r', '\n']).into()
        }
        "fork" => {
            let name = format!("karate.fork {}", clock::monotonic().as_micros());
            command(asked.get(0))?.start(&name, &Options { scope: Scope::Run, ..Options::default() })?;
            name.into()
        }
        "process" => forked(Process(&asked.text(0)?), &asked.text(1)?)?,
        _ => jdk::member(asked)?,
    })
}

/// Saves under the build folder, and gives the file's whole path.
fn write(content: &Json, path: &str) -> Result<String> {
    let usual = if files::inspect("build.gradle")?.or(files::inspect("build.gradle.kts")?).is_some() {
        "build"
    } else {
        "target"
    };
    let path = format!("{}/{path}", settings::get("karate.output.dir")?.unwrap_or(usual.to_owned()));
    files::write(&path, value::to_bytes(content)?)?;
    files::absolute(&path)
}

/// A setting, or one of the properties that every JVM has.
pub fn property(name: &str) -> Result<Option<String>> {
    if let Some(changed) = jdk::changed_property(name)? {
        return Ok(changed);
    }
    if let Some(given) = settings::get(name)? {
        return Ok(Some(given));
    }
    let either = |unix, windows| Ok(settings::environment(unix)?.or(settings::environment(windows)?));
    match name {
        "karate.env" => crate::dialect::environment(),
        "user.dir" => files::absolute("").map(Some),
        "user.home" => either("HOME", "USERPROFILE"),
        "user.name" => either("USER", "USERNAME"),
        "os.name" => Ok(Some(operating_system()?.1.into())),
        "java.io.tmpdir" => either("TMPDIR", "TEMP").map(|folder| folder.or(Some("/tmp".into()))),
        _ => Ok(None),
    }
}

fn operating_system() -> Result<(&'static str, &'static str)> {
    Ok(if settings::environment("OS")?.is_some_and(|os| os == "Windows_NT") {
        ("windows", "Windows")
    } else if files::inspect("/System/Library/CoreServices").is_ok_and(|found| found.is_some()) {
        ("macosx", "Mac OS X")
    } else {
        ("linux", "Linux")
    })
}

/// A line, a list of words, or an object with `line` or `args`, and perhaps `useShell`, `env` and `workingDir`.
fn command(given: &Json) -> Result<Command> {
    if given.get("listener").or(given.get("errorListener")).is_some() {
        return Err(unsupported("listener"));
    }
    let written = given.get("line").or(given.get("args")).unwrap_or(given);
    let words = value::texts(written)?;
    let mut command = match &words[..] {
        _ if given["useShell"] == true => Command::shell(words.join(" ")),
        [program, arguments @ ..] if written.is_array() => Command::new(program).args(arguments),
        _ => Command::parse(&words.concat())?,
    };
    for (name, value) in given["env"].as_object().into_iter().flatten() {
        command = command.env(name, value::text(value)?);
    }
    Ok(Command { folder: value::optional_text(&given["workingDir"])?, ..command })
}

fn forked(process: Process<'_>, question: &str) -> Result<Json> {
    let code = |exit: Option<Exit>| match exit {
        Some(Exit::Code(code)) => code,
        Some(Exit::Signal(signal)) => 128 + signal,
        None => -1,
    };
    Ok(match question {
        "close" => process.stop()?.into(),
        "waitSync" => code(process.wait(clock::remaining())?).into(),
        "exitCode" => code(process.status()?.and_then(|status| status.exit)).into(),
        _ => {
            let channel = if question == "sysErr" { Channel::Stderr } else { Channel::Stdout };
            let search = Search { channel, pattern: ".*".into(), whole_line: true, from_start: false };
            let lines = std::iter::from_fn(|| process.read(&search, Duration::ZERO).transpose());
            lines.map(|line| Ok(line?.text + "\n")).collect::<Result<String>>()?.into()
        }
    })
}
