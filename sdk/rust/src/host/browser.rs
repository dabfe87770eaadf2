//! Real browsers, driven by W3C WebDriver, under the `browser` grant.
//!
//! When a step fails after using a browser, the host adds a screenshot, the URL and the console to its report.

use crate::bindings::stepwell::pack::browser as host;
pub use crate::bindings::stepwell::pack::browser::{Area, Effect, Exchange, Refusal, RequestRule, Stub};
use crate::{Failure, Outcome, Result, Scope};

/// What the browser said to a command that reached it.
pub type Answer<T> = std::result::Result<T, Refusal>;

/// Gives a name to a clean browser, and makes it the current one. `wit/browser.wit` lists the options.
pub fn open(name: &str, scope: Scope, options: &[(String, String)]) -> Outcome {
    host::open(name, scope, options).map_err(Failure::from_host)
}

/// Makes a browser the current one. False if none has that name.
pub fn select(name: &str) -> Result<bool> {
    host::select(name).map_err(Failure::from_host)
}

/// False if no browser has that name.
pub fn close(name: &str) -> Result<bool> {
    host::close(name).map_err(Failure::from_host)
}

/// The open browsers, the oldest first.
pub fn names() -> Vec<String> {
    host::names()
}

/// The browser that the functions below act on.
pub fn current() -> Option<String> {
    host::current()
}

/// The server's name for the session.
pub fn session_id() -> Result<String> {
    host::session_id().map_err(Failure::from_host)
}

/// Sends a WebDriver command, such as `POST` to `element/ID/click`, and gives its value as JSON text.
pub fn command(method: &str, path: &str, json: Option<&str>) -> Result<Answer<String>> {
    host::command(method, path, json).map_err(Failure::from_host)
}

/// The handles of the open windows and tabs, the oldest first.
pub fn windows() -> Result<Vec<String>> {
    host::windows().map_err(Failure::from_host)
}

/// A PNG picture.
pub fn screenshot(area: &Area) -> Result<Answer<Vec<u8>>> {
    host::screenshot(area).map_err(Failure::from_host)
}

/// Makes a file available to the browser, and gives the path to type into a file field.
pub fn upload(path: &str) -> Result<String> {
    host::upload(path).map_err(Failure::from_host)
}

/// Adds rules for the browser's requests, or with `replace` puts them in place of the earlier ones. Later rules win.
pub fn intercept(rules: &[RequestRule], replace: bool) -> Outcome {
    host::intercept(rules, replace).map_err(Failure::from_host)
}

/// The requests since the browser was opened, the oldest first.
pub fn exchanges() -> Result<Vec<Exchange>> {
    host::exchanges().map_err(Failure::from_host)
}
