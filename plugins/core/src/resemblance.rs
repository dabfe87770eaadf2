//! Steps that measure how alike two texts are.

use stepwell_language::similarity::{Bound, Percent, Score};
use stepwell_language::{Leniency, Operand, Should, name, should};
use stepwell_sdk::prelude::*;

steps![capture, is_similar];

const SCORE: &str = "similarity score";

/// Captures how alike two texts are, from 0.0 to 1.0, by default as `similarity score`.
#[assertion(
    regex = concat!("I capture the similarity score of ", name!(), r#" compared to (".*"|[^"]+?)(?: as ([^"]+))?"#),
    example = r#"I capture the similarity score of the sign compared to "open today" as the likeness"#
)]
fn capture(step: &Invocation, name: &str, other: Operand, target: Option<&str>) -> Outcome {
    let score = score(step, &variables::text(name)?, &other.text()?);
    variables::set(target.unwrap_or(SCORE), score.ok_or_else(|| no_score(name))?.to_string())
}

/// Checks how alike two texts are, and binds `similarity score`.
#[assertion(
    regex = concat!(
        name!(),
        should!(),
        r#"(be(?: less than| at most| more than| at least)?) ([0-9]+(?:\.[0-9]+)?)% similar to (".*"|[^"]+)"#
    ),
    example = r#"the sign should be at least 80% similar to "open today""#,
    fallback
)]
fn is_similar(step: &Invocation, name: &str, should: Should, bound: Bound, wanted: Percent, other: Operand) -> Outcome {
    variables::eventually(step, || {
        let (actual, expected) = (variables::text(name)?, other.text()?);
        let Some(score) = score(step, &actual, &expected) else {
            variables::unset(SCORE)?;
            return if should.0 { Err(no_score(name)) } else { Ok(()) };
        };
        variables::set(SCORE, score.to_string())?;
        if (bound.admits)(score.percent().cmp(&wanted)) == should.0 {
            return Ok(());
        }
        let claim = format!("{name} {} {} {wanted} similar but was {}", should.words(), bound.words, score.percent());
        Err(Failure::assertion(claim).expected(format_args!("\"{expected}\"")).actual(format_args!("\"{actual}\"")))
    })
}

fn score(step: &Invocation, one: &str, other: &str) -> Option<Score> {
    let leniency = Leniency::of(step);
    Score::of(&leniency.apply(one), &leniency.apply(other))
}

fn no_score(name: &str) -> Failure {
    Failure::assertion(format!("{name} has no similarity score: both texts are blank"))
}
