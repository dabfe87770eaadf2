//! A worker as its job sees it: started, spoken to under a deadline, and killed when that passes.

use std::collections::HashSet;
use std::hash::{BuildHasher, RandomState};
use std::io::{self, BufReader, Read};
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::sync::{Arc, LazyLock, Mutex};
use std::time::Duration;

use stepwell_base::{Caller, Deadline, Failure};

use super::lock;
use super::wire::{self, MAX_MESSAGE_MIB, Order, Report, Thrown};
use super::worker::{MEMORY_MIB, WORKER_ARGUMENT};

const WATCH_EVERY: Duration = Duration::from_millis(25);
/// What decides the time zone, and what Windows needs to start a program.
const INHERITED: [&str; 3] = ["TZ", "TZDIR", "SystemRoot"];

/// Gives each compartment the key to its seals, so that a stranger's function is mere data to the author's scripts.
static SEALS: LazyLock<RandomState> = LazyLock::new(RandomState::new);

pub(super) struct Worker {
    orders: ChildStdin,
    reports: BufReader<ChildStdout>,
    watched: Arc<Mutex<Watched>>,
    pub built_in: HashSet<String>,
}

struct Watched {
    child: Child,
    /// Present while the job waits for the worker.
    deadline: Option<Deadline>,
}

impl Worker {
    pub fn start(prelude: Option<String>, caller: &Caller) -> Result<Self, Failure> {
        let mut worker = Self::spawn().map_err(|error| Failure::error(format!("cannot start JavaScript: {error}")))?;
        let secret = SEALS.hash_one(caller.authority.compartment());
        match worker.exchange(&Order::Open { prelude, secret }, &caller.deadline)? {
            Report::Ready(Ok(names)) => worker.built_in = names.into_iter().collect(),
            Report::Ready(Err(thrown)) => return Err(Failure::from(thrown).note("in the pack's prelude")),
            _ => return Err(out_of_step()),
        }
        Ok(worker)
    }

    fn spawn() -> io::Result<Self> {
        let mut command = Command::new(crate::platform::own_binary()?);
        command.arg(WORKER_ARGUMENT).env_clear().stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command.envs(INHERITED.iter().filter_map(|name| Some((name, std::env::var_os(name)?))));
        // In a group of its own, a worker outlives Ctrl-C and can serve the teardown.
        crate::platform::detach(&mut command);
        let mut child = command.spawn()?;
        let (orders, reports) = child.stdin.take().zip(child.stdout.take()).ok_or(io::ErrorKind::BrokenPipe)?;
        let watched = Arc::new(Mutex::new(Watched { child, deadline: None }));
        let weak = Arc::downgrade(&watched);
        std::thread::Builder::new().name("script watch".into()).spawn(move || {
            while weak.upgrade().map(|watched| lock(&watched).kill_if_late()).is_some() {
                std::thread::sleep(WATCH_EVERY);
            }
        })?;
        Ok(Self { orders, reports: BufReader::new(reports), watched, built_in: HashSet::new() })
    }

    /// Sends an order that has no reply. False if the worker has gone.
    pub fn tell(&mut self, order: &Order) -> bool {
        wire::write(&mut self.orders, order).is_ok()
    }

    /// After a failure, the worker is of no further use.
    pub fn exchange(&mut self, order: &Order, deadline: &Deadline) -> Result<Report, Failure> {
        lock(&self.watched).deadline = Some(deadline.clone());
        let report = wire::write(&mut self.orders, order).and_then(|()| wire::read(&mut self.reports));
        let mut watched = lock(&self.watched);
        watched.deadline = None;
        deadline.check().map_err(|failure| failure.note("the script was still running"))?;
        report.map_err(|error| watched.cause_of_death(&error))
    }
}

impl Watched {
    fn kill_if_late(&mut self) {
        if self.deadline.as_ref().is_some_and(|deadline| deadline.check().is_err()) {
            self.kill();
        }
    }

    fn kill(&mut self) {
        // Either fails only if the process has already gone.
        let _ = self.child.kill();
        let _ = self.child.wait();
    }

    fn cause_of_death(&mut self, error: &io::Error) -> Failure {
        self.kill();
        let mut words = String::new();
        if let Some(mut stderr) = self.child.stderr.take() {
            let _ = stderr.read_to_string(&mut words);
        }
        if error.kind() == io::ErrorKind::FileTooLarge {
            Failure::error(format!("the script gave a value of more than {MAX_MESSAGE_MIB} MiB"))
        } else if words.contains("overflowed its stack") {
            too_deep()
        } else if ["memory allocation", "capacity overflow", "alloc"].iter().any(|sign| words.contains(sign)) {
            Failure::error(format!("the script used more than its {MEMORY_MIB} MiB of memory"))
                .help("look for a loop that keeps adding to a list or a string")
        } else {
            let mut failure = Failure::error("the JavaScript engine stopped unexpectedly");
            failure.notes.extend(words.lines().filter(|line| !line.is_empty()).take(3).map(str::to_owned));
            failure.notes.extend(self.child.wait().ok().map(|status| status.to_string()));
            failure
        }
    }
}

impl Drop for Watched {
    fn drop(&mut self) {
        self.kill();
    }
}

impl From<Thrown> for Failure {
    fn from(thrown: Thrown) -> Self {
        if thrown.is_too_deep {
            return too_deep();
        }
        let mut failure = Failure::error(format!("the script failed: {}", thrown.text));
        failure.notes = thrown.trace;
        failure
    }
}

fn too_deep() -> Failure {
    Failure::error("the script ran out of stack")
        .help("look for a function that calls itself without end, or for code or data that is nested very deeply")
}

pub(super) fn out_of_step() -> Failure {
    Failure::error("the JavaScript engine gave an answer that does not fit the question")
}
