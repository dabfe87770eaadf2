//! `pause` on a terminal.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Stdio};
use std::time::Duration;

use super::{USES, project};
use crate::reports::terminal::on_terminal;
use crate::servers::scripted::Server;
use crate::support::Project;

const FEATURE: &str = "Feature: A\nScenario: A\n* pause\n* i call get \"/after\"";

fn paused(project: &Project) -> (Child, BufReader<ChildStdout>) {
    let mut command = on_terminal(project);
    command.args(USES).args(["--timeout", "4s"]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let mut screen = BufReader::new(child.stdout.take().unwrap());
    let is_prompt = |line: String| line.contains("features/a.feature:3: paused. Press Enter to go on.");
    assert!(screen.by_ref().lines().map(Result::unwrap).any(is_prompt));
    (child, screen)
}

fn press(key: u8, (mut child, mut screen): (Child, BufReader<ChildStdout>)) -> Option<i32> {
    child.stdin.as_mut().unwrap().write_all(&[key]).unwrap();
    std::io::copy(&mut screen, &mut std::io::sink()).unwrap();
    child.wait().unwrap().code()
}

#[test]
fn it_waits_for_the_enter_key_beyond_the_time_limit_of_a_step() {
    let server = Server::ok();
    let project = project(&server).file("features/a.feature", FEATURE);
    let run = paused(&project);
    std::thread::sleep(Duration::from_secs(5));
    assert!(server.received().is_empty());
    assert_eq!(press(b'\n', run), Some(0));
    assert_eq!(server.received().len(), 1);
}

#[test]
fn control_c_ends_it() {
    let server = Server::ok();
    let project = project(&server).file("features/a.feature", FEATURE);
    assert_eq!(press(3, paused(&project)), Some(130));
    assert!(server.received().is_empty());
}
