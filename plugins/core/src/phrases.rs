//! Pieces of regular expression that several steps share, and the types that they are read into.

use std::str::FromStr;

use stepwell_sdk::prelude::*;

/// A variable's name. It holds no double quote, so words inside a step's quoted text are never taken for its verb.
macro_rules! name {
    () => {
        r#"([^"]+?)"#
    };
}

/// A closing quoted text, which a doc string may stand in for. Read it as [`Text`].
macro_rules! text {
    () => {
        r#"(?: "(.*)")?"#
    };
}

/// Read it as [`Literal`].
macro_rules! literal {
    () => {
        "(blank|empty|true|false)"
    };
}

/// Read it as [`Should`].
macro_rules! should {
    () => {
        " (should|should not) "
    };
}

pub(crate) use {literal, name, should, text};

/// A text that is written as a bare word.
pub struct Literal(pub String);

impl FromStr for Literal {
    type Err = Failure;

    fn from_str(word: &str) -> Result<Self> {
        Ok(Self(if matches!(word, "blank" | "empty") { String::new() } else { word.into() }))
    }
}

/// Whether a check wants its condition to hold.
#[derive(Clone, Copy)]
pub struct Should(pub bool);

impl Should {
    pub fn words(self) -> &'static str {
        if self.0 { "should" } else { "should not" }
    }
}

impl FromStr for Should {
    type Err = Failure;

    fn from_str(words: &str) -> Result<Self> {
        Ok(Self(words == "should"))
    }
}
