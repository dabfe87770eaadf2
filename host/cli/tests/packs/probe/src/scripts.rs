//! Steps that run JavaScript, and the functions that scripts call back.

use stepwell_sdk::prelude::*;
use stepwell_sdk::script::Program;

steps![evaluates, executes, holds, binds_json, binds_secret, binds_once];

fn shown(value: Option<Value>) -> String {
    match value {
        None => "undefined".into(),
        Some(Value::Text(text)) => format!("text {text}"),
        Some(Value::Json(json)) => json,
        Some(Value::Bytes(bytes)) => format!("bytes {bytes:?}"),
    }
}

/// Evaluates a script, and checks its result if one is given.
#[action(regex = "the probe evaluates (.+?)(?: gives (.+))?", example = "the probe evaluates 1 + 1 gives 2")]
fn evaluates(code: &str, expected: Option<&str>) -> Outcome {
    let result = shown(script::evaluate(code)?);
    expected.map_or(Ok(()), |expected| expect_eq("the result", result.as_str(), expected))
}

/// Executes a script in the pack's context, and checks its result if one is given.
#[action(regex = "the probe executes (.+?)(?: gives (.+))?", example = "the probe executes a = 2 gives 2")]
fn executes(code: &str, expected: Option<&str>) -> Outcome {
    let result = shown(Program::new(code).from_file("probe.js").execute()?);
    expected.map_or(Ok(()), |expected| expect_eq("the result", result.as_str(), expected))
}

/// Checks a variable, with what scripts changed in it.
#[assertion(regex = r"the probe finds in (\w+) (.+)", example = "the probe finds in a undefined")]
fn holds(name: &str, expected: &str) -> Outcome {
    script::refresh(name)?;
    expect_eq(name, shown(variables::get(name)?).as_str(), expected)
}

/// Binds a name to JSON.
#[context(regex = r"the probe parses (\w+) from (.+)", example = "the probe parses a from [1]")]
fn binds_json(name: &str, json: &str) -> Outcome {
    variables::set(name, Source::json(json))
}

/// Binds a name to a secret.
#[context(regex = r"the probe hides (\w+) as (\w+)", example = "the probe hides hunter2 as password")]
fn binds_secret(secret: &str, name: &str) -> Outcome {
    variables::Binding::SCENARIO.secret().set(name, secret)
}

/// Binds a name to the result of a script that runs once in the run.
#[context(regex = r"the probe shares (\w+) from (.+)", example = "the probe shares a from 1 + 1")]
fn binds_once(name: &str, code: &str) -> Outcome {
    script::once(Scope::Run, name, "execute", code)?.map_or(Ok(()), |value| variables::set(name, value))
}

pub fn prelude(_: Value) -> Result<Option<Value>> {
    Ok(Some("globalThis.probe = { shout: (name) => stepwell.call('shout', name) };".into()))
}

pub fn execute(code: Value) -> Result<Option<Value>> {
    Program::new(code.into_text()?).execute()
}
