//! The wrappers that run a step depending on a condition.

use stepwell_language::repeat::{self, Loop, Timing};
use stepwell_language::{Condition, condition, timing};
use stepwell_sdk::prelude::*;

steps![only_if, until, whilst];

/// Runs a step only if a condition holds.
#[action(regex = concat!("(?<step>.+) if ", condition!()), example = r#"the drink is "tea" if the drink is not defined"#)]
fn only_if(step: &Invocation, inner: InnerStep, condition: Condition) -> Outcome {
    repeat::only_if(&inner, condition.holds(step)?, condition.words())
}

/// Runs a step, and again until a condition holds.
#[action(
    regex = concat!("(?<step>.+) until ", condition!(), " using ", timing!()),
    example = r#"I capture the queue as the orders until the orders is blank using no delay and 5 second timeout"#
)]
#[action(
    regex = concat!("(?<step>.+) until ", condition!()),
    example = r#"I capture the status as the last status until the last status is "paid""#
)]
fn until(step: &Invocation, inner: InnerStep, condition: Condition, timing: Option<Timing>) -> Outcome {
    Loop::start(step, timing.unwrap_or_default(), condition.words())?.until(&inner, || condition.holds(step))
}

/// Runs a step for as long as a condition holds.
#[action(
    regex = concat!("(?<step>.+) while ", condition!(), " using ", timing!()),
    example = r#"I append "." to the log file while the shop is busy using 100 millisecond delay"#
)]
#[action(
    regex = concat!("(?<step>.+) while ", condition!()),
    example = r#"I append "." to the log file while "shop.lock" file exists"#
)]
fn whilst(step: &Invocation, inner: InnerStep, condition: Condition, timing: Option<Timing>) -> Outcome {
    Loop::start(step, timing.unwrap_or_default(), condition.words())?.whilst(&inner, || condition.holds(step))
}
