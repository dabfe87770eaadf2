//! Limits, users and descriptors on Linux and macOS.

use std::fs::{Metadata, OpenOptions};
use std::io;
use std::os::unix::fs::{MetadataExt, OpenOptionsExt};
use std::os::unix::process::CommandExt;
use std::path::PathBuf;
use std::process::Command;
use std::time::Duration;

use rustix::event::{PollFd, PollFlags, poll};
use rustix::fs::OFlags;
use rustix::io::Errno;
use rustix::process::{Resource, Rlimit, geteuid, getrlimit, setrlimit};

/// Raises the soft limit on open files, which is as low as 256 on macOS. Where the system refuses, it stays.
pub fn raise_descriptor_limit() {
    /// The most that macOS accepts. Children inherit it, and some take time in proportion to it.
    const WANTED: u64 = 10_240;

    let Rlimit { current, maximum } = getrlimit(Resource::Nofile);
    let wanted = maximum.map_or(WANTED, |maximum| maximum.min(WANTED));
    if current.is_some_and(|current| current < wanted) {
        let _ = setrlimit(Resource::Nofile, Rlimit { current: Some(wanted), maximum });
    }
}

/// Caps this process's memory, and leaves no core file behind. A limit that is lower already stays.
pub fn confine(memory_bytes: u64) {
    for (resource, limit) in [(Resource::Data, memory_bytes), (Resource::Core, 0)] {
        let _ = setrlimit(resource, Rlimit { current: Some(limit), maximum: Some(limit) });
    }
}

pub fn is_root() -> bool {
    geteuid().is_root()
}

/// Whether only its owner can use a file.
pub fn is_private(file: &Metadata) -> bool {
    file.mode() & 0o077 == 0
}

/// Makes opening fail at a link, and return at once at a pipe.
pub fn neither_follow_nor_wait(options: &mut OpenOptions) {
    options.custom_flags((OFlags::NONBLOCK | OFlags::NOFOLLOW).bits().cast_signed());
}

/// On Linux this holds even if the file was replaced during the run.
pub fn own_binary() -> io::Result<PathBuf> {
    let link = PathBuf::from("/proc/self/exe");
    if cfg!(target_os = "linux") && link.exists() { Ok(link) } else { std::env::current_exe() }
}

/// Keeps the terminal's Ctrl-C from a copy of this binary.
pub fn detach(command: &mut Command) {
    command.process_group(0).arg0("stepwell");
}

/// Waits, without reading, until the other end of standard input is closed. False where that cannot be watched.
pub fn await_hang_up() -> bool {
    let input = io::stdin();
    loop {
        match poll(&mut [PollFd::new(&input, PollFlags::HUP)], None) {
            // A wake-up without an event is no hang-up.
            Ok(0) | Err(Errno::INTR) => std::thread::sleep(Duration::from_millis(50)),
            _ => return true,
        }
    }
}
