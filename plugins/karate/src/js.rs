//! Runs JavaScript in the scenario's context.

use stepwell_sdk::prelude::*;
use stepwell_sdk::script::Program;

use crate::http::headers;
use crate::value::{self, Json};

const PRELUDE: [&str; 5] = [
    include_str!("js/values.js"),
    include_str!("js/karate.js"),
    include_str!("js/system.js"),
    include_str!("js/java.js"),
    include_str!("js/mock.js"),
];

pub fn prelude(_: Value) -> Result<Option<Value>> {
    Ok(Some(PRELUDE.concat().into()))
}

/// Runs statements, and gives the value of the last.
pub fn statements(code: &str) -> Result<Json> {
    execute(&program(code)?)
}

/// Runs statements for their effect alone, so that their value may be anything.
pub fn perform(code: &str) -> Outcome {
    statements(&format!("{code}\n;void 0")).map(drop)
}

/// An expression with names that only it sees: what markers and embedded expressions need.
pub fn with_locals(code: &str, locals: &[(&str, &Json)]) -> Result<Json> {
    let bare = code.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(code).trim();
    if locals.is_empty()
        && !bare.is_empty()
        && let Some(known) = crate::expression::without_script(bare)?
    {
        return known.into_json();
    }
    let program = program(&parenthesized(code))?;
    execute(&locals.iter().fold(program, |program, (name, value)| program.with(*name, value::to_host(value))))
}

/// An expression, which may be a function or an object, or else statements.
pub fn expression(code: &str, origin: Option<&str>) -> Result<Json> {
    let run = |code: &str| execute(&Program { origin: origin.map(Into::into), ..program(code)? });
    run(&parenthesized(code)).or_else(|failure| if is_no_expression(code, &failure) { run(code) } else { Err(failure) })
}

/// Assigns within JavaScript, so that the variable is the very object that the expression gives.
pub fn assign(name: &str, code: &str) -> Outcome {
    match statements(&format!("void ({name} = {})", parenthesized(code))) {
        Err(failure) if is_no_expression(code, &failure) => value::set(name, &statements(code)?),
        outcome => outcome.map(drop),
    }
}

/// Calls a function. An argument that is a variable is passed as the object that it holds.
pub fn call(function: &Json, argument: Option<Source>) -> Result<Json> {
    let program = |code| Program::new(code).with("$function", value::to_host(function));
    execute(
        &argument.map_or_else(|| program("$function()"), |given| program("$function($given)").with("$given", given)),
    )
}

pub fn execute(program: &Program) -> Result<Json> {
    value::from_host(program.execute()?)
}

pub fn program(code: &str) -> Result<Program> {
    Ok(Program::new(headers::respell(code)?))
}

/// The line break ends any comment.
pub fn parenthesized(code: &str) -> String {
    format!("({}\n)", code.trim_end().trim_end_matches(';'))
}

pub fn is_expression(code: &str) -> bool {
    Program::new(format!("void (() => {})", parenthesized(code))).execute().is_ok()
}

/// A running expression can throw a `SyntaxError` too, and must not run twice.
fn is_no_expression(code: &str, failure: &Failure) -> bool {
    failure.message().contains("SyntaxError") && !is_expression(code)
}
