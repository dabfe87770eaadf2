//! Sends a run to ReportPortal while it goes on.
//!
//! Results wait in a scratch file for a thread of their own, so a slow or absent server costs neither time nor memory.

mod client;
mod config;
mod item;

use std::fs::File;
use std::io::{self, BufRead, BufReader, Write};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender, SyncSender};
use std::sync::{Arc, OnceLock};
use std::thread;
use std::time::{Duration, Instant, SystemTime};

use serde_json::Value;
use stepwell_base::{Cancel, Failure, duration};
use stepwell_runner::events::{Attachment, Event};

use crate::mishap::Mishap;
use crate::{ColorChoice, Reporter, print_warning};
use client::{Client, Task};
pub use config::Config;
use item::Item;

/// Once the run has ended, how long the server may stay silent, and how long it may take for all that is left.
const SILENCE: Duration = Duration::from_secs(5);
const PATIENCE: Duration = Duration::from_secs(120);

pub struct Request<'a> {
    pub method: &'static str,
    pub url: String,
    /// A bearer token.
    pub key: &'a str,
    pub content: Content<'a>,
}

pub enum Content<'a> {
    None,
    Json(&'a Value),
    /// A form: the JSON in a part named `json_request_part`, and each file in one named `file`.
    Logs(&'a Value, &'a [Attachment]),
}

pub trait Transport: Send + 'static {
    /// Gives the answer's status and body, or why there is none.
    fn send(&self, request: &Request<'_>) -> Result<(u16, String), String>;
}

pub struct Portal {
    /// Set before the run starts, unless it cannot start.
    config: Arc<OnceLock<Config>>,
    transport: Option<Box<dyn Transport>>,
    sender: Option<Sending>,
    started: SystemTime,
    /// Ends the wait for the server.
    impatience: Cancel,
    color: ColorChoice,
}

struct Sending {
    queue: File,
    /// One for each task in the queue.
    tasks: Sender<()>,
    /// Has a message after each answer, and closes when the thread ends.
    progress: Receiver<()>,
    outcome: Receiver<Result<(), String>>,
}

impl Portal {
    pub fn new(
        config: Arc<OnceLock<Config>>,
        transport: impl Transport,
        impatience: Cancel,
        color: ColorChoice,
    ) -> Self {
        Self {
            config,
            transport: Some(Box::new(transport)),
            sender: None,
            started: SystemTime::now(),
            impatience,
            color,
        }
    }

    fn take(&mut self, event: &Event) -> Result<(), String> {
        if let Event::RunStarted(start) = event {
            self.started = start.at;
            let transport = self.transport.take().filter(|_| self.config.get().is_some() && !start.dry_run);
            let started = transport.map(|transport| Sending::start(self.config.clone(), transport));
            self.sender = started.transpose().map_err(|error| error.to_string())?;
        }
        let Some(sender) = &mut self.sender else { return Ok(()) };
        if let Some(mishap) = Mishap::of(event) {
            sender.add(&Task::Result(mishap.document_id, vec![Item::of_mishap(&mishap, SystemTime::now())]))?;
        }
        match event {
            Event::RunStarted(start) => sender.add(&Task::Start(start.at)),
            Event::Document { id, document } => sender.add(&Task::Suite(*id, Item::of_document(document))),
            Event::ScenarioFinished(scenario) => sender
                .add(&Task::Result(Some(scenario.document_id), scenario.attempts().map(Item::of_scenario).collect())),
            Event::RunFinished(summary) => {
                sender.add(&Task::Finish(self.started + summary.duration))?;
                self.sender.take().map_or(Ok(()), |sender| sender.wait(&self.impatience))
            }
            _ => Ok(()),
        }
    }
}

/// Never fails: what goes wrong is a warning.
impl Reporter for Portal {
    fn event(&mut self, event: &Event) -> io::Result<()> {
        if let Err(why) = self.take(event) {
            self.sender = None;
            let why = self.config.get().map_or(why.clone(), |config| why.replace(&config.key, "*****"));
            print_warning(&Failure::error("ReportPortal did not get the whole run").note(why).into(), self.color);
        }
        Ok(())
    }
}

impl Sending {
    fn start(config: Arc<OnceLock<Config>>, transport: Box<dyn Transport>) -> io::Result<Self> {
        let file = tempfile::NamedTempFile::new()?;
        let (unread, queue) = (BufReader::new(file.reopen()?), file.into_file());
        let ((tasks, waiting), (beat, progress), (ended, outcome)) =
            (mpsc::channel(), mpsc::sync_channel(1), mpsc::channel());
        thread::Builder::new().name("ReportPortal".into()).spawn(move || {
            if let Some(config) = config.get() {
                ended.send(work(config, &*transport, unread, &waiting, &beat)).ok();
            }
        })?;
        Ok(Self { queue, tasks, progress, outcome })
    }

    fn add(&mut self, task: &Task) -> Result<(), String> {
        let mut line = serde_json::to_vec(task).map_err(|error| error.to_string())?;
        line.push(b'\n');
        self.queue.write_all(&line).map_err(|error| format!("cannot write a scratch file: {error}"))?;
        self.tasks.send(()).or_else(|_| outcome(&self.outcome))
    }

    fn wait(self, impatience: &Cancel) -> Result<(), String> {
        drop(self.tasks);
        let since = Instant::now();
        while since.elapsed() < PATIENCE && !impatience.is_cancelled() {
            match self.progress.recv_timeout(SILENCE) {
                Ok(()) => {}
                Err(RecvTimeoutError::Timeout) => {
                    return Err(format!("it did not answer for {}", duration::format(SILENCE)));
                }
                Err(RecvTimeoutError::Disconnected) => return outcome(&self.outcome),
            }
        }
        Err(format!("it was still being sent after {}", duration::format(since.elapsed())))
    }
}

fn outcome(of_thread: &Receiver<Result<(), String>>) -> Result<(), String> {
    of_thread.recv().unwrap_or_else(|_| Err("the thread that sends it has crashed".into()))
}

fn work(
    config: &Config,
    transport: &dyn Transport,
    mut queue: impl BufRead,
    waiting: &Receiver<()>,
    beat: &SyncSender<()>,
) -> Result<(), String> {
    let on_progress = || beat.try_send(()).unwrap_or_default();
    let mut client = Client::new(config, transport, &on_progress);
    for () in waiting {
        let mut line = String::new();
        queue.read_line(&mut line).map_err(|error| format!("cannot read a scratch file: {error}"))?;
        client.perform(serde_json::from_str(&line).map_err(|error| error.to_string())?)?;
    }
    client.lost_logs.map_or(Ok(()), |why| Err(format!("some logs are missing: {why}")))
}
