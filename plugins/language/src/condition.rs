//! What may follow `if`, `until` and `while`.

use std::str::FromStr;

use stepwell_sdk::prelude::*;

use crate::paths::File;
use crate::{Comparison, Literal, Operator, Should};

/// Read it as [`Condition`]. It takes quotes only where a condition has them, so that it does not begin inside the
/// quoted text of another step.
#[macro_export]
macro_rules! condition {
    () => {
        concat!(
            r#"([^"]+|"[^"]+" file (?:(?:not )?exists|does not exist|is (?:not )?empty)|"#,
            $crate::name!(uncaptured),
            " (?:is (?:not )?(?:defined|blank|empty|true|false)|",
            "(?:is|is not|contains|starts with|ends with|does not (?:contain|start with|end with)|",
            "(?:matches|does not match) ",
            $crate::operator!(matched),
            r#") ".*"))"#
        )
    };
}

pub struct Condition {
    words: String,
    test: Test,
    wanted: bool,
}

#[derive(Debug, PartialEq)]
enum Test {
    Defined(String),
    Exists(File),
    /// A missing file counts as empty.
    Empty(File),
    Compares(String, Operator, String),
    /// The words name a variable that is true or false.
    Flag,
}

impl Condition {
    pub fn words(&self) -> &str {
        &self.words
    }

    pub fn holds(&self, step: &Invocation) -> Result<bool> {
        // A variable may be named like a comparison, as in `the total is true`.
        if variables::is_set(&self.words)? {
            return flag(&self.words);
        }
        match &self.test {
            Test::Defined(name) => Ok(variables::is_set(name)? == self.wanted),
            Test::Exists(file) => Ok(file.exists()? == self.wanted),
            Test::Empty(file) => Ok((file.size()?.unwrap_or(0) == 0) == self.wanted),
            Test::Compares(name, operator, expected) => {
                Comparison::new(step, Should(self.wanted), *operator, expected).holds(&variables::text(name)?)
            }
            Test::Flag => self.words.strip_prefix("not ").map_or_else(|| flag(&self.words), |name| Ok(!flag(name)?)),
        }
    }
}

fn flag(name: &str) -> Result<bool> {
    let help = "a condition is a comparison, or a name that holds true or false";
    if !variables::is_set(name)? {
        variables::require(name).map_err(|failure| failure.help(help))?;
    }
    let value = variables::text(name)?;
    let neither = |_| Failure::error(format!("\"{name}\" is neither true nor false"));
    let parsed = value.trim().to_ascii_lowercase().parse();
    parsed.map_err(|error| neither(error).actual(format_args!("\"{value}\"")).help(help))
}

impl FromStr for Condition {
    type Err = Failure;

    fn from_str(words: &str) -> Result<Self> {
        let (test, wanted) = comparison(words).or_else(|| state(words)).unwrap_or((Test::Flag, true));
        Ok(Self { words: words.into(), test, wanted })
    }
}

/// `name contains "text"`, split at the first quote that follows a verb.
fn comparison(words: &str) -> Option<(Test, bool)> {
    let open = words.strip_suffix('"')?;
    open.match_indices(" \"").find_map(|(at, _)| {
        Operator::ALL.iter().find_map(|&(operator, base, affirmed)| {
            let denied = if operator == Operator::Be { "is not".into() } else { format!("does not {base}") };
            let (name, wanted) = either(&open[..at], affirmed, &denied)?;
            Some((Test::Compares(name.into(), operator, open[at + 2..].into()), wanted))
        })
    })
}

/// The conditions that end in a fixed word.
fn state(words: &str) -> Option<(Test, bool)> {
    let of_file = |affirmed, denied| {
        either(words, affirmed, denied).and_then(|(subject, wanted)| Some((subject.parse::<File>().ok()?, wanted)))
    };
    if let Some((file, wanted)) = of_file("exists", "not exists").or_else(|| of_file("exists", "does not exist")) {
        return Some((Test::Exists(file), wanted));
    }
    if let Some((file, wanted)) = of_file("is empty", "is not empty") {
        return Some((Test::Empty(file), wanted));
    }
    let (rest, last) = words.rsplit_once(' ')?;
    let (name, wanted) = either(rest, "is", "is not")?;
    match last {
        "defined" => Some((Test::Defined(name.into()), wanted)),
        "blank" | "empty" | "true" | "false" => {
            Some((Test::Compares(name.into(), Operator::Be, last.parse::<Literal>().ok()?.0), wanted))
        }
        _ => None,
    }
}

/// The subject before one of two endings, and whether that is the affirming one.
fn either<'a>(words: &'a str, affirmed: &str, denied: &str) -> Option<(&'a str, bool)> {
    let before = |ending| words.strip_suffix(ending)?.strip_suffix(' ');
    before(denied).map(|subject| (subject, false)).or_else(|| Some((before(affirmed)?, true)))
}
