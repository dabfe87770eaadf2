//! The steps of my-pack.

use stepwell_sdk::prelude::*;

pack! {
    name: "my-pack",
    summary: "Checks slugs.",
    steps: [slug_is],
}

/// Checks the form that a title takes in an address.
#[assertion("the slug of {string} should be {string}", example = r#"the slug of "Green Tea" should be "green-tea""#)]
fn slug_is(title: &str, expected: &str) -> Outcome {
    expect_eq("the slug", title.to_lowercase().replace(' ', "-"), expected)
}
