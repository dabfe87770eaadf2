//! Steps that run a program or a script for its effect.

use stepwell_language::{script, text};
use stepwell_sdk::prelude::*;
use stepwell_sdk::process::Command;

use crate::definitions::recipe;

steps![execute_words, execute, execute_script];

/// How a command is written.
#[derive(Clone, Copy)]
pub enum Line {
    Words,
    Delimited,
    Shell,
}

impl Line {
    pub fn name(self) -> &'static str {
        ["words", "delimited", "shell"][self as usize]
    }

    /// The trimmed output. Any exit code but 0 is a failure.
    fn run(self, line: &str, delimiter: &str) -> Result<String> {
        let command = match self {
            Self::Words => Command::parse(line)?,
            Self::Shell => Command::shell(line),
            Self::Delimited => {
                let mut words = line.split(delimiter);
                Command::new(words.next().unwrap_or_default()).args(words)
            }
        };
        Ok(command.run()?.require_success(line)?.stdout.trim().into())
    }
}

/// Runs a program whose arguments are split at a delimiter, and requires that it succeeds.
#[action(
    regex = r#"I execute system process "(.+)" delimited by "(.+)""#,
    example = r#"I execute system process "mkdir|old orders" delimited by "|""#
)]
fn execute_words(line: &str, delimiter: &str) -> Outcome {
    Line::Delimited.run(line, delimiter).map(show)
}

/// Runs a program, or a shell's command line after `unix`, and requires that it succeeds.
#[action(
    regex = concat!("I execute (?:a )?(unix )?system process", text!()),
    example = r#"I execute system process "git status""#
)]
fn execute(unix: Option<&str>, line: Text) -> Outcome {
    if unix.is_some() { Line::Shell } else { Line::Words }.run(&line, "").map(show)
}

/// Runs JavaScript, and requires that it throws nothing.
#[action(regex = concat!("I execute (?:javascript|js)", text!()), example = r#"I execute js "console.log('ready')""#)]
fn execute_script(code: Text) -> Outcome {
    script::evaluate(&code).map(drop)
}

fn show(output: String) {
    if !output.is_empty() {
        log::info(&output);
    }
}

pub fn output(argument: Value) -> Result<Option<Value>> {
    let [form, line, delimiter] = recipe(argument)?;
    let form = [Line::Delimited, Line::Shell].into_iter().find(|known| known.name() == form).unwrap_or(Line::Words);
    Ok(Some(form.run(&line, &delimiter)?.into()))
}
