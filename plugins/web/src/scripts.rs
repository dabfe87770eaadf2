//! Steps that run JavaScript in the page, or on one of its elements.

use stepwell_language::{name, script, text};
use stepwell_sdk::prelude::*;
use stepwell_sdk::variables::Binding;

use crate::elements::{self, element};

steps![execute, define, execute_on, execute_function_on, capture_from, define_applied];

/// Runs JavaScript in the page.
#[action(
    regex = concat!("I execute (?:javascript|js) in the page", text!()),
    example = r#"I execute js in the page "localStorage.clear()""#
)]
fn execute(code: Text) -> Outcome {
    script::evaluate_in_page(&code).map(drop).map_err(Failure::into_error)
}

/// Defines a name by JavaScript that runs in the page each time the name is read.
#[context(
    regex = concat!(name!(), " is defined in the page by (?:javascript|js)", text!()),
    example = r#"the theme is defined in the page by js "localStorage.theme""#
)]
fn define(name: &str, code: Text) -> Outcome {
    Binding::SCENARIO.set_lazy(name, "script", code)
}

pub fn result(code: Value) -> Result<Option<Value>> {
    Ok(Some(script::evaluate_in_page(&code.into_text()?)?.into()))
}

/// Runs JavaScript on an element: a function of it, or code in which it is `element`.
#[action(
    regex = concat!("I execute (?:javascript|js) on ", name!(), text!()),
    example = r#"I execute js on the name field "(field) => field.blur()""#
)]
fn execute_on(step: &Invocation, name: &str, code: Text) -> Outcome {
    element(step, name)?.evaluate(&code).map(drop).map_err(Failure::into_error)
}

/// Runs a function that a name is defined by on an element.
#[action(regex = r#"I execute ([^"]+ on .+)"#, example = "I execute blur on the name field", fallback)]
fn execute_function_on(step: &Invocation, words: &str) -> Outcome {
    let (function, name) = elements::split_required(words, " on ")?;
    execute_on(step, name, Text(script::code_of(function)?))
}

/// Captures what JavaScript gives for an element.
#[action(
    regex = concat!("I capture (", name!(uncaptured), " (?:of|on|in) ", name!(uncaptured), ") by (?:javascript|js)", text!()),
    example = r#"I capture the target of the menu link by js "element.href""#,
    fallback
)]
fn capture_from(step: &Invocation, words: &str, code: Text) -> Outcome {
    for separator in [" of ", " on ", " in "] {
        if let Some((name, subject)) = elements::split(words, separator)? {
            return variables::set(name, element(step, subject)?.evaluate(&code).map_err(Failure::into_error)?);
        }
    }
    // The words are one name, such as `the number of teas`.
    variables::set(words, script::evaluate(&code)?)
}

/// Defines a name by a function that is applied to an element each time the name is read.
#[context(
    regex = concat!(name!(), " is defined by ", name!(), r#" applied to ([^"].*)"#),
    example = "the target is defined by href applied to the menu link",
    fallback
)]
fn define_applied(name: &str, function: &str, subject: &str) -> Outcome {
    Binding::SCENARIO.set_lazy(name, "applied", format!("{subject}\0{}", script::code_of(function)?))
}

pub fn applied_result(recipe: Value) -> Result<Option<Value>> {
    let recipe = recipe.into_text()?;
    let (subject, code) = recipe.split_once('\0').ok_or_else(|| Failure::error("the function needs an element"))?;
    Ok(Some(elements::live(subject)?.evaluate(code)?.into()))
}
