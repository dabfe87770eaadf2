//! The runtime of database connections. They pass between jobs, so their sockets cannot belong to one job's runtime.

use std::sync::LazyLock;

use stepwell_base::{Deadline, Failure};
use tokio::runtime::{Builder, Runtime};

static RUNTIME: LazyLock<std::io::Result<Runtime>> = LazyLock::new(|| {
    Builder::new_multi_thread().worker_threads(1).thread_name("databases").enable_io().enable_time().build()
});

/// Waits for a task there, and ends it at the deadline.
pub fn run<T: Send + 'static>(
    deadline: &Deadline,
    work: impl Future<Output = T> + Send + 'static,
) -> Result<T, Failure> {
    let runtime =
        RUNTIME.as_ref().map_err(|error| Failure::error(format!("cannot start input and output: {error}")))?;
    let mut task = runtime.spawn(work);
    let outcome = deadline.block_on(&mut task);
    task.abort();
    outcome?.map_err(|error| Failure::error(format!("the database driver failed: {error}")))
}
