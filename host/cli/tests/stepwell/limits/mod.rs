//! The limits and faults of docs/limits.md, with the binary under a cap on memory and processor time.

mod expansion;
mod faults;
mod growth;
mod sizes;

use std::process::Command;

use crate::servers::scripted::{Server, reply};
use crate::support::{Output, Project};

const PASSING: &str = r#"* tea is "green""#;

/// `stepwell run` after a line of shell, with 2 GB of memory and a minute of processor time.
fn capped_after(project: &Project, setup: &str) -> Command {
    let script = format!("ulimit -d 2000000 -t 60\n{setup}\nexec \"$0\" run \"$@\"");
    project.through(Command::new("bash"), &["-ec", &script])
}

fn capped(project: &Project, arguments: &[&str]) -> Output {
    Output::of(capped_after(project, "").args(arguments))
}

/// A step that fetches this body.
fn fetching(body: String) -> String {
    format!("* I send a GET request to \"{}\"", Server::start(move |_, _| reply(200, &[], &body)).url)
}

/// A line for each number below `count`.
fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|number| line(number) + "\n").collect()
}
