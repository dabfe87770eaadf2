//! The windows and tabs of the current browser, numbered from 0 in the order in which they opened.

use std::time::Duration;

use serde_json::json;
use stepwell_sdk::browser;
use stepwell_sdk::prelude::*;

use crate::driver;
use crate::session::{self, act};

#[derive(Clone, Copy, Debug)]
pub enum Which {
    Number(usize),
    /// The one that opened last, other than the first.
    Latest,
}

/// 0 if no browser is open.
pub fn count() -> Result<usize> {
    browser::current().map_or(Ok(0), |_| Ok(browser::windows()?.len()))
}

/// Opens a tab or a window, and switches to it.
pub fn open(is_tab: bool) -> Outcome {
    session::ensure()?;
    let opened = driver::post("window/new", &json!({ "type": if is_tab { "tab" } else { "window" } }))?;
    act("window", &json!({ "handle": opened["handle"] }))
}

/// Waits for a window to open, and switches to it.
pub fn switch_to(which: Which, patience: Duration) -> Outcome {
    let handle = clock::keep_trying(patience, || {
        let mut handles = browser::windows()?;
        let (number, count) = match which {
            Which::Number(number) => (number, handles.len()),
            Which::Latest => (handles.len().max(2) - 1, handles.len()),
        };
        ensure!(number < count, "there is no window {number}: the number open is {count}, and the first is window 0");
        Ok(handles.swap_remove(number))
    });
    act("window", &json!({ "handle": handle.map_err(Failure::into_error)? }))
}

/// Closes a window, and switches to the first. Closing the only one closes the browser.
pub fn close(which: Which, patience: Duration) -> Outcome {
    switch_to(which, patience)?;
    if count()? == 1 {
        return session::close_current();
    }
    driver::ask("DELETE", "window", None)?.map_err(driver::explain)?;
    switch_to(Which::Number(0), patience)
}

/// The number of the current window, unless that is closed.
pub fn current() -> Result<Option<usize>> {
    let handle = driver::ask("GET", "window", None)?.unwrap_or_default();
    Ok(browser::windows()?.iter().position(|other| handle == **other))
}

pub fn resize(width: u32, height: u32) -> Outcome {
    arrange("rect", &json!({ "width": width, "height": height }))
}

/// Resizes the window so that the page within it has this size.
pub fn resize_viewport(width: u32, height: u32) -> Outcome {
    session::ensure()?;
    clock::keep_trying(crate::settings::timeout()?, || {
        let inner = driver::script("return [innerWidth, innerHeight]", &[])?;
        if inner == json!([width, height]) {
            return Ok(());
        }
        let outer = driver::get("window/rect")?;
        let rim = |side: &str, at: usize| outer[side].as_i64().unwrap_or(0) - inner[at].as_i64().unwrap_or(0);
        let (outer_width, outer_height) = (i64::from(width) + rim("width", 0), i64::from(height) + rim("height", 1));
        act("window/rect", &json!({ "width": outer_width, "height": outer_height }))?;
        fail!("the viewport is {} x {}, and cannot be made {width} x {height}", inner[0], inner[1])
    })
    .map_err(Failure::into_error)
}

pub fn move_to(x: i32, y: i32) -> Outcome {
    arrange("rect", &json!({ "x": x, "y": y }))
}

pub fn maximize() -> Outcome {
    arrange("maximize", &json!({}))
}

pub fn fill_screen() -> Outcome {
    arrange("fullscreen", &json!({}))
}

fn arrange(command: &str, body: &serde_json::Value) -> Outcome {
    session::ensure()?;
    act(&format!("window/{command}"), body)
}
