//! Steps that run a command to its end.

use serde::{Deserialize, Serialize};
use stepwell_sdk::prelude::*;
use stepwell_sdk::process::{Command, Exit, Finished};

use crate::group::Group;
use crate::launch::{self, Feature};

steps![run, exits_with];

#[derive(Default, Serialize, Deserialize)]
struct Last(Option<(String, Finished)>);

/// Runs a command, and binds `the command output` and `the command error output`. It fails unless the exit code is 0,
/// or it says `try to`. A doc string is the standard input.
#[action(regex = r#"I (try to )?run the (shell )?command "(.*)""#, example = r#"I run the command "echo 'a b'""#)]
fn run(last: &mut Last, may_fail: Option<&str>, shell: Option<&str>, line: &str, input: Option<DocString>) -> Outcome {
    let given = if shell.is_some() { Command::shell(line) } else { Command::parse(line)? };
    let command = launch::command(Group::DEFAULT, &Feature::current()?, 0, Some(given))?;
    let finished = command.run_with_input(input.map(|input| input.content + "\n").unwrap_or_default().as_bytes())?;
    variables::set("the command output", finished.stdout.trim_end_matches(['\r', '\n']))?;
    variables::set("the command error output", finished.stderr.trim_end_matches(['\r', '\n']))?;
    last.0 = Some((line.into(), if may_fail.is_some() { finished } else { finished.require_success(line)? }));
    Ok(())
}

/// Checks the exit code of the last command.
#[assertion(
    regex = "the command should (not )?exit with code ([0-9]+)",
    example = "the command should exit with code 0"
)]
fn exits_with(last: &Last, not: Option<&str>, code: i32) -> Outcome {
    let Some((line, finished)) = &last.0 else {
        return Err(
            Failure::error("no command has run in this scenario").help("run one with: I try to run the command")
        );
    };
    if (finished.exit == Exit::Code(code)) == not.is_none() {
        return Ok(());
    }
    let instead = if not.is_some() { String::new() } else { format!(", not with code {code}") };
    Err(finished.explain(Failure::assertion(format!("the command \"{line}\" {}{instead}", finished.exit))))
}
