//! Waiting until a process, a port or a URL answers.

use std::time::Duration;

use stepwell_sdk::prelude::*;
use stepwell_sdk::process::{Channel, Process, Search};

use crate::group::Group;
use crate::phrases::{seconds, within};

steps![port_answers, url_answers];

const USUAL_SECONDS: u64 = 30;
const LONGEST_PAUSE: Duration = Duration::from_millis(50);

/// Waits until a TCP port accepts connections.
#[assertion(
    regex = concat!(r"I wait for port ([0-9]+)(?: on ([^ ]+))? to answer", within!()),
    example = "I wait for port 8080 to answer within 10 seconds"
)]
fn port_answers(port: u16, host: Option<&str>, limit: Option<u64>) -> Outcome {
    let limit = Group::DEFAULT.seconds("startTimeoutSeconds", limit, USUAL_SECONDS)?;
    poll(limit, None, || port_obstacle(host.unwrap_or("localhost"), port))
}

/// Waits until a URL answers a GET request with a status below 400.
#[assertion(
    regex = concat!(r#"I wait for (?:the )?URL "(.*)" to answer"#, within!()),
    example = r#"I wait for the URL "http://localhost:8080/health" to answer"#
)]
fn url_answers(url: &str, limit: Option<u64>) -> Outcome {
    let limit = Group::DEFAULT.seconds("startTimeoutSeconds", limit, USUAL_SECONDS)?;
    poll(limit, None, || url_obstacle(url))
}

/// Waits for every sign of readiness that the group names. Without one, watches a new process for a failing exit.
pub fn wait(group: Group, name: &str, own_port: Option<u16>, is_new: bool) -> Outcome {
    let (line, url) = (group.text("readyLine")?, group.text("readyUrl")?);
    let port = match group.text("readyPort")?.as_deref() {
        None => own_port.filter(|_| line.is_none() && url.is_none()),
        Some("none") => None,
        Some(_) => group.get("readyPort")?,
    };
    if line.is_none() && url.is_none() && port.is_none() {
        let delay = group.get::<i64>("processCheckDelay")?.unwrap_or(500).try_into().unwrap_or(0);
        return match Process(name).wait(Duration::from_millis(if is_new { delay } else { 0 }))? {
            Some(exit) if delay > 0 && !exit.is_success() => {
                Err(Process(name).explain(Failure::error(format!("the process \"{name}\" {exit} as it started"))))
            }
            _ => Ok(()),
        };
    }
    poll(group.seconds("startTimeoutSeconds", None, USUAL_SECONDS)?, Some(name), || {
        let mut obstacle = line.as_ref().map_or(Ok(None), |line| line_obstacle(name, line))?;
        if let (None, Some(port)) = (&obstacle, port) {
            obstacle = port_obstacle("localhost", port)?;
        }
        if let (None, Some(url)) = (&obstacle, &url) {
            obstacle = url_obstacle(url)?;
        }
        Ok(obstacle)
    })
}

/// Repeats a look until it finds no obstacle. A process that is waited for ends the wait by failing; one that exits
/// with 0 may have left a daemon.
pub fn poll(limit: Duration, name: Option<&str>, mut obstacle: impl FnMut() -> Result<Option<String>>) -> Outcome {
    let began = clock::monotonic();
    loop {
        let exit = name.map_or(Ok(None), |name| Process(name).wait(Duration::ZERO))?;
        let (obstacle, waited) = (obstacle()?, clock::monotonic() - began);
        let message = match (name, exit.filter(|exit| !exit.is_success()), obstacle) {
            (Some(name), Some(exit), _) => format!("the process \"{name}\" {exit} before it was ready"),
            (_, _, None) => return Ok(()),
            (_, _, Some(_)) if waited < limit => {
                clock::sleep((waited / 8).clamp(Duration::from_millis(2), LONGEST_PAUSE))?;
                continue;
            }
            (Some(name), _, Some(why)) => {
                format!("the process \"{name}\" is not ready after {}: {why}", seconds(limit))
            }
            (None, _, Some(why)) => format!("after {}, {why}", seconds(limit)),
        };
        return Err(name.map(Process).into_iter().fold(Failure::assertion(message), |failure, it| it.explain(failure)));
    }
}

/// `localhost` may stand for only one of the two loopback addresses.
pub fn is_open(host: &str, port: u16) -> Result<bool> {
    Ok(process::accepts(host, port)? || host == "localhost" && process::accepts("::1", port).unwrap_or(false))
}

fn port_obstacle(host: &str, port: u16) -> Result<Option<String>> {
    Ok((!is_open(host, port)?).then(|| format!("nothing listens on {host}:{port}")))
}

fn url_obstacle(url: &str) -> Result<Option<String>> {
    match http::Request::get(url).option("timeout", "5s").option("cookie-jar", "false").try_send() {
        Ok(response) => Ok((response.status >= 400).then(|| format!("{url} answers with status {}", response.status))),
        Err(error) if error.unanswered => Ok(Some(format!("{url} does not answer: {}", error.failure))),
        Err(error) => Err(error.failure),
    }
}

fn line_obstacle(name: &str, pattern: &str) -> Result<Option<String>> {
    for channel in [Channel::Stdout, Channel::Stderr] {
        let search = Search { channel, pattern: pattern.into(), whole_line: false, from_start: true };
        if Process(name).read(&search, Duration::ZERO)?.is_some() {
            return Ok(None);
        }
    }
    Ok(Some(format!("it has not written '{pattern}'")))
}
