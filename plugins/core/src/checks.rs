//! Steps that check what a name holds.

use stepwell_language::{Comparison, Literal, Operator, Should, literal, name, operator, should, text};
use stepwell_sdk::prelude::*;

use crate::definitions::part_of;

steps![part_is_literal, part_compares, is_absent, is_defined, is_literal, compares, compares_names];

macro_rules! part {
    () => {
        concat!(name!(), r#" at (json path|xpath) "(.+?)""#, should!())
    };
}

/// Checks whether what a path finds is the empty text, `true` or `false`.
#[assertion(
    regex = concat!(part!(), "be ", literal!()),
    example = r#"the order at json path "$.paid" should be true"#,
    fallback
)]
fn part_is_literal(step: &Invocation, name: &str, by: &str, path: &str, should: Should, expected: Literal) -> Outcome {
    part_compares(step, name, by, path, should, Operator::Be, Text(expected.0))
}

/// Compares what a JSON path or an XPath finds with a text.
#[assertion(
    regex = concat!(part!(), operator!(), text!()),
    example = r#"the order at json path "$.item" should be "tea""#,
    fallback
)]
fn part_compares(
    step: &Invocation,
    name: &str,
    by: &str,
    path: &str,
    should: Should,
    operator: Operator,
    expected: Text,
) -> Outcome {
    let (comparison, subject) = (Comparison::new(step, should, operator, expected), format!("{name} at {by} '{path}'"));
    let method = if by == "xpath" { "text" } else { by };
    variables::eventually(step, || comparison.check(&subject, &part_of(name, method, path)?))
}

/// Checks that a name has no value.
#[assertion(regex = concat!(name!(), " should be absent"), example = "the discount should be absent", fallback)]
fn is_absent(name: &str) -> Outcome {
    is_defined(name, Should(false))
}

/// Checks whether a name has a value, even an empty one.
#[assertion(regex = concat!(name!(), should!(), "be defined"), example = "the drink should be defined", fallback)]
fn is_defined(name: &str, should: Should) -> Outcome {
    ensure!(variables::is_set(name)? == should.0, "{name} {} be defined", should.words());
    Ok(())
}

/// Checks whether a value is the empty text, `true` or `false`.
#[assertion(regex = concat!(name!(), should!(), "be ", literal!()), example = "the drink should not be blank", fallback)]
fn is_literal(step: &Invocation, name: &str, should: Should, expected: Literal) -> Outcome {
    compares(step, name, should, Operator::Be, Text(expected.0))
}

/// Compares a value with a text, given in quotes or as a doc string. A regular expression must cover the whole value.
#[assertion(
    regex = concat!(name!(), should!(), operator!(), text!()),
    example = r#"the drink should start with "t""#,
    fallback
)]
fn compares(step: &Invocation, name: &str, should: Should, operator: Operator, expected: Text) -> Outcome {
    let comparison = Comparison::new(step, should, operator, expected);
    variables::eventually(step, || comparison.check(name, &variables::text(name)?))
}

/// Compares a value with that of another name.
// A number or JSON on the right is more likely a slip in another pack's step, which is then reported as undefined.
#[assertion(
    regex = concat!(name!(), should!(), operator!(), r#" ([^"0-9{\[-][^"]*)"#),
    example = "the drink should be the first drink",
    fallback
)]
fn compares_names(step: &Invocation, name: &str, should: Should, operator: Operator, other: &str) -> Outcome {
    variables::eventually(step, || {
        let actual = variables::text(name)?;
        if !variables::is_set(other)? {
            variables::require(other).map_err(|failure| failure.help("to compare with a text, put it in quotes"))?;
        }
        Comparison::new(step, should, operator, variables::text(other)?).check(name, &actual)
    })
}
