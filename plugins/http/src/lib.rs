//! The `http` pack: sends requests, and checks their responses.

mod checks;
mod request;

use stepwell_exchange::{placeholders, response, settings};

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
    stateless: true,
}
