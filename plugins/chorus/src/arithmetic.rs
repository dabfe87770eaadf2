//! Decimal arithmetic on context variables.

use std::num::NonZeroU64;

use bigdecimal::{BigDecimal, RoundingMode, Zero};
use stepwell_sdk::prelude::*;

use crate::context::Context;
use crate::typed::{NumberType, Typed, number};

steps![add, subtract, multiply, remainder, divide, increment, decrement];

const DIGITS: NonZeroU64 = NonZeroU64::new(16).unwrap();

/// Adds a number to a variable.
#[action(
    regex = r".*add (?:the )?(?:value )?([0-9.]+) to (?:the )?context variable (.*)",
    example = "I add 1.5 to the context variable cups"
)]
fn add(context: &mut Context, amount: &str, name: &str) -> Outcome {
    calculate(context, name, operand(amount)?, |old, amount| old + amount)
}

/// Subtracts a number from a variable.
#[action(
    regex = r".*subtract (?:the )?(?:value )?([0-9.]+) from (?:the )?context variable (.*)",
    example = "I subtract 1 from the context variable cups"
)]
fn subtract(context: &mut Context, amount: &str, name: &str) -> Outcome {
    calculate(context, name, operand(amount)?, |old, amount| old - amount)
}

/// Multiplies a variable by a number.
#[action(
    regex = r".*multiply (?:the )?context variable (.*) by (?:the )?(?:value )?([0-9.]+)",
    example = "I multiply the context variable cups by 3"
)]
fn multiply(context: &mut Context, name: &str, factor: &str) -> Outcome {
    calculate(context, name, operand(factor)?, |old, factor| old * factor)
}

/// Divides a variable by a number.
#[action(
    regex = r".*divide (?:the )?context variable (.*) by (?:the )?(?:value )?([0-9.]+)",
    example = "I divide the context variable cups by 2"
)]
fn divide(context: &mut Context, name: &str, by: &str) -> Outcome {
    calculate(context, name, divisor(by)?, |old, by| old / by)
}

/// Replaces a variable by what is left over when it is divided by a number.
#[action(
    regex = ".*divide (?:the )?context variable (.*) by (.*) and take the remainder",
    example = "I divide the context variable cups by 2 and take the remainder"
)]
fn remainder(context: &mut Context, name: &str, by: &str) -> Outcome {
    calculate(context, name, divisor(by)?, |old, by| old % by)
}

/// Adds 1 to a variable.
#[action(regex = ".*increment (?:the )?context variable (.*)", example = "I increment the context variable cups")]
fn increment(context: &mut Context, name: &str) -> Outcome {
    add(context, "1", name)
}

/// Subtracts 1 from a variable.
#[action(regex = ".*decrement (?:the )?context variable (.*)", example = "I decrement the context variable cups")]
fn decrement(context: &mut Context, name: &str) -> Outcome {
    subtract(context, "1", name)
}

/// The result keeps the old type if it fits.
fn calculate(
    context: &mut Context,
    name: &str,
    operand: BigDecimal,
    operation: fn(BigDecimal, BigDecimal) -> BigDecimal,
) -> Outcome {
    let (old, kind) = match context.get(name)? {
        Typed::Number(old, kind) => (old, kind),
        other => fail!("the context variable {name} is {other}, which is not a number"),
    };
    let new = operation(old, operand).with_precision_round(DIGITS, RoundingMode::HalfEven).normalized();
    let kind = if kind.holds(&new) { kind } else { NumberType::BigDecimal };
    context.set(name, &Typed::Number(new, kind))
}

fn operand(text: &str) -> Result<BigDecimal> {
    match number(text) {
        Some(Typed::Number(number, _)) => Ok(number),
        _ => Err(Failure::error(format!("cannot use \"{text}\" as a number"))),
    }
}

fn divisor(text: &str) -> Result<BigDecimal> {
    Some(operand(text)?).filter(|number| !number.is_zero()).ok_or_else(|| Failure::error("cannot divide by zero"))
}
