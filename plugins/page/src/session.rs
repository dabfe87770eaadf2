//! Opening browsers, and what is done to a page as a whole.

use serde_json::json;
use stepwell_sdk::browser::{self, Area};
use stepwell_sdk::prelude::*;

use crate::{driver, settings};

/// The name of a browser that no step has named.
pub const UNNAMED: &str = "default";

/// Chromium shows its own page for some addresses that it cannot load, and its driver calls that a success.
const LOAD_ERROR: &str = "return location.protocol === 'chrome-error:' &&
    (document.querySelector('.error-code')?.textContent || 'the browser shows an error page')";

/// Opens a clean browser, in place of any that has the name.
pub fn start(name: &str) -> Outcome {
    browser::open(name, Scope::Scenario, &settings::options()?)
}

/// Makes a browser the current one, and opens it if need be.
pub fn switch_to(name: &str) -> Outcome {
    if browser::select(name)? { Ok(()) } else { start(name) }
}

/// Opens a browser unless there is a current one.
pub fn ensure() -> Outcome {
    browser::current().map_or_else(|| switch_to(UNNAMED), |_| Ok(()))
}

pub fn close_current() -> Outcome {
    browser::current().map_or(Ok(()), |name| browser::close(&name).map(drop))
}

/// Loads a page, in a new browser if there is no current one.
pub fn navigate(url: &str) -> Outcome {
    let url = complete(url.trim())?;
    ensure()?;
    let reason = match driver::ask("POST", "url", Some(&json!({ "url": url })))? {
        Err(refusal) if refusal.code == "unknown error" => Some(refusal.message),
        Err(refusal) => return Err(driver::explain(refusal).into_error().context(format_args!("cannot load {url}"))),
        Ok(_) => driver::try_script(LOAD_ERROR, &[])?.ok().and_then(|reason| Some(reason.as_str()?.to_owned())),
    };
    reason.map_or(Ok(()), |reason| Err(Failure::error(format!("cannot load {url}")).note(reason)))
}

/// Puts the base URL before one that has no scheme.
pub fn complete(url: &str) -> Result<String> {
    if url.split(['/', '?', '#']).next().is_some_and(|start| start.ends_with(':'))
        || url.starts_with("about:")
        || url.starts_with("data:")
    {
        return Ok(url.into());
    }
    let base: String = settings::BASE_URL.get()?.ok_or_else(|| {
        Failure::error(format!("\"{url}\" is not a whole URL"))
            .help(format!("start it with http:// or https://, or set {}", settings::BASE_URL.name))
    })?;
    Ok(format!("{}/{}", base.trim_end_matches('/'), url.trim_start_matches('/')))
}

pub fn back() -> Outcome {
    act("back", &json!({}))
}

pub fn forward() -> Outcome {
    act("forward", &json!({}))
}

pub fn refresh() -> Outcome {
    act("refresh", &json!({}))
}

pub fn url() -> Result<String> {
    driver::get_text("url")
}

pub fn title() -> Result<String> {
    driver::get_text("title")
}

/// The cookies of the current page, by name and value.
pub fn cookies() -> Result<Vec<(String, String)>> {
    let cookies = driver::get("cookie")?;
    let pair = |cookie: &serde_json::Value| Some((cookie["name"].as_str()?.into(), cookie["value"].as_str()?.into()));
    Ok(cookies.as_array().into_iter().flatten().filter_map(pair).collect())
}

pub fn scroll_to(is_top: bool) -> Outcome {
    let script = "scrollTo({ top: arguments[0] ? 0 : document.scrollingElement.scrollHeight, behavior: 'instant' })";
    driver::script(script, &[is_top.into()]).map(drop).map_err(Failure::into_error)
}

/// Goes back from any frame to the page itself.
pub fn leave_frames() -> Outcome {
    act("frame", &json!({ "id": null }))
}

/// A PNG picture.
pub fn screenshot(area: &Area) -> Result<Vec<u8>> {
    browser::screenshot(area)?.map_err(|refusal| driver::explain(refusal).into_error())
}

pub(crate) fn act(command: &str, body: &serde_json::Value) -> Outcome {
    driver::post(command, body).map(drop).map_err(Failure::into_error)
}
