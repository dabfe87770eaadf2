//! The `verify` steps for single values: equality, order, texts, dates, sizes, null and scripts.

use std::cmp::Ordering;
use std::fmt::{self, Display};
use std::str::FromStr;

use serde_json::Value as Json;
use stepwell_exchange::json::expect_none;
use stepwell_exchange::text::{TextTest, brief, should};
use stepwell_sdk::prelude::*;

use crate::code::Code;
use crate::interpolation::Quoted;
use crate::typed::{Type, Typed};
use crate::{dates, replay, results, storing};

// A script or a date may hold what looks like another operator, so those come first.
steps![code_holds, equals_code, date, number, equals_word, equals_text, text, matches, length, size, null];

/// The start of a step, which is read as [`Subject`], and then the rest.
macro_rules! verify {
    ($($rest:expr),+) => {
        concat!(r"verify: ('.+?'|\$\{[^}]+\})", $($rest),+)
    };
}
pub(crate) use verify;

/// `'path'` or `${variable}`.
pub enum Subject {
    Path(String),
    Variable(String),
}

impl FromStr for Subject {
    type Err = Failure;

    fn from_str(written: &str) -> Result<Self> {
        let inside = |start: usize| written.get(start..written.len() - 1).unwrap_or_default().to_owned();
        Ok(if written.starts_with('$') { Self::Variable(inside(2)) } else { Self::Path(inside(1)) })
    }
}

impl Display for Subject {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Path(path) => write!(f, "'{path}'"),
            Self::Variable(reference) => write!(f, "${{{reference}}}"),
        }
    }
}

impl Subject {
    /// A mistyped name must not pass for a value that differs.
    fn value(&self) -> Result<Typed> {
        match self {
            Self::Path(path) => results::read(path),
            Self::Variable(reference) => storing::follow(reference)?.ok_or_else(|| {
                Failure::error(format!("{self} is not set")).help("set it with `var:`, or check it with `is null`")
            }),
        }
    }

    pub fn check_once(&self, check: impl Fn(Typed) -> Outcome) -> Outcome {
        let outcome = self.value().and_then(check);
        if matches!(self, Self::Path(_)) { outcome.map_err(results::explain) } else { outcome }
    }

    /// As often as a wait allows.
    pub fn check(&self, check: impl Fn(Typed) -> Outcome) -> Outcome {
        replay::check(|| self.check_once(&check))
    }

    fn unmet(&self, wish: impl Display, actual: &Typed) -> Failure {
        Failure::assertion(format!("{self} {wish}, but is {actual}"))
    }

    fn check_text(&self, check: impl Fn(&str) -> Outcome) -> Outcome {
        self.check(|actual| {
            if actual.json.is_null() { Err(self.unmet("should be a text", &actual)) } else { check(&actual.text()) }
        })
    }

    fn relate(&self, operator: &str, expected: &Typed) -> Outcome {
        self.check(|actual| {
            let (order, is_comparable) = (actual.order(expected)?, actual.is_comparable_to(expected));
            let (holds, wish) = match (operator, order) {
                ("=", None) if is_comparable && (actual.json.is_array() || actual.json.is_object()) => {
                    return expect_none(actual.differences(expected, true)?, format_args!("{self} differs"));
                }
                ("=", None) => (is_comparable && actual.json == expected.json, "should be"),
                ("=", _) => (is_comparable && order == Some(Ordering::Equal), "should be"),
                // Were the type enough, the check could never fail.
                ("!=", None) if expected.own_type() != Type::Decimal => {
                    (actual.differences(expected, false)?.total > 0, "should not be")
                }
                ("!=", _) => {
                    let fits = is_comparable || expected.own_type() != Type::Decimal;
                    (fits && order != Some(Ordering::Equal), "should not be")
                }
                (">", _) => (is_comparable && order.is_some_and(Ordering::is_gt), "should be more than"),
                (">=", _) => (is_comparable && order.is_some_and(Ordering::is_ge), "should be at least"),
                ("<", _) => (is_comparable && order.is_some_and(Ordering::is_lt), "should be less than"),
                _ => (is_comparable && order.is_some_and(Ordering::is_le), "should be at most"),
            };
            let failure = || self.unmet(format_args!("{wish} {expected}"), &actual);
            match (holds, order) {
                (true, _) => Ok(()),
                (_, Some(_)) if !is_comparable && operator != "!=" => {
                    Err(failure()
                        .help("the type counts too: write 2, long: 2, double: 2.0, float: 2.0 or decimal: 2.0"))
                }
                _ => Err(failure()),
            }
        })
    }
}

/// Checks that a script gives true.
#[assertion(regex = concat!("verify ", code!()), example = "verify code: ${count} > 1")]
fn code_holds(file_word: Option<&str>, given: Option<&str>, doc_string: Option<DocString>) -> Outcome {
    let code = Code::of(file_word, given, doc_string)?;
    replay::check(|| match code.evaluate()? {
        result if result.json == true => Ok(()),
        result => Err(Failure::assertion(format!("the script should give true, but gives {result}"))
            .note(format!("the script: {}", brief(code.text().trim())))),
    })
}

