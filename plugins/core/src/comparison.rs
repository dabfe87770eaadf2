//! The ways to compare one text with another.

use std::str::FromStr;

use stepwell_sdk::prelude::*;

use crate::phrases::Should;

/// Read it as [`Operator`].
macro_rules! operator {
    () => {
        "(be|contain|start with|end with|match regex)"
    };
}

pub(crate) use operator;

#[derive(Clone, Copy)]
pub struct Operator {
    words: &'static str,
    holds: fn(actual: &str, expected: &str) -> Result<bool>,
}

impl Operator {
    pub const BE: Self = Self { words: "be", holds: |actual, expected| Ok(actual == expected) };

    const ALL: &[Self] = &[
        Self::BE,
        Self { words: "contain", holds: |actual, part| Ok(actual.contains(part)) },
        Self { words: "start with", holds: |actual, start| Ok(actual.starts_with(start)) },
        Self { words: "end with", holds: |actual, end| Ok(actual.ends_with(end)) },
        Self { words: "match regex", holds: |actual, regex| Ok(query::regex_whole(actual, regex)?.is_some()) },
    ];

    /// Fails unless `actual` compares as it should. `subject` names it in the failure.
    pub fn check(self, subject: &str, actual: &str, should: Should, expected: &str) -> Outcome {
        if (self.holds)(actual, expected)? == should.0 {
            return Ok(());
        }
        if should.0 && self.words == Self::BE.words {
            return expect_eq(subject, format!("\"{actual}\""), format!("\"{expected}\""));
        }
        let quoted = if expected.contains('\n') { "the given text".into() } else { format!("\"{expected}\"") };
        let claim = format!("{subject} {} {} {quoted}", should.words(), self.words);
        Err(Failure::assertion(claim).actual(format_args!("\"{actual}\"")))
    }
}

impl FromStr for Operator {
    type Err = Failure;

    fn from_str(words: &str) -> Result<Self> {
        let operator = Self::ALL.iter().find(|operator| operator.words == words);
        operator.copied().ok_or_else(|| Failure::error(format!("there is no comparison \"{words}\"")))
    }
}
