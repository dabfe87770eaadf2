//! Aliases, which are the feature's variables, and the steps that set them and change their text.

use std::str::FromStr;

use serde::{Deserialize, Serialize};
use stepwell_sdk::prelude::*;

steps![map, switch, remove, replace, extend, convert, copy];

#[derive(Default, Serialize, Deserialize)]
struct AutoAliasing {
    is_off: bool,
}

/// A text as a step gives it, or the value of the alias that it names.
pub struct Given(pub String);

impl FromStr for Given {
    type Err = Failure;

    fn from_str(phrase: &str) -> Result<Self> {
        let (words, quoted) = phrase.split_once('"').unwrap_or_default();
        resolve(words, quoted.strip_suffix('"').unwrap_or(quoted)).map(Self)
    }
}

impl Given {
    pub fn count(&self) -> Result<u32> {
        let invalid = |_| Failure::error(format!("cannot use \"{}\" as a whole number of 0 or more", self.0));
        self.0.trim().parse().map_err(invalid)
    }
}

/// What a quoted text stands for, after the words that lead up to it.
pub fn resolve(words: &str, text: &str) -> Result<String> {
    if words.split(' ').any(|word| word == "alias") {
        let blank = || Failure::error(format!("the alias \"{text}\" is blank"));
        return Some(require(text)?).filter(|value| !is_blank(value)).ok_or_else(blank);
    }
    let is_off = state::load::<AutoAliasing>(Scope::Scenario)?.is_off;
    Ok(get(text)?.filter(|value| !is_off && !is_blank(value)).unwrap_or_else(|| text.into()))
}

pub fn is_blank(text: &str) -> bool {
    text.trim().is_empty()
}

pub fn get(name: &str) -> Result<Option<String>> {
    variables::peek(name).map(Value::into_text).transpose()
}

pub fn require(name: &str) -> Result<String> {
    get(name)?.ok_or_else(|| {
        let (failure, names) = (Failure::error(format!("there is no alias \"{name}\"")), variables::names());
        let failure = if names.is_empty() { failure } else { failure.note(format!("there are: {}", names.join(", "))) };
        failure.help("give it a value in `the alias mappings`, in a data set, or by saving to it")
    })
}

pub fn all() -> Result<Vec<(String, String)>> {
    variables::names().into_iter().filter_map(|name| Some(get(&name).transpose()?.map(|value| (name, value)))).collect()
}

pub fn change(name: &str, how: impl FnOnce(String) -> Result<String>) -> Outcome {
    variables::set(name, how(require(name)?)?)
}

/// Gives aliases their values.
#[context(regex = concat!("(?:I set )?the alias mappings", rest!()), example = "the alias mappings\n| Order | #order |")]
fn map(table: Table) -> Outcome {
    table.pairs()?.into_iter().try_for_each(|(name, value)| variables::set(&name, value))
}

/// Says whether a text that is the name of an alias stands for its value, also without the word `alias`.
#[context(regex = r#"I set autoaliasing to "(true|false)""#, example = r#"I set autoaliasing to "false""#)]
#[context(regex = "I (enable|disable) autoaliasing", example = "I enable autoaliasing")]
fn switch(auto: &mut AutoAliasing, word: &str) {
    auto.is_off = matches!(word, "false" | "disable");
}

/// Removes from an alias what a regular expression matches.
#[action(
    regex = concat!(modify!(), r#"removing all characters that match the regex "(.*)""#),
    example = r#"I modify the alias "Price" by removing all characters that match the regex "[^0-9.]""#
)]
fn remove(name: &str, regex: &str) -> Outcome {
    replace(name, "all", regex, "")
}

/// Replaces in an alias what a regular expression matches. `$1` stands for its first group.
#[action(
    regex = concat!(modify!(), r#"replacing (all|the first) characters that match the regex "(.*?)" with "(.*)""#),
    example = r#"I modify the alias "Price" by replacing all characters that match the regex "," with ".""#
)]
fn replace(name: &str, which: &str, regex: &str, replacement: &str) -> Outcome {
    change(name, |old| query::regex_replace(old, regex, replacement, if which == "all" { u32::MAX } else { 1 }))
}

/// Adds a text to one end of an alias.
#[action(
    regex = concat!(modify!(), "(prepending|appending) it with", given!(with quotes)),
    example = r#"I modify the alias "Price" by appending it with " EUR""#
)]
fn extend(name: &str, verb: &str, text: Given) -> Outcome {
    change(name, |old| Ok(if verb == "appending" { old + &text.0 } else { text.0 + &old }))
}

/// Trims an alias, or changes its letter case.
#[action(regex = concat!(modify!(), "(trimming) it"), example = r#"I modify the alias "Tea" by trimming it"#)]
#[action(
    regex = concat!(modify!(), "converting it to (upper|lower) case", rest!()),
    example = r#"I modify the alias "Tea" by converting it to upper case"#
)]
fn convert(name: &str, how: &str) -> Outcome {
    change(name, |old| {
        Ok(match how {
            "upper" => old.to_uppercase(),
            "lower" => old.to_lowercase(),
            _ => old.trim().into(),
        })
    })
}

/// Gives an alias the value of another.
#[action(
    regex = r#"I copy(?: the)? alias "(.*?)" to(?: the)? alias "(.*)""#,
    example = r#"I copy the alias "Price" to the alias "Old price""#
)]
fn copy(from: &str, to: &str) -> Outcome {
    variables::set(to, require(from)?)
}
