//! Steps that use the host's interfaces. What one reads goes into the variable `the probe's result`.

use stepwell_sdk::prelude::*;

steps![sets, sets_each, sees, gets, reads_file, reads_environment, logs, warns, attaches];

const RESULT: &str = "the probe's result";

/// Sets a variable.
#[context("the probe sets {string} to {string}", example = r#"the probe sets "colour" to "red""#)]
fn sets(name: &str, value: &str) -> Outcome {
    variables::set(name, value)
}

/// Sets a variable for each row.
#[context("the probe sets:", example = "the probe sets:\n| colour | red |")]
fn sets_each(table: Table) -> Outcome {
    table.pairs()?.iter().try_for_each(|(name, value)| sets(name, value))
}

/// Checks a variable.
#[assertion("the probe sees {string} as {string}", example = r#"the probe sees "colour" as "red""#)]
fn sees(name: &str, expected: &str) -> Outcome {
    expect_eq(name, variables::text(name)?, expected)
}

/// Fetches a URL, which must answer with status 200.
#[action("the probe gets {string}", example = r#"the probe gets "http://localhost:8080/""#)]
fn gets(url: &str) -> Outcome {
    let response = http::Request::get(url).send()?;
    expect_eq("the status", response.status, 200)?;
    variables::set(RESULT, response.text()?)
}

/// Reads a text file.
#[action("the probe reads the file {string}", example = r#"the probe reads the file "note.txt""#)]
fn reads_file(path: &str) -> Outcome {
    variables::set(RESULT, files::read_text(path)?)
}

/// Reads an environment variable, which must be set.
#[action(
    "the probe reads the environment variable {string}",
    example = r#"the probe reads the environment variable "HOME""#
)]
fn reads_environment(name: &str) -> Outcome {
    let Some(value) = settings::environment(name)? else { fail!("the environment has no {name}") };
    variables::set(RESULT, value)
}

/// Writes a line to the log.
#[action("the probe logs {string}", example = r#"the probe logs "hello""#)]
fn logs(message: &str) {
    log::info(message);
}

/// Writes a warning.
#[action("the probe warns {string}", example = r#"the probe warns "careful""#)]
fn warns(message: &str) {
    log::warning(message);
}

/// Attaches plain text.
#[action("the probe attaches {string} as {string}", example = r#"the probe attaches "hello" as "note""#)]
fn attaches(content: &str, name: &str) -> Outcome {
    log::attach(name, "text/plain", content)
}
