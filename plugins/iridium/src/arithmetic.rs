//! Decimal arithmetic on aliases, with as many decimal places as Java's `BigDecimal` keeps.

use bigdecimal::{BigDecimal, Zero};
use stepwell_sdk::chance;
use stepwell_sdk::prelude::*;

use crate::aliases::{self, Given};

steps![calculate, limit];

/// Writing out a number with a larger exponent would take all the memory.
const MAX_SCALE: i64 = 10_000;

pub fn parse(text: &str) -> Option<BigDecimal> {
    let is_plain = text.trim().chars().all(|sign| sign.is_ascii_digit() || "+-.eE".contains(sign));
    text.trim().parse().ok().filter(|number| is_plain && scale(number).abs() <= MAX_SCALE)
}

pub fn number(text: &str) -> Result<BigDecimal> {
    parse(text).ok_or_else(|| Failure::error(format!("cannot use \"{text}\" as a number")))
}

fn scale(number: &BigDecimal) -> i64 {
    number.fractional_digit_count()
}

/// A whole number from one bound to the other, both included.
pub fn random_between(from: &Given, to: &Given) -> Result<String> {
    let bound = |Given(text): &Given| {
        text.trim().parse::<i64>().map_err(|_| Failure::error(format!("cannot use \"{text}\" as a whole number")))
    };
    let (from, to) = (bound(from)?, bound(to)?);
    chance::fake("number", &[from.min(to).to_string(), from.max(to).to_string()], "en")
}

/// Adds to an alias, subtracts from it, multiplies it or divides it.
#[action(
    regex = concat!(modify!(), "(adding)", given!(), " to it", rest!()),
    example = r#"I modify the alias "Total" by adding "2.50" to it"#
)]
#[action(
    regex = concat!(modify!(), "(subtracting)", given!(), " from it", rest!()),
    example = r#"I modify the alias "Total" by subtracting alias "Discount" from it"#
)]
#[action(
    regex = concat!(modify!(), "(multiplying)", given!(), " with it", rest!()),
    example = r#"I modify the alias "Total" by multiplying "3" with it"#
)]
#[action(
    regex = concat!(modify!(), "(dividing)", given!(), " into it", rest!()),
    example = r#"I modify the alias "Total" by dividing "2" into it"#
)]
fn calculate(name: &str, verb: &str, operand: Given) -> Outcome {
    aliases::change(name, |old| {
        let (left, right) = (number(&old)?, number(&operand.0)?);
        let result = match verb {
            "adding" => (&left + &right).with_scale(scale(&left).max(scale(&right))),
            "subtracting" => (&left - &right).with_scale(scale(&left).max(scale(&right))),
            "multiplying" => (&left * &right).with_scale(scale(&left) + scale(&right)),
            _ => divide(&left, &right)?,
        };
        Ok(result.to_plain_string())
    })
}

fn divide(left: &BigDecimal, right: &BigDecimal) -> Result<BigDecimal> {
    if right.is_zero() {
        return Err(Failure::error("cannot divide by zero"));
    }
    let quotient = (left / right).normalized();
    if &quotient * right != *left {
        let (left, right) = (left.to_plain_string(), right.to_plain_string());
        return Err(Failure::error(format!("{left} divided by {right} has no exact decimal result"))
            .help("to round it, calculate in `I run the following JavaScript and save the result to alias`"));
    }
    Ok(quotient.with_scale(scale(&quotient).max(scale(left) - scale(right)).max(0)))
}

/// Keeps an alias from being below a number, or above it.
#[action(
    regex = concat!(modify!(), "setting it to", given!(), " if the value it holds is (smaller|larger)", rest!()),
    example = r#"I modify the alias "Cups" by setting it to "1" if the value it holds is smaller"#
)]
fn limit(name: &str, bound: Given, side: &str) -> Outcome {
    aliases::change(name, |old| {
        let order = number(&old)?.cmp(&number(&bound.0)?);
        Ok(if (side == "smaller" && order.is_lt()) || (side == "larger" && order.is_gt()) { bound.0 } else { old })
    })
}
