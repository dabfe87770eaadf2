//! The `processes` pack: starts programs, talks to them, and stops them.

mod commands;
mod group;
mod launch;
mod lifecycle;
mod logs;
mod phrases;
mod readiness;
mod remote;
mod starting;
mod streams;

stepwell_sdk::pack! {
    name: "processes",
    requests: { run: "*", env: "*", read: "*", write: "*", net: "*", listen: "*", settings: "*", secrets: "*" },
    settings: group::SETTINGS,
    // Steps that quote free text come first, since that text may read like another step.
    steps: [commands, streams, remote, starting, lifecycle, readiness],
    functions: { "list remote steps": remote::list, "run remote step": remote::execute },
    stateless: true,
}
