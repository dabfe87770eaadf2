//! Steps that start processes.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use stepwell_sdk::prelude::*;
use stepwell_sdk::process::{Command, Options, Process, Status};
use stepwell_sdk::variables::Binding;

use crate::group::{Group, SCOPES};
use crate::launch::{self, Feature};
use crate::phrases::{any, name};
use crate::{lifecycle, logs, readiness, remote};

steps![start_command, start_named, start_one, start_list, run];

/// What the host keeps with a process, so that every scenario that sees the process knows it.
#[derive(Default, Serialize, Deserialize)]
pub struct Note {
    pub group: String,
    pub port: Option<u16>,
    /// Of the server that only this process publishes steps to.
    pub remoting_port: Option<u16>,
}

impl Note {
    pub fn of(status: &Status) -> Self {
        serde_json::from_str(&status.note).unwrap_or_default()
    }
}

/// The names that have been started, or would have been if enabled.
#[derive(Default, Serialize, Deserialize)]
struct Started(BTreeSet<String>);

/// Whether any scenario so far has started a process of this name.
pub fn was_started(name: &str) -> Result<bool> {
    Ok(state::get::<()>(Scope::Run, &format!("started/{name}"))?.is_some())
}

/// Starts a program under a name, with no configuration needed.
#[action(
    regex = concat!(r#"I start the command "(.*)" as "#, name!()),
    example = r#"I start the command "sleep 60" as sleeper"#
)]
fn start_command(line: &str, name: &str) -> Outcome {
    start(Group::of(name), Some(name), Some(Command::parse(line)?)).map(drop)
}

/// Starts a configured process under a name of its own, so that several can run at once.
#[action(
    regex = concat!(any!(), r#"start an? ([^"]+) process named "#, name!(), any!()),
    example = "I start a worker process named first"
)]
fn start_named(group: &str, name: &str) -> Outcome {
    start(Group::of(group), Some(name), None).map(drop)
}

/// Starts a configured process, and waits until it is ready.
#[action(regex = concat!(any!(), r#"start (?:an?|the) ([^"]+) process"#), example = "I start a worker process")]
fn start_one(group: &str) -> Outcome {
    start(Group::of(group), None, None).map(drop)
}

/// Starts configured processes, one after the other. `worker as first` gives one a name of its own.
#[action(regex = "Processes start ([A-Za-z0-9_, -]+)", example = "Processes start worker, worker as second")]
fn start_list(list: &str) -> Outcome {
    for item in list.split(',') {
        match item.split_whitespace().collect::<Vec<_>>()[..] {
            [] => {}
            [group @ name] | [group, "as", name] => drop(start(Group::of(group), Some(name), None)?),
            _ => {
                let unclear = Failure::error(format!("cannot tell which process \"{}\" is", item.trim()));
                return Err(unclear.help("put commas between processes, and `as` before a name"));
            }
        }
    }
    Ok(())
}

/// Runs a configured process to its end, and fails unless its exit code is 0.
#[action(regex = concat!("I run the ", name!(), " process"), example = "I run the greeter process")]
fn run(group: &str) -> Outcome {
    let Some(name) = start(Group::of(group), None, None)? else { return Ok(()) };
    Process(&name).close_input()?;
    lifecycle::require_exit_code(&name, 0, None)
}

