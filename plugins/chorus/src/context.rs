//! The Chorus Context handler, on the variables that all packs share.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use stepwell_sdk::prelude::*;

use crate::typed::{NumberType, Typed};

steps![create, has_value, type_is, is_a, exists, show, is_empty];

pub const SEEDED: Setting = Setting::new("chorus.seed-context", "Whether the `context.*` properties become variables.");

#[derive(Default, Serialize, Deserialize)]
pub struct Context {
    /// What these steps have bound, and for a number, its type while it has that value.
    bound: BTreeMap<String, Option<(String, NumberType)>>,
    /// Variables from beyond the scenario, which are no part of its context.
    inherited: Vec<String>,
}

impl Context {
    pub fn get(&self, name: &str) -> Result<Typed> {
        let is_bound = variables::names().iter().any(|bound| bound == name);
        let value = if is_bound { variables::get(name)? } else { seeds()?.remove(name).map(Value::Text) };
        let mut value =
            Typed::of(value.ok_or_else(|| Failure::assertion(format!("there is no context variable {name}")))?)?;
        let text = value.to_string();
        if let (Typed::Number(_, kind), Some(Some((then, known)))) = (&mut value, self.bound.get(name))
            && *then == text
        {
            *kind = *known;
        }
        Ok(value)
    }

    pub fn set(&mut self, name: &str, value: &Typed) -> Outcome {
        let kind = if let Typed::Number(_, kind) = value { Some((value.to_string(), *kind)) } else { None };
        self.bound.insert(name.into(), kind);
        variables::set(name, value.to_value())
    }
}

/// Nothing that `Feature-Start:` put into the context reaches a scenario.
pub fn begin_scenario() -> Outcome {
    let earlier: Context = state::load(Scope::Scenario)?;
    let results = ["lastResult", "ProcessesHandler.match"];
    earlier.bound.keys().map(String::as_str).chain(results).try_for_each(variables::unset)?;
    state::store(Scope::Scenario, &Context { inherited: variables::names(), ..Context::default() })?;
    seeds()?.into_iter().try_for_each(|(name, value)| variables::set(&name, value))
}

fn seeds() -> Result<BTreeMap<String, String>> {
    let given = if SEEDED.get()? == Some(true) { settings::with_prefix("context.")? } else { Vec::new() };
    Ok(given.into_iter().map(|(name, value)| (name["context.".len()..].into(), value)).collect())
}

/// Binds a variable to a boolean, a number, null or a text, by the look of the value.
#[context(
    regex = ".*create a context variable (.*) with (?:the )?value (.*)",
    example = "I create a context variable cups with the value 2"
)]
fn create(context: &mut Context, name: &str, value: Typed) -> Outcome {
    context.set(name, &value)
}

/// Checks a variable's value. Numbers compare by value, but never equal a text.
#[assertion(
    regex = ".*context variable (.*) has (?:the )?value (.*)",
    example = "the context variable cups has the value 2"
)]
fn has_value(context: &Context, name: &str, expected: Typed) -> Outcome {
    let actual = context.get(name)?;
    if actual.equals(&expected) {
        return Ok(());
    }
    Err(Failure::assertion(format!("the context variable {name} differs")).expected(expected).actual(actual))
}

/// Checks the Java type that a variable would have.
#[assertion(
    regex = ".*type of (?:the )?context variable (.*) is (.*)",
    example = "the type of the context variable cups is Long"
)]
fn type_is(context: &Context, name: &str, expected: &str) -> Outcome {
    check_type(context, name, expected, str::eq)
}

/// Checks the Java type that a variable would have, named in any letter case.
#[assertion(regex = ".*context variable (.*) is a (.*)", example = "the context variable cups is a long")]
fn is_a(context: &Context, name: &str, expected: &str) -> Outcome {
    check_type(context, name, expected, str::eq_ignore_ascii_case)
}

fn check_type(context: &Context, name: &str, expected: &str, is_same: fn(&str, &str) -> bool) -> Outcome {
    let Some(class) = context.get(name)?.class() else { fail!("the context variable {name} is null, and has no type") };
    let simple = class.rsplit('.').next().unwrap_or(class);
    ensure!(
        is_same(class, expected) || is_same(simple, expected),
        "the context variable {name} is a {simple}, not a {expected}"
    );
    Ok(())
}

/// Checks that a variable is bound, even to null.
#[assertion(regex = ".*context variable (.*) exists", example = "the context variable cups exists")]
fn exists(context: &Context, name: &str) -> Outcome {
    context.get(name).map(drop)
}

/// Logs a variable, and binds that text to `lastResult`.
#[action(regex = ".*show (?:the )?context variable (.*)", example = "I show the context variable cups")]
fn show(context: &Context, name: &str) -> Outcome {
    let value = context.get(name)?;
    ensure!(value.class().is_some(), "the context variable {name} is null");
    let shown = format!("{name}={value}");
    log::info(&shown);
    variables::set("lastResult", shown)
}

/// Checks that the scenario has bound no variable.
#[assertion(regex = ".*the context is empty", example = "the context is empty")]
fn is_empty(context: &Context) -> Outcome {
    let mut names = variables::names();
    names.retain(|name| context.bound.contains_key(name) || !context.inherited.contains(name));
    ensure!(names.is_empty(), "the context holds {}", names.join(", "));
    Ok(())
}
