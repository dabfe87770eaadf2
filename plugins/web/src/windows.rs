//! Steps for the windows, tabs and frames of the current browser.

use stepwell_language::name;
use stepwell_page::windows::{self, Which};
use stepwell_page::{session, settings as shared};
use stepwell_sdk::prelude::*;

use crate::elements::element;

steps![
    open,
    count_is,
    switch_to,
    switch_to_first,
    close,
    leave_frames,
    enter_frame,
    resize,
    move_to,
    maximize,
    fill_screen
];

/// Opens a tab or a window, and switches to it.
#[action(regex = "I start a new browser (tab|window)", example = "I start a new browser tab")]
fn open(kind: &str) -> Outcome {
    windows::open(kind == "tab")
}

/// Checks how many windows and tabs the current browser has.
#[assertion(regex = r"I should have (\d+) open (?:window|tab)s?", example = "I should have 2 open tabs")]
fn count_is(step: &Invocation, expected: usize) -> Outcome {
    let patience = step.patience(shared::timeout()?);
    clock::keep_trying(patience, || expect_eq("the number of open windows", windows::count()?, expected))
}

/// Switches to the window that opened last, or to one by its number, counted from 0.
#[action(regex = "I switch to the child (?:window|tab)", example = "I switch to the child window")]
#[action(regex = r"I switch to (?:child )?(?:window|tab) (\d+)", example = "I switch to tab 1")]
fn switch_to(step: &Invocation, number: Option<usize>) -> Outcome {
    windows::switch_to(number.map_or(Which::Latest, Which::Number), step.patience(shared::timeout()?))
}

/// Switches to the first window.
#[action(regex = "I switch to the (?:parent|root) (?:window|tab)", example = "I switch to the parent window")]
fn switch_to_first(step: &Invocation) -> Outcome {
    switch_to(step, Some(0))
}

/// Closes a window by its number, or else the current child window or the latest, and switches to the first.
#[action(regex = "I close the child (?:window|tab)", example = "I close the child window")]
#[action(regex = r"I close (?:child )?(?:window|tab) (\d+)", example = "I close tab 1")]
fn close(step: &Invocation, number: Option<usize>) -> Outcome {
    let number = number.or(windows::current()?.filter(|&current| current > 0));
    windows::close(number.map_or(Which::Latest, Which::Number), step.patience(shared::timeout()?))
}

/// Goes back from any frame to the page itself.
#[action("I switch to the default content", example = "I switch to the default content")]
fn leave_frames() -> Outcome {
    session::leave_frames()
}

/// Makes a frame the place in which later steps look.
#[action(regex = concat!("I switch to ", name!(), " content"), example = "I switch to the payment frame content")]
fn enter_frame(step: &Invocation, name: &str) -> Outcome {
    element(step, name)?.enter_frame()
}

/// Gives the window a size, in pixels.
#[action(
    "I resize the window to width {int} and height {int}",
    example = "I resize the window to width 800 and height 600"
)]
fn resize(width: u32, height: u32) -> Outcome {
    windows::resize(width, height)
}

/// Moves the window on the screen.
#[action("I set the window position to x {int} and y {int}", example = "I set the window position to x 0 and y 40")]
fn move_to(x: i32, y: i32) -> Outcome {
    windows::move_to(x, y)
}

/// Makes the window as large as the screen allows.
#[action(regex = "I maximi[zs]e the window", example = "I maximize the window")]
fn maximize() -> Outcome {
    windows::maximize()
}

/// Gives the page the whole screen.
#[action("I put the window in full screen mode", example = "I put the window in full screen mode")]
fn fill_screen() -> Outcome {
    windows::fill_screen()
}
