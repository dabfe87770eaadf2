//! Process groups and signals.

use std::io;
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::ExitStatus;
use std::str::FromStr;
use std::sync::atomic::{AtomicBool, Ordering};

use rustix::io::Errno;
use rustix::process::{Pid, Signal, kill_process, kill_process_group, test_kill_process, test_kill_process_group};
use stepwell_base::Failure;

use super::Exit;

pub(super) const SHELL: (&str, &str) = ("sh", "-c");

const SIGNALS: [(&str, Signal); 7] = [
    ("TERM", Signal::TERM),
    ("INT", Signal::INT),
    ("HUP", Signal::HUP),
    ("QUIT", Signal::QUIT),
    ("USR1", Signal::USR1),
    ("USR2", Signal::USR2),
    ("KILL", Signal::KILL),
];

/// The signal that asks a process to stop.
#[derive(Clone, Copy, Debug)]
pub struct StopSignal(Signal);

impl Default for StopSignal {
    fn default() -> Self {
        Self(Signal::TERM)
    }
}

impl FromStr for StopSignal {
    type Err = Failure;

    fn from_str(name: &str) -> Result<Self, Failure> {
        let upper = name.to_ascii_uppercase();
        let known = SIGNALS.iter().find(|(known, _)| *known == upper.trim_start_matches("SIG"));
        known.map(|(_, signal)| Self(*signal)).ok_or_else(|| {
            let names = SIGNALS.map(|(name, _)| name).join(", ");
            Failure::error(format!("\"{name}\" is not a signal that stops a process"))
                .help(format!("use one of {names}"))
        })
    }
}

/// A group of its own also keeps the terminal's Ctrl-C from reaching it before teardown has run.
pub(super) fn isolate(command: &mut tokio::process::Command) {
    command.process_group(0);
}

/// Whether a file was refused for lacking a `#!` line. Shells run such a file themselves. One that is named as a
/// script may also lack the permission, which archives and some checkouts lose.
pub(super) fn is_bare_script(program: &Path, error: &io::Error) -> bool {
    let is_named_so = || program.is_absolute() && program.extension().is_some_and(|it| it == "sh") && program.is_file();
    match Errno::from_io_error(error) {
        Some(Errno::ACCESS) => is_named_so() && std::fs::read(program).is_ok_and(|script| !script.starts_with(b"#!")),
        errno => errno == Some(Errno::NOEXEC),
    }
}

pub(super) fn exit(status: ExitStatus) -> Exit {
    status.signal().map_or_else(|| Exit::Code(status.code().unwrap_or(-1)), Exit::Signal)
}

/// A child and its descendants: its process group and, where `/proc` shows them, those that left it.
pub(super) struct Group {
    pub id: u32,
    /// An environment variable that only its descendants have.
    mark: String,
    /// When the child began, on the clock of `/proc`, if there is one.
    began: Option<u64>,
    pub has_exited: AtomicBool,
}

impl Group {
    pub fn new(id: u32, mark: String) -> Self {
        let began = pid(id).and_then(Stat::of).map(|stat| stat.began);
        Self { id, mark, began, has_exited: AtomicBool::new(false) }
    }

    pub fn is_alive(&self) -> bool {
        !self.has_exited.load(Ordering::SeqCst)
            || match self.began {
                // Unlike a signal, this tells the living from the dead that nobody has reaped.
                Some(_) => self.members().next().is_some(),
                None => self.group().is_some_and(|group| test_kill_process_group(group).is_ok()),
            }
    }

    pub fn ask(&self, signal: StopSignal) {
        self.signal(signal.0);
        // A suspended process hears nothing until it goes on.
        self.signal(Signal::CONT);
    }

    pub fn kill(&self) {
        self.signal(Signal::KILL);
    }

    /// A process that has ended meanwhile needs no signal, so errors are ignored.
    fn signal(&self, signal: Signal) {
        let group = self.group();
        let strays: Vec<_> = self.members().filter(|(_, stat)| Some(stat.group) != group).collect();
        group.into_iter().for_each(|group| _ = kill_process_group(group, signal));
        strays.into_iter().for_each(|(stray, _)| _ = kill_process(stray, signal));
    }

    /// `None` once the child's number has gone to a stranger.
    fn group(&self) -> Option<Pid> {
        pid(self.id).filter(|child| !self.has_exited.load(Ordering::SeqCst) || test_kill_process(*child).is_err())
    }

    fn members(&self) -> impl Iterator<Item = (Pid, Stat)> {
        let group = self.group();
        let entries = self.began.and_then(|_| std::fs::read_dir("/proc").ok()).into_iter().flatten().flatten();
        let processes = entries.filter_map(|entry| pid(entry.file_name().to_str()?.parse().ok()?));
        processes.filter_map(|process| Some((process, Stat::of(process)?))).filter(move |(process, stat)| {
            !stat.is_dead && Some(stat.began) >= self.began && (Some(stat.group) == group || self.is_marked(*process))
        })
    }

    fn is_marked(&self, process: Pid) -> bool {
        let environment = std::fs::read(format!("/proc/{}/environ", process.as_raw_nonzero())).unwrap_or_default();
        environment.split(|byte| *byte == 0).any(|entry| entry.starts_with(self.mark.as_bytes()))
    }
}

fn pid(number: u32) -> Option<Pid> {
    Pid::from_raw(number.try_into().ok()?)
}

/// What Linux says of a process.
struct Stat {
    is_dead: bool,
    group: Pid,
    began: u64,
}

impl Stat {
    fn of(process: Pid) -> Option<Self> {
        let bytes = std::fs::read(format!("/proc/{}/stat", process.as_raw_nonzero())).ok()?;
        let text = String::from_utf8_lossy(&bytes);
        // The fields follow the program's name, which may hold anything.
        let fields: Vec<&str> = text.rsplit_once(") ")?.1.split(' ').collect();
        let (state, group, threads, began) = (*fields.first()?, fields.get(2)?, *fields.get(17)?, fields.get(19)?);
        let is_dead = matches!(state, "Z" | "X") && matches!(threads, "0" | "1");
        Some(Self { is_dead, group: pid(group.parse().ok()?)?, began: began.parse().ok()? })
    }
}
