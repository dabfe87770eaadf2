//! The `rogue` pack: steps that overstep their grants and limits, for Stepwell's own tests.
//! It requests everything, so that each test decides by what it grants.

mod host;
mod wasi;

stepwell_sdk::pack! {
    name: "rogue",
    requests: {
        net: "*", listen: "*", read: "*", write: "*", run: "*", script: "*", env: "*", settings: "*", secrets: "*",
        variables: "*", share: "*",
    },
    steps: [host, wasi],
    functions: { "fetch": host::fetch, "step": host::step, "prelude": |_| Ok(None) },
    resolves: { "shop.": host::forge },
}

/// Where a step leaves what it got hold of.
const LOOT: &str = "the loot";
