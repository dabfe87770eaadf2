//! The settings of the browser, which every pack that drives one obeys.

use std::time::Duration;

use serde_json::{Map, Value as Json};
use stepwell_sdk::prelude::*;

const PREFIX: &str = "web.";
const USUAL_TIMEOUT: Duration = Duration::from_secs(10);

pub const TIMEOUT: Setting =
    Setting::new("web.timeout", "How long a step waits for the page to be as it needs or expects.").default("10s");
pub const LOCATOR_TIMEOUT: Setting =
    Setting::new("web.locator-timeout", "How long an element is waited for, if not web.timeout.");
pub const BASE_URL: Setting = Setting::new("web.base-url", "What goes before a URL that has no scheme.");
pub const CAPABILITY: Setting = Setting::new("web.capabilities.*", "One WebDriver capability, or a part of one.");
pub const SCRIPTS: Setting =
    Setting::new("web.scripts", "Where all JavaScript runs while a browser is open: engine or page.").default("engine");
pub const BROWSER: Setting =
    Setting::new("web.browser", "chrome or firefox, or any that a remote server offers.").default("auto");
pub const HEADLESS: Setting =
    Setting::new("web.headless", "Whether the browser is hidden. With auto, when there is no display.").default("auto");
pub const WINDOW_SIZE: Setting =
    Setting::new("web.window-size", "The size of a new browser's window.").default("1280x800");
pub const REUSE: Setting =
    Setting::new("web.reuse", "Whether a browser is cleaned for the next scenario, and not ended.").default("true");
pub const INTERCEPT: Setting =
    Setting::new("web.intercept", "Whether a new browser's requests can be blocked, stubbed and logged.")
        .default("false");
pub const REMOTE_URL: Setting = Setting::new("web.remote-url", "A WebDriver server to use, such as a Selenium Grid.");
pub const BINARY: Setting = Setting::new("web.binary", "The browser's program, if it is not on the PATH.");
pub const DRIVER: Setting = Setting::new("web.driver", "The driver's program, if it is not on the PATH.");
pub const ARGUMENTS: Setting = Setting::new("web.arguments", "A list of further arguments for the browser.");
pub const CAPABILITIES: Setting = Setting::new("web.capabilities", "A JSON object of further WebDriver capabilities.");

/// Passed to the host under their names without the prefix.
const OPTIONS: &[Setting] = &[BROWSER, HEADLESS, WINDOW_SIZE, REUSE, INTERCEPT, REMOTE_URL, BINARY, DRIVER, ARGUMENTS];

pub fn timeout() -> Result<Duration> {
    Ok(time(TIMEOUT)?.unwrap_or(USUAL_TIMEOUT))
}

pub(crate) fn locator_timeout() -> Result<Duration> {
    time(LOCATOR_TIMEOUT)?.map_or_else(timeout, Ok)
}

fn time(setting: Setting) -> Result<Option<Duration>> {
    let parse = |text: String| patterns::parse_duration(&text).map_err(|failure| failure.context(setting.name));
    setting.get()?.map(parse).transpose()
}

/// Whether scripts that do not say where they run are to run in the page.
pub fn scripts_run_in_page() -> Result<bool> {
    match SCRIPTS.get::<String>()?.as_deref() {
        Some("page") => Ok(true),
        Some("engine") | None => Ok(false),
        Some(other) => {
            Err(Failure::error(format!("{} cannot be \"{other}\"", SCRIPTS.name)).help("write engine or page"))
        }
    }
}

/// The options for opening a browser, as the project has set them.
pub fn options() -> Result<Vec<(String, String)>> {
    let (mut options, mut capabilities) = (Vec::new(), Json::Object(Map::new()));
    // Sorted by name, so the whole object comes before its parts.
    for (name, value) in settings::with_prefix(PREFIX)? {
        if let Some(path) = name.strip_prefix(CAPABILITIES.name) {
            let place = path.split('.').skip(1).fold(&mut capabilities, member);
            *place =
                serde_json::from_str(&value).ok().filter(|json: &Json| !is_version(path, json)).unwrap_or(value.into());
        } else if OPTIONS.iter().any(|option| option.name == name) {
            options.push((name[PREFIX.len()..].to_owned(), value));
        }
    }
    options.push(("capabilities".into(), capabilities.to_string()));
    Ok(options)
}

fn member<'a>(object: &'a mut Json, key: &str) -> &'a mut Json {
    if !object.is_object() {
        *object = Json::Object(Map::new());
    }
    &mut object[key]
}

/// Settings carry no types, and a version is text however much it looks like a number.
fn is_version(path: &str, value: &Json) -> bool {
    value.is_number() && path.ends_with("Version")
}
