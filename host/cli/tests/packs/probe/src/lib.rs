//! The `probe` pack: steps that exercise the host, for Stepwell's own tests.

mod capabilities;
mod outcomes;
mod reentry;
mod scripts;

stepwell_sdk::pack! {
    name: "probe",
    requests: { net: "*", read: "*", env: "*", script: "*", share: "*" },
    steps: [outcomes, reentry, capabilities, scripts],
    functions: { "shout": reentry::shout, "prelude": scripts::prelude, "execute": scripts::execute },
    resolves: { "the probe's echo of ": reentry::echo },
}
