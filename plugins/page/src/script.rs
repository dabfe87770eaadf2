//! Scripts that a user wrote, run in the page.
//!
//! A script is an expression, a function, which is called, or statements, which may `return` a value.

use serde_json::Value as Json;
use stepwell_sdk::browser::Refusal;
use stepwell_sdk::prelude::*;

use crate::driver;

/// What is thrown comes back as a value, so that a refusal can only mean that the script does not compile.
const RUN: &str = "const run = async (work, values, finish) => {
    try {
        const value = await work(...values);
        return { result: finish(typeof value === 'function' ? await value(...values) : value) ?? null };
    } catch (error) {
        return { thrown: String(error) };
    }
};";
const AS_IT_IS: &str = "(value) => value";
const AS_LIST: &str =
    "(value) => value == null ? [] : value.nodeType || !value[Symbol.iterator] ? [value] : [...value]";

/// The script's value as text: a string as it is, nothing for null, and otherwise JSON.
pub fn evaluate(source: &str, arguments: &[&str]) -> Result<String> {
    let arguments: Vec<Json> = arguments.iter().map(|&argument| argument.into()).collect();
    run(source, "", &arguments, AS_IT_IS)?.map(driver::text).map_err(thrown)
}

/// Runs the body of a function as WebDriver does, and gives what it returns as text.
pub fn call(body: &str, arguments: &[Json]) -> Result<String> {
    match driver::try_script(body, arguments)? {
        Err(refusal) if is_malformed(&refusal) => Err(thrown(refusal.message)),
        answer => answer.map(driver::text).map_err(driver::explain),
    }
}

/// Evaluates a script that has one argument, which it also knows by a name.
pub(crate) fn on(source: &str, name: &str, argument: &Json) -> Result<Json> {
    run(source, name, std::slice::from_ref(argument), AS_IT_IS)?.map_err(thrown)
}

/// What a script gives, as a list.
pub(crate) fn locate(source: &str, container: &Json) -> Result<Json> {
    match run(source, "containerElem", std::slice::from_ref(container), AS_LIST)? {
        // That is how a script stumbles over an element that is not there yet.
        Err(error) if error.starts_with("TypeError") && !error.contains("not a function") => {
            Ok(Json::Array(Vec::new()))
        }
        outcome => outcome.map_err(thrown),
    }
}

fn is_malformed(refusal: &Refusal) -> bool {
    refusal.code == "javascript error" && driver::explain(refusal.clone()).kind() == FailureKind::Error
}

fn thrown(error: String) -> Failure {
    Failure::error(format!("the script failed in the page: {error}"))
}

fn run(source: &str, parameter: &str, arguments: &[Json], finish: &str) -> Result<Result<Json, String>> {
    let attempt = |body: &str| {
        let script = format!("{RUN} return run(async function ({parameter}) {{ {body}\n}}, [...arguments], {finish});");
        driver::try_script(&script, arguments)
    };
    let mut answer = attempt(&format!("return (\n{}\n);", source.trim_end().trim_end_matches(';')))?;
    if answer.as_ref().is_err_and(|refusal| is_malformed(refusal) && !refusal.message.contains("ircular")) {
        answer = attempt(source)?;
    }
    match answer {
        Ok(Json::Object(mut outcome)) => Ok(match outcome.remove("thrown") {
            Some(error) => Err(driver::text(error)),
            None => Ok(outcome.remove("result").unwrap_or_default()),
        }),
        // The script has opened a popup.
        Ok(_) => Ok(Ok(Json::Null)),
        Err(refusal) if is_malformed(&refusal) => Ok(Err(refusal.message)),
        Err(refusal) => Err(driver::explain(refusal)),
    }
}
