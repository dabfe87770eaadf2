//! The ways to compare one text with another.

use std::str::FromStr;

use stepwell_sdk::prelude::*;

use crate::template::Template;
use crate::{Should, extract};

/// The longest value that a failure quotes in its one line.
const LONGEST_QUOTED: usize = 120;

/// Read it as [`Operator`].
#[macro_export]
macro_rules! operator {
    () => {
        concat!("(be|contain|start with|end with|match ", $crate::operator!(matched), ")")
    };
    (matched) => {
        "(?:regex|xpath|json path|template file|template|datetime format|number format)"
    };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Be,
    Contain,
    StartWith,
    EndWith,
    Regex,
    Xpath,
    JsonPath,
    Template,
    TemplateFile,
    TimeFormat,
    NumberFormat,
}

impl Operator {
    /// Each with its words after `should`, and after a subject.
    pub(crate) const ALL: [(Self, &str, &str); 11] = [
        (Self::Be, "be", "is"),
        (Self::Contain, "contain", "contains"),
        (Self::StartWith, "start with", "starts with"),
        (Self::EndWith, "end with", "ends with"),
        (Self::Regex, "match regex", "matches regex"),
        (Self::Xpath, "match xpath", "matches xpath"),
        (Self::JsonPath, "match json path", "matches json path"),
        (Self::Template, "match template", "matches template"),
        (Self::TemplateFile, "match template file", "matches template file"),
        (Self::TimeFormat, "match datetime format", "matches datetime format"),
        (Self::NumberFormat, "match number format", "matches number format"),
    ];

    fn words(self) -> &'static str {
        Self::ALL[self as usize].1
    }
}

impl FromStr for Operator {
    type Err = Failure;

    fn from_str(words: &str) -> Result<Self> {
        let operator = Self::ALL.iter().find(|(_, known, _)| *known == words);
        operator.map(|found| found.0).ok_or_else(|| Failure::error(format!("there is no comparison \"{words}\"")))
    }
}

/// What a step's `@Trim` and `@IgnoreCase` let a comparison overlook.
#[derive(Clone, Copy, Default)]
pub struct Leniency {
    trims: bool,
    ignores_case: bool,
}

impl Leniency {
    pub fn of(step: &Invocation) -> Self {
        Self { trims: step.annotation("Trim").is_some(), ignores_case: step.annotation("IgnoreCase").is_some() }
    }

    fn trim(self, text: &str) -> &str {
        if self.trims { text.trim() } else { text }
    }

    /// The text without what is overlooked.
    pub fn apply(self, text: &str) -> String {
        if self.ignores_case { self.trim(text).to_lowercase() } else { self.trim(text).into() }
    }
}

/// What a text should or should not be like.
pub struct Comparison {
    should: Should,
    operator: Operator,
    expected: String,
    leniency: Leniency,
}

/// `Err` is a mismatch, with its reason where that is not plain to see.
type Verdict = Result<(), Option<String>>;

impl Comparison {
    pub fn new(step: &Invocation, should: Should, operator: Operator, expected: impl Into<String>) -> Self {
        Self { should, operator, expected: expected.into(), leniency: Leniency::of(step) }
    }

    /// Whether `actual` compares as it should.
    pub fn holds(&self, actual: &str) -> Result<bool> {
        Ok(self.compare(actual)?.is_ok() == self.should.0)
    }

    /// Fails unless `actual` compares as it should. `subject` names it in the failure.
    pub fn check(&self, subject: &str, actual: &str) -> Outcome {
        match (self.compare(actual)?, self.should.0) {
            (Ok(()), true) | (Err(_), false) => Ok(()),
            (Err(Some(reason)), true) => Err(self.failure(subject, actual).note(reason)),
            _ => Err(self.failure(subject, actual)),
        }
    }

