//! The `http` pack: sends requests, and checks their responses.

mod checks;
mod request;

use stepwell_exchange::{placeholders, response, settings};

/// Where steps name a file that they read, for `stepwell check`.
const INPUTS: &str = r#"[
    {"step": "(?:^I set request body from|(?:to|be|equal) the file|should follow) \"([^\"]+)\""}
]"#;

stepwell_sdk::pack! {
    name: "http",
    summary: "Sends HTTP requests and checks their responses.",
    requests: {
        net: "*",
        read: "*",
        env: settings::VERBOSE_ALIAS,
        settings: settings::VERBOSE_ALIAS,
        secrets: "*",
    },
    settings: settings::ALL,
    steps: [request, checks],
    functions: { "inputs": |_| Ok(Some(INPUTS.into())) },
    stateless: true,
}
