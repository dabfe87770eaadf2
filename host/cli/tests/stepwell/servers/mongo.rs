//! A server that speaks MongoDB's protocol.

use std::process::Command;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::Program;
use crate::support::{repository, target};

/// The URL of an empty database, on a server that all tests share.
pub fn empty_database() -> String {
    static COUNT: AtomicUsize = AtomicUsize::new(0);
    static SERVER: LazyLock<Program> = LazyLock::new(|| {
        let mut java = Command::new("java");
        java.arg("-Dslf4j.internal.verbosity=ERROR").arg("--class-path").arg(target().join("tools/java/*"));
        Program::start(java.arg(repository().join("host/cli/tests/stepwell/servers/Mongo.java")))
    });
    format!("mongodb://127.0.0.1:{}/shop{}", SERVER.port, COUNT.fetch_add(1, Ordering::Relaxed))
}
