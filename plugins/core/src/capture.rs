//! Steps that keep a value as it is now.

use stepwell_sdk::prelude::*;

use crate::phrases::name;

steps![capture];

/// Copies the current value of one name to another.
#[action(
    regex = concat!("I capture ", name!(), " as ", name!()),
    example = "I capture the drink as the first drink",
    fallback
)]
fn capture(source: &str, name: &str) -> Outcome {
    variables::set(name, Source::variable(source))
}