    fn compare(&self, actual: &str) -> Result<Verdict> {
        let lenient = self.leniency;
        let (trimmed, pattern) = (lenient.trim(actual), lenient.trim(&self.expected));
        let (actual, expected) = (lenient.apply(actual), lenient.apply(&self.expected));
        let is_match = match self.operator {
            Operator::Be => actual == expected,
            Operator::Contain => actual.contains(&expected),
            Operator::StartWith => actual.starts_with(&expected),
            Operator::EndWith => actual.ends_with(&expected),
            Operator::Regex if lenient.ignores_case => {
                query::regex_whole(trimmed, &format!("(?i){pattern}"))?.is_some()
            }
            Operator::Regex => query::regex_whole(trimmed, pattern)?.is_some(),
            Operator::Xpath => extract::xpath_finds(&actual, &expected)?,
            Operator::JsonPath => extract::json_path_finds(&actual, &expected)?,
            Operator::Template => return self.fit(pattern, trimmed),
            Operator::TemplateFile => {
                return self.fit(lenient.trim(&variables::interpolate(&files::read_text(pattern)?)?), trimmed);
            }
            Operator::TimeFormat => return self.round_trip(trimmed, patterns::convert_time(trimmed, pattern, pattern)),
            Operator::NumberFormat => {
                return self.round_trip(trimmed, patterns::convert_number(trimmed, pattern, pattern));
            }
        };
        Ok(if is_match { Ok(()) } else { Err(None) })
    }

    /// Binds what the template extracts, if it should match and does.
    fn fit(&self, template: &str, actual: &str) -> Result<Verdict> {
        match Template::parse(template, self.leniency.ignores_case)?.extract(actual) {
            Ok(found) if self.should.0 => found.iter().try_for_each(|(name, text)| variables::set(name, *text)).map(Ok),
            fit => Ok(fit.map(drop).map_err(Some)),
        }
    }

    fn round_trip(&self, actual: &str, rewritten: Result<String>) -> Result<Verdict> {
        match rewritten {
            Ok(text) if self.leniency.apply(&text) == self.leniency.apply(actual) => Ok(Ok(())),
            Ok(text) => Ok(Err(Some(format!("in that format it is written \"{text}\"")))),
            Err(failure) if failure.kind() == FailureKind::Assertion => Ok(Err(failure.notes().first().cloned())),
            Err(failure) => Err(failure),
        }
    }

    /// Features read these messages back among the accumulated errors, so their wording is part of the language.
    fn failure(&self, subject: &str, actual: &str) -> Failure {
        let claim = format!("{subject} {} {}", self.should.words(), self.operator.words());
        let is_equality = self.operator == Operator::Be;
        let (expected_text, actual_text) = (format!("\"{}\"", self.expected), format!("\"{actual}\""));
        match (quoted(&self.expected), quoted(actual)) {
            (Some(expected), _) if is_equality && actual == self.expected => {
                Failure::assertion(format!("{claim} {expected}"))
            }
            (Some(expected), Some(actual)) if is_equality => {
                let failure = Failure::assertion(format!("{claim} {expected} but got {actual}"));
                if self.should.0 { failure.expected(expected_text).actual(actual_text) } else { failure }
            }
            (Some(expected), Some(actual)) => Failure::assertion(format!("{claim} {expected} but value was {actual}")),
            _ if is_equality && self.should.0 => {
                Failure::assertion(format!("{subject} differs")).expected(expected_text).actual(actual_text)
            }
            (expected, _) => {
                let expected = expected.unwrap_or_else(|| "as the step says".into());
                Failure::assertion(format!("{claim} {expected}")).actual(actual_text)
            }
        }
    }
}

/// A value for a message, if it fits. It is never cut short, since half a secret would not be masked.
fn quoted(value: &str) -> Option<String> {
    match value {
        "" => Some("blank".into()),
        "true" | "false" => Some(value.into()),
        _ => (value.len() <= LONGEST_QUOTED && !value.contains(['\n', '\r'])).then(|| format!("'{value}'")),
    }
}
