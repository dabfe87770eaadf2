//! What a run shows on a terminal.
#![cfg(unix)]

use std::io::Read;
use std::process::{Command, Stdio};
use std::sync::{Mutex, mpsc};

use super::MIXED;
use crate::servers::scripted::{Server, reply};
use crate::support::{Output, Project};

const ERASE_LINE: &str = "\x1b[2K";

pub fn on_terminal(project: &Project) -> Command {
    let mut command = project.on_terminal();
    command.arg("run");
    command
}

#[test]
fn a_terminal_gets_colour_unless_it_is_turned_off() {
    let project = Project::with_feature(MIXED);
    let is_coloured = |command: &mut Command| {
        let run = Output::of(command);
        regex::Regex::new(r"\x1b\[[\d;]*m").unwrap().is_match(&run.fails().says("1 passed").stdout)
    };
    assert!(is_coloured(&mut on_terminal(&project)));
    assert!(!is_coloured(on_terminal(&project).env("NO_COLOR", "1")));
    assert!(!is_coloured(on_terminal(&project).args(["--color", "never"])));
    assert!(is_coloured(on_terminal(&project).env("NO_COLOR", "1").args(["--color", "always"])));
}

#[test]
fn a_long_run_shows_a_progress_bar_and_erases_it() {
    // The last scenario waits for its response until the bar has been seen.
    let (release, released) = mpsc::channel::<()>();
    let released = Mutex::new(released);
    let server = Server::start(move |_, _| {
        released.lock().unwrap().recv().ok();
        reply(200, &[], "")
    });
    let project =
        Project::with_feature(&format!("{MIXED}Scenario: Slow\n* I send a GET request to \"{}\"", server.url));
    let mut child = on_terminal(&project).env("NO_COLOR", "1").stdout(Stdio::piped()).spawn().unwrap();
    let (mut screen, mut shown) = (child.stdout.take().unwrap(), Vec::new());
    while !String::from_utf8_lossy(&shown).contains("] 2/3 scenarios, 1 failed") {
        let mut chunk = [0; 4096];
        let length = screen.read(&mut chunk).unwrap();
        assert!(length > 0, "no bar in {:?}", String::from_utf8_lossy(&shown));
        shown.extend(&chunk[..length]);
    }
    drop(release);
    screen.read_to_end(&mut shown).unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(1));

    let shown = String::from_utf8(shown).unwrap();
    let (_, last) = shown.rsplit_once(ERASE_LINE).unwrap();
    assert!(last.contains("Failed: 3 scenarios (2 passed, 1 failed)") && !last.contains("/3"), "{last:?}");
}
