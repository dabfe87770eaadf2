//! Steps that show which instance runs them, and steps that make the host call back into the pack.

use std::sync::atomic::{AtomicU32, Ordering};

use serde::{Deserialize, Serialize};
use stepwell_sdk::prelude::*;

steps![counts_call, tallies, tally_is, twice, with_parameter, runs, binds_lazily];

#[derive(Default, Serialize, Deserialize)]
struct Tally(u32);

/// Counts this call in the instance's own memory, and checks the count.
#[assertion("the probe counts call {int}", example = "the probe counts call 1")]
fn counts_call(expected: u32) -> Outcome {
    static CALLS: AtomicU32 = AtomicU32::new(0);
    expect_eq("the number of calls", CALLS.fetch_add(1, Ordering::Relaxed) + 1, expected)
}

/// Adds one to a tally in the host's state.
#[action(regex = "the probe tallies( and fails)?", example = "the probe tallies")]
fn tallies(tally: &mut Tally, fails: Option<&str>) -> Outcome {
    tally.0 += 1;
    ensure!(fails.is_none(), "the probe failed after tally {}", tally.0);
    Ok(())
}

/// Checks the tally.
#[assertion("the probe's tally should be {int}", example = "the probe's tally should be 0")]
fn tally_is(tally: &Tally, expected: u32) -> Outcome {
    expect_eq("the tally", tally.0, expected)
}

/// Runs a step two times.
#[action("{step} twice", example = "the probe passes twice")]
fn twice(step: InnerStep) -> Outcome {
    step.run()?;
    step.run()
}

/// Runs a step with a variable that only it sees.
#[action("{step} given {word} = {string}", example = r#"the probe passes given colour = "red""#)]
fn with_parameter(step: InnerStep, name: &str, value: &str) -> Outcome {
    step.run_with(&[(name, value)])
}

/// Runs a step as one of the pack's own choosing.
#[action("the probe runs {string}", example = r#"the probe runs "the probe passes""#)]
#[action("the probe runs:", example = "the probe runs:\n\"\"\"\nthe probe passes\n\"\"\"")]
fn runs(step: Text) -> Outcome {
    steps::run(&step)
}

/// Binds a name to whatever another variable holds when it is read, in upper case.
#[context(
    "the probe binds {string} to a shout of {string}",
    example = r#"the probe binds "loud" to a shout of "word""#
)]
fn binds_lazily(name: &str, other: &str) -> Outcome {
    variables::Binding::SCENARIO.set_lazy(name, "shout", other)
}

pub fn shout(name: Value) -> Result<Option<Value>> {
    Ok(Some(variables::text(&name.into_text()?)?.to_uppercase().into()))
}

/// `the probe's echo of X` holds `X`.
pub fn echo(name: &str) -> Result<Option<Value>> {
    Ok(name.split_once(" of ").map(|(_, word)| word.into()))
}
