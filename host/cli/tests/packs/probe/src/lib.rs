//! The `probe` pack: steps that exercise the host, for Stepwell's own tests.

mod capabilities;
mod outcomes;
mod reentry;

stepwell_sdk::pack! {
    name: "probe",
    requests: { net: "*", read: "*", env: "*" },
    steps: [outcomes, reentry, capabilities],
    functions: { "shout": reentry::shout },
    resolves: { "the probe's echo of ": reentry::echo },
}
