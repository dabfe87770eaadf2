//! The thread that feeds one child's input, drains its output and sees it exit.

use std::io::{self, Write};
use std::sync::atomic::Ordering;
use std::sync::{Arc, Mutex, OnceLock, mpsc};
use std::time::Duration;

use stepwell_base::Failure;
use tokio::io::{AsyncRead, AsyncReadExt, AsyncWriteExt};
use tokio::process::ChildStdin;
use tokio::sync::mpsc::UnboundedReceiver;
use tokio::sync::{Notify, oneshot, watch};
use tokio::time::{Instant, timeout, timeout_at};

use super::command::Copies;
use super::platform::{self, Group};
use super::spool::Spool;
use super::{Exit, Launch, lock};

/// A descendant may hold the pipes open after the child's exit. This long afterwards, all that the child
/// itself wrote has been read.
const SETTLING: Duration = Duration::from_millis(50);
/// More than a pipe holds.
const READ_BYTES: usize = 1 << 20;

/// Bytes for the standard input, and who to tell once they are written.
pub(super) type Input = (Vec<u8>, oneshot::Sender<io::Result<()>>);

#[derive(Default)]
pub(super) struct Shared {
    pub spools: [Mutex<Spool>; 2],
    /// Set once its last output can be read.
    pub exit: OnceLock<Exit>,
    /// Rung for new output, the end of a stream and the exit.
    pub changed: Notify,
    /// Rung when the child is dropped.
    pub dismissed: Notify,
}

pub(super) fn start(
    launch: &Launch,
    copies: Copies,
    input: UnboundedReceiver<Input>,
    shared: Arc<Shared>,
) -> Result<(Arc<Group>, std::thread::JoinHandle<()>), Failure> {
    let (report, reported) = mpsc::channel();
    let own = launch.clone();
    let work = move || match tokio::runtime::Builder::new_current_thread().enable_all().build() {
        Err(error) => drop(report.send(Err(own.cannot(error)))),
        Ok(runtime) => runtime.block_on(async {
            let mark = format!("STEPWELL_CHILD_{:016X}", fastrand::u64(..));
            match own.spawn(&mark) {
                Err(failure) => drop(report.send(Err(failure))),
                Ok(child) => {
                    let group = Arc::new(Group::new(child.id().unwrap_or_default(), mark));
                    drop(report.send(Ok(group.clone())));
                    supervise(child, &group, copies, input, &shared).await;
                }
            }
        }),
    };
    let thread = std::thread::Builder::new().name("child".into()).spawn(work).map_err(|error| launch.cannot(error))?;
    Ok((reported.recv().map_err(|error| launch.cannot(error))??, thread))
}

async fn supervise(
    mut child: tokio::process::Child,
    group: &Group,
    [stdout_copy, stderr_copy]: Copies,
    input: UnboundedReceiver<Input>,
    shared: &Shared,
) {
    let (stdin, stdout, stderr) = (child.stdin.take(), child.stdout.take(), child.stderr.take());
    let (open, _) = watch::channel(());
    let (stdout_open, stderr_open) = (open.subscribe(), open.subscribe());
    let reap = async {
        let exit = child.wait().await.map_or(Exit::Code(-1), platform::exit);
        group.has_exited.store(true, Ordering::SeqCst);
        drop(timeout(SETTLING, open.closed()).await);
        // The timer may have fired in the same turn as the pipes' last output.
        tokio::task::yield_now().await;
        shared.exit.get_or_init(|| exit);
        shared.changed.notify_waiters();
    };
    let work = async {
        tokio::join!(
            drain(stdout, &shared.spools[0], stdout_copy, shared, stdout_open),
            drain(stderr, &shared.spools[1], stderr_copy, shared, stderr_open),
            reap,
            feed(stdin, input),
        )
    };
    let mut work = std::pin::pin!(work);
    tokio::select! {
        _ = &mut work => {}
        // What is written on the way out still belongs in the log.
        () = shared.dismissed.notified() => drop(timeout_at(Instant::now() + SETTLING, work).await),
    }
}

async fn drain(
    pipe: Option<impl AsyncRead + Unpin>,
    spool: &Mutex<Spool>,
    mut copy: Option<Box<dyn Write + Send>>,
    shared: &Shared,
    _while_open: watch::Receiver<()>,
) {
    let Some(mut pipe) = pipe else { return };
    let mut buffer = vec![0; READ_BYTES];
    while let Ok(count @ 1..) = pipe.read(&mut buffer).await {
        copy.take_if(|copy| copy.write_all(&buffer[..count]).is_err());
        lock(spool).push(&buffer[..count]);
        shared.changed.notify_waiters();
        // A flood on one stream must not starve the other.
        tokio::task::yield_now().await;
    }
    lock(spool).is_closed = true;
    shared.changed.notify_waiters();
}

async fn feed(pipe: Option<ChildStdin>, mut input: UnboundedReceiver<Input>) {
    let Some(mut pipe) = pipe else { return };
    while let Some((bytes, done)) = input.recv().await {
        drop(done.send(pipe.write_all(&bytes).await));
    }
}
