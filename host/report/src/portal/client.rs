//! The calls of ReportPortal's reporting API, version 2, made one after another.

use std::collections::BTreeMap;
use std::thread;
use std::time::{Duration, SystemTime};

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use stepwell_runner::events::Attachment;

use super::item::{Item, Log};
use super::{Config, Content, Request, Transport};
use crate::text;

const BATCH_LOGS: usize = 20;
const BATCH_BYTES: usize = 8 << 20;
/// From this version on the server takes times finer than a millisecond, which keep quick steps in order.
const FINE_TIMES_SINCE: [u32; 3] = [5, 13, 2];
/// Before each further try of a call that the server was too busy for.
const PAUSES: [Duration; 2] = [Duration::from_millis(200), Duration::from_secs(1)];

#[derive(Serialize, Deserialize)]
#[expect(clippy::large_enum_variant, reason = "tasks wait on disk, not in memory")]
pub enum Task {
    Start(SystemTime),
    /// A file's suite, which is started with its first result.
    Suite(usize, Item),
    /// The attempts of a scenario, oldest first.
    Result(Option<usize>, Vec<Item>),
    Finish(SystemTime),
}

pub struct Client<'a> {
    config: &'a Config,
    transport: &'a dyn Transport,
    /// Hears of each answer.
    on_progress: &'a dyn Fn(),
    has_fine_times: bool,
    launch: Open,
    waiting_suites: BTreeMap<usize, Item>,
    suites: BTreeMap<usize, (Open, SystemTime)>,
    logs: Vec<Value>,
    files: Vec<Attachment>,
    /// Why a batch of logs was refused, which is no reason to keep back the results.
    pub lost_logs: Option<String>,
}

/// A launch or an item that was started. The server refuses a child that starts before it.
#[derive(Clone)]
struct Open {
    id: String,
    started: SystemTime,
}

impl<'a> Client<'a> {
    pub fn new(config: &'a Config, transport: &'a dyn Transport, on_progress: &'a dyn Fn()) -> Self {
        let (waiting_suites, suites, logs, files, lost_logs) = Default::default();
        let launch = Open { id: String::new(), started: SystemTime::UNIX_EPOCH };
        Self {
            config,
            transport,
            on_progress,
            has_fine_times: false,
            launch,
            waiting_suites,
            suites,
            logs,
            files,
            lost_logs,
        }
    }

    pub fn perform(&mut self, task: Task) -> Result<(), String> {
        match task {
            Task::Start(started) => self.start_launch(started)?,
            Task::Suite(id, item) => drop(self.waiting_suites.insert(id, item)),
            Task::Result(suite, attempts) => self.send_result(suite, attempts)?,
            Task::Finish(ended) => {
                for (suite, ended) in std::mem::take(&mut self.suites).into_values() {
                    self.finish_item(&suite, ended, None, None)?;
                }
                self.flush_logs()?;
                let body =
                    json!({ "endTime": self.time(ended), "status": null, "attributes": null, "description": null });
                self.call("PUT", &format!("launch/{}/finish", self.launch.id), body)?;
            }
        }
        Ok(())
    }

    fn start_launch(&mut self, started: SystemTime) -> Result<(), String> {
        let (_, info) = self.send("GET", "api/info", Content::None)?;
        let version = info["build"]["version"].as_str().or(info["version"].as_str()).unwrap_or_default();
        let numbers = version.trim_start_matches('v').split(['.', '-', '+']).map_while(|part| part.parse::<u32>().ok());
        self.has_fine_times = numbers.ge(FINE_TIMES_SINCE);
        let mut body = self.config.launch.clone();
        body["startTime"] = self.time(started).into();
        self.launch = Open { id: id_in(&self.call("POST", "launch", body)?)?, started };
        Ok(())
    }

    fn send_result(&mut self, suite: Option<usize>, attempts: Vec<Item>) -> Result<(), String> {
        let (Some(first), Some(last)) = (attempts.first(), attempts.last()) else { return Ok(()) };
        if let Some((id, item)) = suite.and_then(|id| self.waiting_suites.remove_entry(&id)) {
            let open = self.start_item(&Item { started: first.started, ..item }, "SUITE", None, None)?;
            self.suites.insert(id, (open, last.ended));
        }
        let parent = suite.and_then(|id| self.suites.get_mut(&id)).map(|(open, ended)| {
            *ended = last.ended.max(*ended);
            open.clone()
        });
        let mut previous = None;
        for attempt in attempts {
            previous = Some(self.send_item(attempt, parent.as_ref(), previous.as_deref())?);
        }
        Ok(())
    }

    fn send_item(&mut self, item: Item, parent: Option<&Open>, retry_of: Option<&str>) -> Result<String, String> {
        let open = self.start_item(&item, "STEP", parent, retry_of)?;
        for child in item.children {
            self.send_item(child, Some(&open), None)?;
        }
        for log in item.logs {
            self.log(&open, item.ended.max(open.started), log)?;
        }
        self.finish_item(&open, item.ended, item.status, retry_of).map(|()| open.id)
    }

