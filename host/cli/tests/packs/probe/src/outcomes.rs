//! Every way in which a step can end, or not end.

use std::hint::black_box;
use std::time::Duration;

use stepwell_sdk::prelude::*;

steps![passes, fails, is_pending, panics, loops, allocates, recurses, sleeps];

/// Passes.
#[assertion("the probe passes", example = "the probe passes")]
fn passes() {}

/// Fails an assertion, expecting 1 and getting 2.
#[assertion("the probe fails", example = "the probe fails")]
fn fails() -> Outcome {
    expect_eq("the probe's number", 2, 1)
}

/// Is not written yet.
#[action("the probe is pending", example = "the probe is pending")]
fn is_pending() -> Outcome {
    Err(Failure::pending("the probe is not written yet"))
}

/// Panics.
#[action("the probe panics", example = "the probe panics")]
fn panics() {
    panic!("the probe was told to panic");
}

/// Never returns, and never calls the host.
#[action("the probe loops forever", example = "the probe loops forever")]
fn loops() {
    loop {
        black_box(());
    }
}

/// Takes memory until there is no more.
#[action("the probe allocates without end", example = "the probe allocates without end")]
fn allocates() {
    loop {
        std::mem::forget(black_box(Vec::<u8>::with_capacity(1 << 20)));
    }
}

/// Overflows the stack.
#[action("the probe recurses without end", example = "the probe recurses without end")]
fn recurses() {
    if black_box(true) {
        recurses();
    }
    black_box(());
}

/// Waits in the host.
#[action("the probe sleeps {int} ms", example = "the probe sleeps 10 ms")]
fn sleeps(milliseconds: u64) -> Outcome {
    clock::sleep(Duration::from_millis(milliseconds))
}
