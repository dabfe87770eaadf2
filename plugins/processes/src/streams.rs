//! Steps that read a process's output and write to its input.

use std::time::Duration;

use stepwell_sdk::prelude::*;
use stepwell_sdk::process::{Channel, Process, Search};

use crate::group::Group;
use crate::lifecycle::require;
use crate::phrases::{any, name, seconds, subject, within};
use crate::starting::Note;

steps![read, write, has_not_written, close_input];

/// Waits for output that matches a regular expression, going on from the last match. `the line` must match whole.
#[assertion(
    regex = concat!(any!(), "read (the line )?'(.*)' from (?:the )?", name!(), " process( std error)?", within!()),
    example = r"I read the line 'hello \w+' from the greeter process within 5 seconds"
)]
fn read(line: Option<&str>, pattern: &str, name: &str, errors: Option<&str>, limit: Option<u64>) -> Outcome {
    let limit = Group::of(&Note::of(&require(name)?).group).seconds("readTimeoutSeconds", limit, 10)?;
    let channel = if errors.is_some() { Channel::Stderr } else { Channel::Stdout };
    let search = Search { channel, pattern: pattern.into(), whole_line: line.is_some(), from_start: false };
    let Some(found) = Process(name).read(&search, limit)? else {
        let what = format!("{}'{pattern}'{}", line.unwrap_or_default(), errors.map_or("", |_| " to stderr"));
        let failure = Failure::assertion(match require(name)?.exit {
            Some(exit) => format!("the process \"{name}\" {exit} without writing {what}"),
            None => format!("the process \"{name}\" did not write {what} within {}", seconds(limit)),
        });
        let is_passed = Process(name).read(&Search { from_start: true, ..search }, Duration::ZERO)?.is_some();
        let failure = Process(name).explain(failure);
        return Err(if is_passed {
            failure.help("an earlier step read past it: read output in its order")
        } else {
            failure
        });
    };
    variables::set("ProcessesHandler.match", found.text)?;
    let mut groups = found.groups.into_iter().enumerate().skip(1);
    groups.try_for_each(|(number, group)| variables::set(&format!("{name}.match.{number}"), group.unwrap_or_default()))
}

/// Writes to a process's standard input. `the line` adds a line break.
#[action(
    regex = concat!(any!(), "write (the line )?'(.*)' to (?:the )?", name!(), " process"),
    example = "I write the line 'tea' to the worker process"
)]
fn write(line: Option<&str>, text: &str, name: &str) -> Outcome {
    let process = Process(name);
    let written = match require(name)?.exit {
        Some(exit) => Err(process.explain(Failure::error(format!("it {exit}")))),
        None => process.write(format!("{text}{}", line.map_or("", |_| "\n")).as_bytes()),
    };
    written.map_err(|failure| failure.context(format_args!("cannot write to the process \"{name}\"")))
}

/// Checks that nothing a process has written so far, to either stream, matches a regular expression.
#[assertion(
    regex = concat!(subject!(), " should not have written '(.*)'"),
    example = "the worker process should not have written 'ERROR|WARN'"
)]
fn has_not_written(name: &str, pattern: &str) -> Outcome {
    require(name)?;
    for channel in [Channel::Stdout, Channel::Stderr] {
        let search = Search { channel, pattern: pattern.into(), whole_line: false, from_start: true };
        if let Some(found) = Process(name).read(&search, Duration::ZERO)? {
            return Err(Failure::assertion(format!("the process \"{name}\" has written '{pattern}'")).note(found.text));
        }
    }
    Ok(())
}

/// Ends a process's standard input.
#[action(regex = concat!("I close the input of ", subject!()), example = "I close the input of the worker process")]
fn close_input(name: &str) -> Outcome {
    require(name)?;
    Process(name).close_input()
}