/// Gives the process's name, unless it is disabled.
fn start(group: Group, name: Option<&str>, given: Option<Command>) -> Result<Option<String>> {
    let scope = group.choice("scope", &SCOPES)?.unwrap_or(Scope::Scenario);
    let mut here: Started = state::load(Scope::Scenario)?;
    let is_named = name.is_some();
    let (name, instance) = choose_name(group, name, scope, &here)?;
    let is_enabled = group.get("enabled")?.unwrap_or(true);
    let is_shared = scope != Scope::Scenario && (is_named || !here.0.contains(&name));
    here.0.insert(name.clone());
    state::store(Scope::Scenario, &here)?;
    state::set(Scope::Run, &format!("started/{name}"), &())?;

    let running = Process(&name).status()?.filter(|status| !status.stopped);
    let is_new = running.is_none() && launch(group, &name, instance, scope, is_enabled, given)?;
    if !is_enabled {
        log::info(&format!("the process \"{name}\" is not started, since it is not enabled"));
        return Ok(None);
    }
    let status = lifecycle::require(&name)?;
    let note = Note::of(&status);
    if !(is_new || is_shared && note.group == group.name) {
        let taken = Failure::error(format!("there is already a process named \"{name}\""));
        return Err(taken.help("give this one another name, or stop the other first"));
    }
    if let (false, Some(exit)) = (is_new, status.exit.filter(|exit| !exit.is_success())) {
        return Err(Process(&name).explain(Failure::error(format!("the shared process \"{name}\" {exit}"))));
    }
    with_own_variables(&name, note.port, || readiness::wait(group, &name, note.port, is_new))?;
    if let Some(port) = note.port {
        Binding { scope: status.scope, secret: false }.set(&format!("{name}.port"), port.to_string())?;
    }
    Ok(Some(name))
}

/// The name, and how many processes of the group came before it.
fn choose_name(group: Group, given: Option<&str>, scope: Scope, here: &Started) -> Result<(String, u16)> {
    let mut instance = 0_u16;
    for name in &here.0 {
        let is_sibling = |status: Status| !status.stopped && Note::of(&status).group == group.name;
        instance += u16::from(Some(name.as_str()) != given && Process(name).status()?.is_some_and(is_sibling));
    }
    let mut name = given.unwrap_or(group.name).to_owned();
    let mut number = 1;
    while given.is_none()
        && (scope == Scope::Scenario || here.0.contains(&name))
        && Process(&name).status()?.is_some_and(|status| !status.stopped)
    {
        number += 1;
        name = format!("{}-{number}", group.name);
    }
    Ok((name, instance))
}

/// Reads the whole configuration even if the process is not enabled, so that a mistake in it shows in every profile.
fn launch(
    group: Group,
    name: &str,
    instance: u16,
    scope: Scope,
    is_enabled: bool,
    given: Option<Command>,
) -> Result<bool> {
    let port = match group.text("port")?.as_deref() {
        Some("free" | "0") => Some(process::free_port()?),
        _ => launch::numbered_port(group, "port", instance)?,
    };
    let remoting = if is_enabled { remote::for_process(group, instance, scope)? } else { None };
    let remoting_port = remoting.filter(|(_, is_own)| *is_own).map(|(port, _)| port);
    with_own_variables(name, port, || {
        let feature = Feature::current()?;
        let mut command = launch::command(group, &feature, instance, given)?;
        command.environment.splice(..0, port.map(|port| ("PORT".into(), port.to_string())));
        command.environment.splice(..0, remoting.map(|(port, _)| ("STEPWELL_STEPS_URL".into(), remote::url(port))));
        let (stdout, stderr) = logs::sinks(group, &feature, name)?;
        let options = Options {
            scope,
            stdout,
            stderr,
            stop_signal: group.text("stopSignal")?.unwrap_or("TERM".into()),
            grace_milliseconds: group.seconds("stopGraceSeconds", None, 5)?.as_secs().saturating_mul(1000),
            note: serde_json::to_string(&Note { group: group.name.into(), port, remoting_port })?,
        };
        if !is_enabled {
            return Ok(false);
        }
        // Another job may have started a shared process a moment ago.
        if let Some(port) = port
            && readiness::is_open("localhost", port)?
            && Process(name).status()?.is_none_or(|status| status.stopped)
        {
            let busy = Failure::error(format!("cannot start the process \"{name}\": port {port} is in use"));
            return Err(busy.help(format!("stop what listens there, or set {} to free", group.setting("port"))));
        }
        log::info(&format!("starting {name}: {} {}", command.program, command.arguments.join(" ")));
        command.start(name, &options)
    })
}

/// Lets the group's settings say `${process.name}` and `${process.port}`.
fn with_own_variables<T>(name: &str, port: Option<u16>, work: impl FnOnce() -> Result<T>) -> Result<T> {
    variables::set("process.name", name)?;
    port.map_or(Ok(()), |port| variables::set("process.port", port.to_string()))?;
    let outcome = work();
    ["process.name", "process.port"].into_iter().try_for_each(variables::unset)?;
    outcome
}
