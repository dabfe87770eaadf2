//! Steps that change a setting for a while.

use stepwell_sdk::prelude::*;

steps![set, reset];

/// Changes a setting until the scenario ends, or the feature where its scenarios share state.
#[context(
    regex = r#"my ([^\s"]+) (?:property|setting) (?:is|will be) "(.*)""#,
    example = r#"my core.wait setting is "2s""#
)]
fn set(name: &str, value: &str) -> Outcome {
    settings::set(name, value)
}

/// Takes back a change to a setting.
#[context(regex = r#"I reset my ([^\s"]+) (?:property|setting)"#, example = "I reset my core.wait setting")]
fn reset(name: &str) -> Outcome {
    settings::reset(name)
}
