//! Steps that check aliases.

use stepwell_exchange::text::{TextTest, brief, should};
use stepwell_sdk::prelude::*;

use crate::aliases::{self, Given};
use crate::arithmetic;

steps![is_empty, is_number, is_equal, matches, compares, has_length];

/// The start of a check, with the alias's name.
macro_rules! alias {
    () => {
        concat!(verify!(), r#"(?:the )?alias "([^"]*)" "#)
    };
}

/// `holds` says whether the value is as `claim` says, which follows "should".
fn check(name: &str, value: &str, not: Option<&str>, claim: &str, holds: bool) -> Outcome {
    if holds == not.is_none() {
        return Ok(());
    }
    let failure = Failure::assertion(format!("the alias \"{name}\" {} {claim}", should(not.is_some())));
    Err(failure.note(format!("it is \"{}\"", brief(value))))
}

/// Checks whether an alias is blank. One that does not exist is.
#[assertion(regex = concat!(alias!(), "is( not)? empty", rest!()), example = r#"I verify that the alias "Total" is not empty"#)]
fn is_empty(name: &str, not: Option<&str>) -> Outcome {
    let value = aliases::get(name)?.unwrap_or_default();
    check(name, &value, not, "be empty", aliases::is_blank(&value))
}

/// Checks whether an alias is a decimal number.
#[assertion(regex = concat!(alias!(), "is( not)? a number", rest!()), example = r#"I verify that the alias "Total" is a number"#)]
fn is_number(name: &str, not: Option<&str>) -> Outcome {
    let value = aliases::require(name)?;
    check(name, &value, not, "be a number", arithmetic::parse(&value).is_some())
}

/// Compares an alias with a text.
#[assertion(
    regex = concat!(alias!(), "is( not)? equal to", given!(), rest!()),
    example = r#"I verify that the alias "Total" is equal to "7.50""#
)]
fn is_equal(name: &str, not: Option<&str>, expected: Given) -> Outcome {
    TextTest::literal(not.is_some(), "be", expected.0).check(&format!("the alias \"{name}\""), &aliases::require(name)?)
}

/// Checks whether a regular expression covers the whole of an alias.
#[assertion(
    regex = concat!(alias!(), r#"(?:matches|does( not) match) the regex "([^"]*)""#, rest!()),
    example = r#"I verify that the alias "Total" matches the regex "\d+\.\d\d""#
)]
fn matches(name: &str, not: Option<&str>, regex: &str) -> Outcome {
    let value = aliases::require(name)?;
    check(name, &value, not, &format!("match \"{regex}\""), query::regex_whole(&value, regex)?.is_some())
}

/// Compares an alias with a number.
#[assertion(
    regex = concat!(alias!(), "is (larger|smaller) than( or equal to)?", given!(), rest!()),
    example = r#"I verify that the alias "Total" is larger than or equal to "5""#
)]
fn compares(name: &str, side: &str, or_equal: Option<&str>, bound: Given) -> Outcome {
    let value = aliases::require(name)?;
    let order = arithmetic::number(&value)?.cmp(&arithmetic::number(&bound.0)?);
    let holds = if order.is_eq() { or_equal.is_some() } else { order.is_gt() == (side == "larger") };
    check(name, &value, None, &format!("be {side} than{} {}", or_equal.unwrap_or_default(), bound.0), holds)
}

/// Checks the length of an alias, as Java counts it.
#[assertion(
    regex = concat!(alias!(), r#"is "(\d+)" characters long"#, rest!()),
    example = r#"I verify that the alias "Code" is "6" characters long"#
)]
fn has_length(name: &str, length: usize) -> Outcome {
    let value = aliases::require(name)?;
    check(name, &value, None, &format!("be {length} characters long"), value.encode_utf16().count() == length)
}
