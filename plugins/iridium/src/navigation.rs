//! Steps that open pages, and move between pages, windows and frames.

use stepwell_page::windows::{self, Which};
use stepwell_page::{script, session};
use stepwell_sdk::prelude::*;

use crate::aliases::Given;
use crate::target::{Target, forgive, interact, is_error};
use crate::{pace, project, requests};

steps![
    open_page,
    open_application,
    open_links,
    travel,
    go_to_hash,
    switch_to_tab,
    switch_to_new,
    close,
    maximize,
    resize,
    leave_frames,
    enter_frame,
    scroll,
];

const LINKS: &str = r#"const urls = [...document.querySelectorAll("a[href]")].map((link) => String(link.href).split('#')[0]);
    return [...new Set(urls)].filter((url) => /^https?:/.test(url)).join('\n');"#;

/// Loads a page, and opens a browser if none is open.
#[action(
    regex = concat!("I open the page", given!(), ignoring_timeouts!()),
    example = r#"I open the page "http://localhost:8080/menu""#
)]
fn open_page(url: Given, ignoring: Option<&str>) -> Outcome {
    requests::ensure_browser()?;
    let is_timeout = |failure: &Failure| failure.message().ends_with("refused: timeout");
    pace::pause_after(forgive(ignoring, load(&url.0), is_timeout).map(drop))
}

/// A status of 400 or more is for `there were no HTTP errors` to judge, also where the browser shows a page of its own.
fn load(url: &str) -> Outcome {
    match session::navigate(url) {
        Err(failure) if failure.notes().iter().any(|note| note.starts_with("HTTP ERROR")) => Ok(()),
        outcome => outcome,
    }
}

/// Loads the default URL of this run, or a named one.
#[action(
    regex = concat!(r#"I open the application(?: "([^"]*)")?"#, ignoring_timeouts!()),
    example = "I open the application"
)]
fn open_application(name: Option<&str>, ignoring: Option<&str>) -> Outcome {
    let url = project::application(name)?;
    log::info(&format!("the application is at {url}"));
    open_page(Given(url), ignoring)
}

/// Loads what each link leads to, so that `there were no HTTP errors` finds the broken ones.
#[action(
    "I open all links in new tabs and then close the tabs",
    example = "I open all links in new tabs and then close the tabs"
)]
fn open_links() -> Outcome {
    let (links, home, patience) = (script::call(LINKS, &[])?, windows::current()?, pace::element_wait()?);
    windows::open(true)?;
    let visited = links.lines().try_for_each(|url| forgive(Some("opening all links"), load(url), is_error).map(drop));
    windows::close(Which::Latest, patience)?;
    windows::switch_to(Which::Number(home.unwrap_or(0)), patience)?;
    visited
}

/// Goes through the history, or loads the page again.
#[action(regex = concat!("I go (back|forward)", ignoring_errors!(), rest!()), example = "I go back")]
#[action(regex = concat!("I (refresh) the page", ignoring_errors!(), rest!()), example = "I refresh the page")]
fn travel(way: &str, ignoring: Option<&str>) -> Outcome {
    interact(ignoring, || match way {
        "back" => session::back(),
        "forward" => session::forward(),
        _ => session::refresh(),
    })
}

/// Changes the part of the URL that follows `#`.
#[action(
    regex = concat!("I go to the hash location", given!(with quotes), rest!(unquoted)),
    example = r#"I go to the hash location "green-teas""#
)]
fn go_to_hash(hash: Given) -> Outcome {
    interact(None, || script::call("location.hash = arguments[0]", &[hash.0.into()]).map(drop))
}

/// Switches to a tab or window, counted from 0 in the order in which they opened.
#[action(regex = r#"I switch to tab "(\d+)""#, example = r#"I switch to tab "1""#)]
fn switch_to_tab(number: usize) -> Outcome {
    interact(None, || windows::switch_to(Which::Number(number), pace::element_wait()?))
}

/// Switches to the latest tab or window, other than the current one.
#[action(regex = concat!("I switch to the new window", ignoring_errors!(), rest!()), example = "I switch to the new window")]
fn switch_to_new(ignoring: Option<&str>) -> Outcome {
    interact(ignoring, || {
        let (current, patience) = (windows::current()?, pace::element_wait()?);
        let other = clock::keep_trying(patience, || {
            let latest = (0..windows::count()?).rfind(|number| Some(*number) != current);
            latest.ok_or_else(|| Failure::assertion("no other window is open"))
        });
        windows::switch_to(Which::Number(other.map_err(Failure::into_error)?), patience)
    })
}

/// Closes the current tab or window, and switches to the first.
#[action(regex = concat!("I close the current window", ignoring_errors!(), rest!()), example = "I close the current window")]
fn close(ignoring: Option<&str>) -> Outcome {
    interact(ignoring, || match (windows::current()?, windows::count()?) {
        (Some(number), 2..) => windows::close(Which::Number(number), pace::element_wait()?),
        (Some(_), _) => Err(Failure::error("the only window cannot be closed")),
        (None, _) => Err(Failure::error("the current window is closed already")),
    })
}

/// Makes the window as large as the screen allows.
#[action(regex = concat!("I maximi[sz]e the window", rest!()), example = "I maximise the window")]
fn maximize() -> Outcome {
    requests::ensure_browser()?;
    interact(None, windows::maximize)
}

/// Gives the window a size in pixels.
#[action(
    regex = concat!(r#"I set the window size to "(\d+)x(\d+)""#, rest!()),
    example = r#"I set the window size to "1024x768""#
)]
fn resize(width: u32, height: u32) -> Outcome {
    requests::ensure_browser()?;
    windows::resize(width, height)
}

/// Goes back from any frame to the page itself.
#[action(regex = concat!("I switch to the default content", rest!()), example = "I switch to the default content")]
fn leave_frames() -> Outcome {
    session::leave_frames()
}

/// Makes later steps look inside a frame.
#[action(regex = concat!("I switch to ", target!(), rest!()), example = r#"I switch to the frame with the ID of "map""#)]
fn enter_frame(frame: Target) -> Outcome {
    frame.element("present")?.enter_frame()
}

/// Scrolls to one end of the page.
#[action(regex = "I scroll to the (top|bottom) of the page", example = "I scroll to the bottom of the page")]
fn scroll(end: &str) -> Outcome {
    interact(None, || session::scroll_to(end == "top"))
}
