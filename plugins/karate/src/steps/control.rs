//! The keywords that run code and change how the scenario goes on.

use std::time::Duration;

use stepwell_sdk::prelude::*;

use super::{perform, required, with_doc_string};
use crate::bridge::{self, SIGNAL};
use crate::config::{self, Config};
use crate::{call, expression, js, value};

steps![calls, configure, print, eval, listen, unsupported, bare_script];

/// Calls a feature or a function in the caller's own scope. `callonce` does so once for a feature.
#[action(regex = r"(call|callonce)\s+(.+)", example = "call karate.log 'hello'")]
fn calls(keyword: &str, text: &str, doc_string: Option<DocString>) -> Outcome {
    let call = if keyword == "call" { call::call } else { call::callonce };
    perform(keyword, || call(&with_doc_string(Some(text), doc_string), true).map(drop))
}

/// Changes how requests are sent and steps behave, until the scenario ends.
#[context(regex = r"configure\s+(\S+)\s+=(\s.*)?", example = "configure readTimeout = 5000")]
fn configure(key: &str, text: Option<&str>, doc_string: Option<DocString>) -> Outcome {
    perform("configure", || config::configure(key, expression::evaluate(&required(text, doc_string)?)?))
}

/// Writes values to the step's log.
#[action(regex = r"print\s+(.+)", example = "print 'the sum is', 1 + 1")]
fn print(code: &str) -> Outcome {
    perform("print", || match Config::load()?.get("printEnabled").as_bool() {
        Some(false) => Ok(()),
        _ => js::perform(&format!("karate.log({}\n)", code.trim_end_matches(';'))),
    })
}

/// Runs JavaScript.
#[action(regex = r"eval(\s.*)?", example = "eval count = 1")]
fn eval(code: Option<&str>, doc_string: Option<DocString>) -> Outcome {
    perform("eval", || js::perform(&required(code, doc_string)?))
}

/// Waits for `karate.signal`, and puts its value into `listenResult`.
#[action(regex = r"listen\s+(.+)", example = "listen 10")]
fn listen(time: &str) -> Outcome {
    perform("listen", || {
        let time = expression::script(time)?;
        let time = config::whole_number(&time).ok_or_else(|| value::misfit("listen", "a number", &time))?;
        if !variables::is_set(SIGNAL)? {
            clock::sleep(Duration::from_millis(time))?;
        }
        value::set("listenResult", &value::variable(SIGNAL)?)?;
        variables::unset(SIGNAL)
    })
}

/// Fails, naming a part of Karate that Stepwell does not have.
#[action(regex = r"(driver|robot|doc|compareImage)(?:\s.*)?", example = "driver 'about:blank'")]
fn unsupported(keyword: &str, _: Option<DocString>) -> Outcome {
    Err(bridge::unsupported(keyword))
}

/// Runs JavaScript that starts with `if`, or with a name and a sign.
#[action(regex = r"((?:if\s+\(|[\w$]+[^\w\s]).*)", example = "if (1 > 2) karate.fail('no')", fallback)]
fn bare_script(code: &str, doc_string: Option<DocString>) -> Outcome {
    perform("eval", || js::perform(&with_doc_string(Some(code), doc_string)))
}
