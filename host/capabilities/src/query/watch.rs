//! Puts a library that knows no deadline under one. Its work runs on a thread beside the job's, so that the step can
//! end on time. That thread is then left behind, and ends when the work reaches a [`checkpoint`] or finishes.

use std::cell::RefCell;
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread;
use std::time::Duration;

use stepwell_base::{Caller, Deadline, Failure};

const STACK_BYTES: usize = 64 << 20;
const POLL: Duration = Duration::from_millis(20);

type Task = Box<dyn FnOnce() + Send>;

thread_local! {
    /// A job keeps its thread, and with it the documents and schemas that are cached there.
    static WORKER: RefCell<Option<Sender<Task>>> = const { RefCell::new(None) };
    /// On that thread, the deadline of the work in progress.
    static DEADLINE: RefCell<Option<Deadline>> = const { RefCell::new(None) };
}

/// `what` names the work in a failure.
pub(super) fn watched<T: Send + 'static>(
    caller: &Caller,
    what: &str,
    work: impl FnOnce(&Caller) -> Result<T, Failure> + Send + 'static,
) -> Result<T, Failure> {
    let worker = WORKER.take().map_or_else(start, Ok)?;
    let ((answer, answered), own) = (mpsc::channel(), caller.clone());
    // Whoever is no longer there to receive is noticed below, or has left at the deadline.
    let _ = worker.send(Box::new(move || {
        DEADLINE.set(Some(own.deadline.clone()));
        let _ = answer.send(work(&own));
    }));
    loop {
        let received = answered.recv_timeout(POLL);
        caller.deadline.check().map_err(|failure| failure.note(format!("{what} was still running")))?;
        match received {
            Ok(outcome) => {
                WORKER.set(Some(worker));
                return outcome;
            }
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => return Err(Failure::error(format!("{what} crashed"))),
        }
    }
}

fn start() -> Result<Sender<Task>, Failure> {
    let (sender, tasks) = mpsc::channel::<Task>();
    let builder = thread::Builder::new().name("queries".into()).stack_size(STACK_BYTES);
    let started = builder.spawn(move || tasks.into_iter().for_each(|task| task()));
    started.map(|_| sender).map_err(|error| Failure::error(format!("cannot start a thread for the query: {error}")))
}

/// Ends the thread if its work is late. Unwinding is the one way out that no library takes for an answer.
pub(super) fn checkpoint() {
    if DEADLINE.with_borrow(|deadline| deadline.as_ref().is_some_and(|deadline| deadline.check().is_err())) {
        std::panic::resume_unwind(Box::new(()));
    }
}
