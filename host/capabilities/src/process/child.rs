//! A running program: waiting for it, reading from it, writing to it and stopping it.

use std::io;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError, RwLock, Weak};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use stepwell_base::{Deadline, Failure};
use tokio::sync::{mpsc, oneshot};

use super::command::Copies;
use super::platform::Group;
use super::search::BLOCK_BYTES;
use super::supervisor::{self, Input, Shared};
use super::{Exit, Found, Launch, Search, StopSignal, Stream, lock};

const MAX_OUTPUT_BYTES: u64 = 64 << 20;
/// How long the system gets to carry out a kill.
const KILL_TIME: Duration = Duration::from_secs(5);

static GROUPS: Mutex<Vec<Weak<Group>>> = Mutex::new(Vec::new());
/// Whether children may still start. It is held while one does, so that none slips past [`kill_all`].
static IS_OPEN: RwLock<bool> = RwLock::new(true);

/// Kills every child at once, and lets no other start.
pub fn kill_all() {
    *IS_OPEN.write().unwrap_or_else(PoisonError::into_inner) = false;
    let groups: Vec<_> = lock(&GROUPS).iter().filter_map(Weak::upgrade).collect();
    groups.iter().for_each(|group| kill(group));
}

/// Dropping it stops it, with all that it started.
pub struct Child {
    program: String,
    group: Arc<Group>,
    shared: Arc<Shared>,
    input: Mutex<Option<mpsc::UnboundedSender<Input>>>,
    /// How far each stream has been read.
    positions: [Mutex<u64>; 2],
    stop_signal: StopSignal,
    grace: Duration,
    is_stopped: AtomicBool,
    thread: Option<JoinHandle<()>>,
}

impl Child {
    /// Checks no grant: see [`Launch::check`].
    pub fn start(launch: &Launch) -> Result<Self, Failure> {
        Self::start_copying(launch, [None, None])
    }

    /// Also writes its stdout and stderr to these.
    pub fn start_copying(launch: &Launch, copies: Copies) -> Result<Self, Failure> {
        let is_open = IS_OPEN.read().unwrap_or_else(PoisonError::into_inner);
        if !*is_open {
            return Err(launch.cannot("the run was interrupted"));
        }
        let (shared, (input, receiver)) = (Arc::<Shared>::default(), mpsc::unbounded_channel());
        let (group, thread) = supervisor::start(launch, copies, receiver, shared.clone())?;
        let mut groups = lock(&GROUPS);
        groups.retain(|group| group.strong_count() > 0);
        groups.push(Arc::downgrade(&group));
        Ok(Self {
            program: launch.program.clone(),
            group,
            shared,
            input: Mutex::new(Some(input)),
            positions: Default::default(),
            stop_signal: launch.stop_signal,
            grace: launch.grace,
            is_stopped: AtomicBool::new(false),
            thread: Some(thread),
        })
    }

    pub fn program(&self) -> &str {
        &self.program
    }

    pub fn id(&self) -> u32 {
        self.group.id
    }

    /// `None` while it runs.
    pub fn exit(&self) -> Option<Exit> {
        self.shared.exit.get().copied()
    }

    /// Whether it, or anything that it started, still runs.
    pub fn is_alive(&self) -> bool {
        self.group.is_alive()
    }

    pub fn is_stopped(&self) -> bool {
        self.is_stopped.load(Ordering::SeqCst)
    }

    /// `None` if `limit` passes first.
    pub fn wait(&self, deadline: &Deadline, limit: Duration) -> Result<Option<Exit>, Failure> {
        self.watch(deadline, limit, || Ok(self.exit().map_or(Look::Waiting, Look::Found)))
    }

    /// Waits for matching output. `None` if `limit` passes first, or the output ends.
    pub fn read(
        &self,
        deadline: &Deadline,
        stream: Stream,
        search: &Search,
        limit: Duration,
    ) -> Result<Option<Found>, Failure> {
        let (own_position, spool) = (Mutex::new(0), &self.shared.spools[stream as usize]);
        let position = if search.is_from_start { &own_position } else { &self.positions[stream as usize] };
        // What had arrived before the search began is looked at, however short the limit.
        let backlog = lock(spool).written();
        self.watch(deadline, limit, || {
            let (mut position, mut spool) = (lock(position), lock(spool));
            *position = spool.oldest().max(*position);
            let block = spool.read(*position, BLOCK_BYTES as u64).map_err(unreadable)?;
            let has_more = *position + (block.len() as u64) < spool.written();
            let is_last = spool.is_closed && !has_more;
            drop(spool);
            let (used, found) = search.scan(&block, is_last)?;
            *position += used as u64;
            Ok(match found {
                Some(found) => Look::Found(found),
                None if has_more => Look::Again { is_due: *position < backlog },
                None if is_last && self.exit().is_some() => Look::Never,
                None => Look::Waiting,
            })
        })
    }

