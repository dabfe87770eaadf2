//! The `core` pack: the steps that need no particular kind of system under test.

mod bindings;
mod capture;
mod checks;
mod comparison;
mod phrases;
mod waiting;

stepwell_sdk::pack! {
    name: "core",
    // Any name may be compared, and a name may be a setting or hold a secret.
    requests: { settings: "*", secrets: "*" },
    settings: [bindings::BIND_AFTER_THEN],
    // Checks come before bindings, so that a step which reads as both is never passed unchecked.
    steps: [waiting, capture, checks, bindings],
    stateless: true,
}