/// Compares a value with what a script gives.
#[assertion(regex = verify!("(!?=)", code!()), example = "verify: '$.count'=code: ${count} + 1")]
fn equals_code(
    subject: Subject,
    operator: &str,
    file_word: Option<&str>,
    given: Option<&str>,
    doc_string: Option<DocString>,
) -> Outcome {
    subject.relate(operator, &Code::of(file_word, given, doc_string)?.evaluate()?)
}

/// Compares an instant with a date that is written in a pattern, to the millisecond.
#[assertion(
    regex = verify!("(=| before: | after: )datetime: '(.*?)' pattern: '(.*)'"),
    example = "verify: '$.paid' after: datetime: '2024-02-29' pattern: 'yyyy-MM-dd'"
)]
fn date(subject: Subject, relation: &str, written: &str, pattern: &str) -> Outcome {
    let expected = dates::written(written, pattern)?;
    let (wanted, words) = match relation {
        "=" => (Ordering::Equal, "be"),
        " before: " => (Ordering::Less, "be before"),
        _ => (Ordering::Greater, "be after"),
    };
    subject.check(|actual| {
        let instant = dates::instant(&actual).ok_or_else(|| subject.unmet("should be a date or time", &actual))?;
        if instant.cmp(&expected) != wanted {
            fail!("{subject} should {words} {}, but is {}", dates::show(expected)?, dates::show(instant)?);
        }
        Ok(())
    })
}

/// Compares a number with one of the same type.
#[assertion(
    regex = verify!(r"(!?=|[<>]=?)(?:(long|double|float|decimal): )?([-+]?\d+(?:\.\d+)?)"),
    example = "verify: '$.price'>=double: 2.5"
)]
fn number(subject: Subject, operator: &str, type_word: Option<&str>, written: &str) -> Outcome {
    subject.relate(operator, &Typed::number(type_word, written)?)
}

/// Compares a value with true, false or a variable.
#[assertion(regex = verify!(r"(!?=)(true|false|\$\{[^}]+\})"), example = "verify: '$.item'=${item}")]
fn equals_word(subject: Subject, operator: &str, word: &str) -> Outcome {
    let expected = match word.parse::<bool>() {
        Ok(boolean) => Typed::plain(boolean),
        Err(_) => word.parse::<Subject>()?.value()?,
    };
    subject.relate(operator, &expected)
}

/// Compares a value with a string.
#[assertion(regex = verify!("(!?=)", quoted!()), example = "verify: '$.item'='tea'")]
fn equals_text(subject: Subject, operator: &str, expected: Quoted) -> Outcome {
    subject.relate(operator, &Typed::plain(expected.text))
}

/// Checks a part of a value's text.
#[assertion(regex = verify!(" (contains|starts with|ends with): ", quoted!()), example = "verify: '$.item' starts with: 'te'")]
fn text(subject: Subject, verb: &str, part: Quoted) -> Outcome {
    let verb = match verb {
        "contains" => "contain",
        "starts with" => "start with",
        _ => "end with",
    };
    let test = TextTest::literal(false, verb, part.text);
    subject.check_text(|text| test.check(&subject.to_string(), text))
}

/// Checks that a regular expression covers a value's text.
#[assertion(regex = verify!(" matches: '(.*)'"), example = "verify: '$.item' matches: 't.a'")]
fn matches(subject: Subject, regex: &str) -> Outcome {
    subject.check_text(|text| match query::regex_whole(text, regex)? {
        Some(_) => Ok(()),
        None => Err(TextTest::literal(false, "match", regex).failure(&subject.to_string(), text)),
    })
}

/// Checks the length of a value's text, in UTF-16 units.
#[assertion(regex = verify!(r" length: (\d+)"), example = "verify: '$.item' length: 3")]
fn length(subject: Subject, expected: usize) -> Outcome {
    subject.check_text(|text| {
        let outcome = expect_eq(&format!("the length of {subject}"), text.encode_utf16().count(), expected);
        outcome.map_err(|failure| failure.note(format!("it is \"{}\"", brief(text))))
    })
}

/// Checks the size of a list, a map or a string.
#[assertion(regex = verify!(r" has size: (\d+)"), example = "verify: '$.items' has size: 2")]
fn size(subject: Subject, expected: usize) -> Outcome {
    subject.check(|actual| {
        let size = match &actual.json {
            Json::Array(items) => items.len(),
            Json::Object(members) => members.len(),
            Json::String(text) => text.encode_utf16().count(),
            _ => return Err(subject.unmet("should be a list, a map or a string", &actual)),
        };
        let outcome = expect_eq(&format!("the size of {subject}"), size, expected);
        outcome.map_err(|failure| failure.note(format!("it is {actual}")))
    })
}

/// Checks for null, which an unset variable is too. A wait does not apply.
#[assertion(regex = verify!(" is (not )?null"), example = "verify: '$.id' is not null")]
fn null(subject: Subject, not: Option<&str>) -> Outcome {
    let check = |actual: Typed| match actual.json.is_null() == not.is_none() {
        true => Ok(()),
        false => Err(subject.unmet(format_args!("{} be null", should(not.is_some())), &actual)),
    };
    match &subject {
        Subject::Variable(reference) => check(storing::follow(reference)?.unwrap_or(Typed::plain(Json::Null))),
        Subject::Path(_) => subject.check_once(check),
    }
}