    /// Looks again whenever something changes.
    fn watch<T>(
        &self,
        deadline: &Deadline,
        limit: Duration,
        mut look: impl FnMut() -> Result<Look<T>, Failure>,
    ) -> Result<Option<T>, Failure> {
        let began = Instant::now();
        let mut watch = || loop {
            deadline.check()?;
            let changed = self.shared.changed.notified();
            let left = limit.saturating_sub(began.elapsed());
            match look()? {
                Look::Found(found) => return Ok(Some(found)),
                Look::Again { is_due } if is_due || !left.is_zero() => {}
                Look::Waiting if !left.is_zero() => {
                    drop(deadline.block_on(async { tokio::time::timeout(left, changed).await })?);
                }
                _ => return Ok(None),
            }
        };
        watch().map_err(|failure: Failure| self.last_output().into_iter().fold(failure, Failure::note))
    }

    /// All that a stream has given so far.
    pub fn output(&self, stream: Stream) -> Result<String, Failure> {
        let mut spool = lock(&self.shared.spools[stream as usize]);
        if spool.written() > MAX_OUTPUT_BYTES {
            let flood = format!("the command wrote more than {} MiB to {stream}", MAX_OUTPUT_BYTES >> 20);
            return Err(Failure::error(flood).help("send its output to a file, or start it as a process"));
        }
        Ok(String::from_utf8_lossy(&spool.read(0, MAX_OUTPUT_BYTES).map_err(unreadable)?).into_owned())
    }

    /// A stream's last lines.
    pub fn tail(&self, stream: Stream) -> Vec<String> {
        lock(&self.shared.spools[stream as usize]).tail()
    }

    /// The last lines of both streams, as notes for a failure.
    pub fn last_output(&self) -> Vec<String> {
        let notes = |stream| self.tail(stream).into_iter().map(move |line| format!("{stream}: {line}"));
        Stream::BOTH.into_iter().flat_map(notes).collect()
    }

    /// Writes to its standard input.
    pub fn write(&self, deadline: &Deadline, bytes: Vec<u8>) -> Result<(), Failure> {
        let written = deadline.block_on(self.send(bytes)).map_err(|late| late.note("it is not reading its input"))?;
        written.ok().and_then(Result::ok).ok_or_else(|| Failure::error("its standard input is closed"))
    }

    pub(super) fn send(&self, bytes: Vec<u8>) -> oneshot::Receiver<io::Result<()>> {
        let (done, is_done) = oneshot::channel();
        if let Some(input) = &*lock(&self.input) {
            drop(input.send((bytes, done)));
        }
        is_done
    }

    pub fn close_input(&self) {
        lock(&self.input).take();
    }

    /// Signals it and all that it started, and kills what is left after the grace period.
    pub fn stop(&self) {
        if !self.is_stopped.swap(true, Ordering::SeqCst) && self.is_alive() {
            self.group.ask(self.stop_signal);
            if !holds_within(self.grace, || !self.is_alive()) {
                kill(&self.group);
            }
        }
        self.close_input();
        holds_within(KILL_TIME, || self.exit().is_some());
    }
}

impl Drop for Child {
    fn drop(&mut self) {
        self.stop();
        self.shared.dismissed.notify_one();
        drop(self.thread.take().map(JoinHandle::join));
    }
}

/// What one look at a child shows.
enum Look<T> {
    Found(T),
    /// There is more to look at. If it is due, even after the time limit.
    Again {
        is_due: bool,
    },
    Waiting,
    Never,
}

/// Again and again, since a process may fork while the others are being killed.
fn kill(group: &Group) {
    holds_within(KILL_TIME, || {
        group.kill();
        !group.is_alive()
    });
}

/// Polls, since the system tells nobody but a process's parent of its end.
fn holds_within(limit: Duration, mut condition: impl FnMut() -> bool) -> bool {
    let began = Instant::now();
    while !condition() {
        if began.elapsed() >= limit {
            return false;
        }
        std::thread::sleep((began.elapsed() / 4).clamp(Duration::from_micros(500), Duration::from_millis(25)));
    }
    true
}

fn unreadable(error: io::Error) -> Failure {
    Failure::error(format!("cannot keep the process's output in {}: {error}", std::env::temp_dir().display()))
}
