//! Steps that check what a name holds.

use stepwell_sdk::prelude::*;

use crate::comparison::{Operator, operator};
use crate::phrases::{Literal, Should, literal, name, should, text};

steps![is_absent, is_defined, is_literal, compares];

/// Checks that a name has no value.
#[assertion(regex = concat!(name!(), " should be absent"), example = "the discount should be absent", fallback)]
fn is_absent(name: &str) -> Outcome {
    is_defined(name, Should(false))
}

/// Checks whether a name has a value, even an empty one.
#[assertion(regex = concat!(name!(), should!(), "be defined"), example = "the drink should be defined", fallback)]
fn is_defined(name: &str, should: Should) -> Outcome {
    ensure!(variables::get(name)?.is_some() == should.0, "{name} {} be defined", should.words());
    Ok(())
}

/// Checks whether a value is the empty text, `true` or `false`.
#[assertion(regex = concat!(name!(), should!(), "be ", literal!()), example = "the drink should not be blank", fallback)]
fn is_literal(name: &str, should: Should, expected: Literal) -> Outcome {
    compares(name, should, Operator::BE, Text(expected.0))
}

/// Compares a value with a text, given in quotes or as a doc string. A regular expression must cover the whole value.
#[assertion(
    regex = concat!(name!(), should!(), operator!(), text!()),
    example = r#"the drink should start with "t""#,
    fallback
)]
fn compares(name: &str, should: Should, operator: Operator, expected: Text) -> Outcome {
    operator.check(name, &variables::text(name)?, should, &expected)
}
