//! Deadlines, the run's cancellation, and blocking on a future under both.

use std::cell::OnceCell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use tokio::runtime::{Builder, Runtime};
use tokio::sync::Notify;

use crate::{Failure, FailureKind, duration};

/// Longer than any run, and short enough that adding it to an instant cannot overflow.
const FOREVER: Duration = Duration::from_secs(365 * 24 * 60 * 60);

thread_local! {
    // Each job drives its own I/O, so that a request wakes no other thread.
    static RUNTIME: OnceCell<std::io::Result<Runtime>> = const { OnceCell::new() };
}

/// Stops everything that waits under it. Clones share one state.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<(AtomicBool, Notify)>);

impl Cancel {
    pub fn cancel(&self) {
        self.0.0.store(true, Ordering::SeqCst);
        self.0.1.notify_waiters();
    }

    pub fn is_cancelled(&self) -> bool {
        self.0.0.load(Ordering::SeqCst)
    }

    async fn cancelled(&self) {
        let notified = self.0.1.notified();
        if !self.is_cancelled() {
            notified.await;
        }
    }
}

#[derive(Clone, Debug)]
pub struct Deadline {
    at: Instant,
    limit: Duration,
    cancel: Cancel,
}

impl Deadline {
    pub fn after(limit: Duration, cancel: Cancel) -> Self {
        Self { at: Instant::now() + limit.min(FOREVER), limit, cancel }
    }

    pub fn remaining(&self) -> Duration {
        self.at.saturating_duration_since(Instant::now())
    }

    /// Fails once the time is up or the run is interrupted.
    pub fn check(&self) -> Result<(), Failure> {
        if self.cancel.is_cancelled() || Instant::now() >= self.at { Err(self.failure()) } else { Ok(()) }
    }

    /// Runs a future on this thread's runtime, whose tasks advance only during such calls.
    /// The future must not call back into steps.
    pub fn block_on<T>(&self, future: impl Future<Output = T>) -> Result<T, Failure> {
        self.check()?;
        RUNTIME.with(|runtime| {
            let runtime = runtime
                .get_or_init(|| Builder::new_current_thread().enable_io().enable_time().build())
                .as_ref()
                .map_err(|error| Failure::error(format!("cannot start input and output: {error}")))?;
            runtime.block_on(self.bound(future))
        })
    }

    /// Ends a future at the deadline, on whichever runtime awaits it.
    pub async fn bound<T>(&self, future: impl Future<Output = T>) -> Result<T, Failure> {
        tokio::select! {
            biased;
            output = future => Ok(output),
            () = self.cancel.cancelled() => Err(self.failure()),
            () = tokio::time::sleep_until(self.at.into()) => Err(self.failure()),
        }
    }

    pub fn sleep(&self, time: Duration) -> Result<(), Failure> {
        self.block_on(async { tokio::time::sleep(time.min(FOREVER)).await })
    }

    fn failure(&self) -> Failure {
        if self.cancel.is_cancelled() {
            return Failure::new(FailureKind::Interrupted, "the run was interrupted");
        }
        let limit = duration::format(self.limit);
        Failure::new(FailureKind::TimedOut, format!("the step did not finish within {limit}"))
            .help("if it needs longer, give it @Timeout('2m'), or all steps --timeout or `timeout` in stepwell.toml")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sleep_ends_at_the_deadline() {
        let deadline = Deadline::after(Duration::from_millis(10), Cancel::default());
        assert_eq!(deadline.sleep(Duration::MAX).unwrap_err().kind, FailureKind::TimedOut);
    }

    #[test]
    fn cancelling_wakes_a_sleeper_on_another_thread() {
        let cancel = Cancel::default();
        let deadline = Deadline::after(Duration::MAX, cancel.clone());
        let sleeper = std::thread::spawn(move || deadline.sleep(Duration::MAX));
        std::thread::sleep(Duration::from_millis(20));
        cancel.cancel();
        assert_eq!(sleeper.join().unwrap().unwrap_err().kind, FailureKind::Interrupted);
    }
}