    fn start_item(
        &self,
        item: &Item,
        kind: &str,
        parent: Option<&Open>,
        retry_of: Option<&str>,
    ) -> Result<Open, String> {
        let started = item.started.max(parent.unwrap_or(&self.launch).started);
        let body = json!({
            "launchUuid": self.launch.id, "name": item.name, "type": kind, "startTime": self.time(started),
            "hasStats": item.has_stats, "description": item.description, "codeRef": item.code_ref,
            "testCaseId": item.test_case_id, "attributes": item.attributes, "parameters": item.parameters,
            "retry": retry_of.is_some(), "retryOf": retry_of,
        });
        let path = parent.map_or_else(|| "item".to_owned(), |parent| format!("item/{}", parent.id));
        Ok(Open { id: id_in(&self.call("POST", &path, body)?)?, started })
    }

    fn finish_item(
        &self,
        item: &Open,
        ended: SystemTime,
        status: Option<String>,
        retry_of: Option<&str>,
    ) -> Result<(), String> {
        let body = json!({
            "launchUuid": self.launch.id, "endTime": self.time(ended.max(item.started)), "status": status,
            "retry": retry_of.is_some(), "retryOf": retry_of,
            "description": null, "testCaseId": null, "attributes": null, "issue": null,
        });
        self.call("PUT", &format!("item/{}", item.id), body).map(drop)
    }

    fn log(&mut self, item: &Open, at: SystemTime, Log { is_error, message, file }: Log) -> Result<(), String> {
        // The server pairs files with logs by name, so no two in a batch may share one.
        let name = format!("{}-{message}", self.logs.len() + 1);
        self.logs.push(json!({
            "launchUuid": self.launch.id, "itemUuid": item.id, "time": self.time(at),
            "level": if is_error { "ERROR" } else { "INFO" }, "message": message,
            "file": file.as_ref().map(|_| json!({ "name": name.replace('"', "'") })),
        }));
        if let Some((media_type, content)) = file {
            let content = BASE64_STANDARD.decode(content).map_err(|error| error.to_string())?;
            self.files.push(Attachment { name: name.replace('"', "'"), media_type, content });
        }
        let bytes: usize = self.files.iter().map(|file| file.content.len()).sum();
        if self.logs.len() >= BATCH_LOGS || bytes >= BATCH_BYTES { self.flush_logs() } else { Ok(()) }
    }

    fn flush_logs(&mut self) -> Result<(), String> {
        let (logs, files) = (std::mem::take(&mut self.logs), std::mem::take(&mut self.files));
        if !logs.is_empty() {
            let answer = self.send("POST", &self.path("log"), Content::Logs(&logs.into(), &files))?;
            self.lost_logs = self.lost_logs.take().or(accepted(answer).err());
        }
        Ok(())
    }

    fn path(&self, rest: &str) -> String {
        format!("api/v2/{}/{rest}", self.config.project)
    }

    fn call(&self, method: &'static str, path: &str, body: Value) -> Result<Value, String> {
        accepted(self.send(method, &self.path(path), Content::Json(&body))?)
    }

    fn send(&self, method: &'static str, path: &str, content: Content<'_>) -> Result<(u16, Value), String> {
        let request =
            Request { method, url: format!("{}/{path}", self.config.endpoint), key: &self.config.key, content };
        let mut pauses = PAUSES.into_iter();
        loop {
            let (status, body) = self.transport.send(&request)?;
            match pauses.next().filter(|_| matches!(status, 429 | 502 | 503)) {
                Some(pause) => thread::sleep(pause),
                None => {
                    (self.on_progress)();
                    return Ok((status, serde_json::from_str(&body).unwrap_or_default()));
                }
            }
        }
    }

    fn time(&self, at: SystemTime) -> String {
        let at = jiff::Timestamp::try_from(at).unwrap_or_default();
        if self.has_fine_times { format!("{at:.6}").replace('Z', "+0000") } else { at.as_millisecond().to_string() }
    }
}

fn accepted((status, body): (u16, Value)) -> Result<Value, String> {
    let said = body["message"].as_str().map(|message| format!(": {}", text::line(message))).unwrap_or_default();
    if (200..300).contains(&status) { Ok(body) } else { Err(format!("it answered with the status {status}{said}")) }
}

fn id_in(answer: &Value) -> Result<String, String> {
    let is_plain = |id: &&str| !id.is_empty() && id.chars().all(|c| c.is_ascii_alphanumeric() || c == '-');
    answer["id"].as_str().filter(is_plain).map(str::to_owned).ok_or_else(|| "its answer holds no id".to_owned())
}
