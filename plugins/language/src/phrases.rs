//! Pieces of regular expression that several steps share, and the types that they are read into.

use std::str::FromStr;

use stepwell_sdk::prelude::*;

/// A variable's name. Its double quotes come in pairs, so words inside a quoted text are never taken for a verb.
#[macro_export]
macro_rules! name {
    () => {
        concat!("(", $crate::name!(uncaptured), ")")
    };
    (uncaptured) => {
        r#"(?:[^"]|"[^"]*")+?"#
    };
}

/// A closing quoted text, which a doc string may stand in for. Read it as [`Text`].
#[macro_export]
macro_rules! text {
    () => {
        r#"(?: "(.*)")?"#
    };
}

/// Read it as [`Literal`].
#[macro_export]
macro_rules! literal {
    () => {
        "(blank|empty|true|false)"
    };
}

/// Read it as [`Should`]. The verb stays outside the group, so that only steps which hold it compile the pattern.
#[macro_export]
macro_rules! should {
    () => {
        " should ((?:not )?)"
    };
}

/// A text that is written as a bare word.
pub struct Literal(pub String);

impl FromStr for Literal {
    type Err = Failure;

    fn from_str(word: &str) -> Result<Self> {
        Ok(Self(if matches!(word, "blank" | "empty") { String::new() } else { word.into() }))
    }
}

/// Whether a check wants its condition to hold.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Should(pub bool);

impl Should {
    pub fn words(self) -> &'static str {
        if self.0 { "should" } else { "should not" }
    }
}

impl FromStr for Should {
    type Err = Failure;

    fn from_str(words: &str) -> Result<Self> {
        Ok(Self(!words.contains("not")))
    }
}

/// A quoted text, or a name.
pub struct Operand(String);

impl Operand {
    pub fn text(&self) -> Result<String> {
        let quoted = self.0.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        quoted.map_or_else(|| variables::text(&self.0), |text| Ok(text.into()))
    }
}

impl FromStr for Operand {
    type Err = Failure;

    fn from_str(words: &str) -> Result<Self> {
        Ok(Self(words.into()))
    }
}
