//! Steps about the failures that soft and sustained checks have let pass.

use stepwell_sdk::prelude::*;

steps![reset, are_none];

const ERRORS: &str = "stepwell.errors";

/// Forgets the accumulated errors. A soft check that failed still fails its scenario.
#[action("I reset accumulated errors", example = "I reset accumulated errors")]
fn reset() -> Outcome {
    variables::unset(ERRORS)
}

/// Checks that no soft or sustained check has failed.
#[assertion("there should be no accumulated errors", example = "there should be no accumulated errors")]
fn are_none() -> Outcome {
    match &serde_json::from_str::<Vec<String>>(&variables::text(ERRORS)?)?[..] {
        [] => Ok(()),
        [only] => fail!("{only}"),
        errors => {
            let notes = errors.iter().zip(1..).map(|(error, number)| format!("({number}) {error}"));
            Err(notes.fold(Failure::assertion(format!("{} errors:", errors.len())), Failure::note))
        }
    }
}
