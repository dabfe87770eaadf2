//! The Selenium handler. A step that names no browser acts on the one opened last.
//!
//! Its steps are fallbacks, since a suite that does not use the handler may have the same words for steps of its own.

use std::time::Duration;

use stepwell_page::{script, session};
use stepwell_sdk::browser;
use stepwell_sdk::prelude::*;

use crate::properties::beside_feature;

steps![open_chrome, open, navigate, refresh, execute_script, close, url_is];

const URL_PATIENCE: Duration = Duration::from_secs(2);

/// Opens Chrome on this machine, under the name `Chrome`.
#[action(regex = ".*open Chrome", example = "I open Chrome", fallback)]
fn open_chrome() -> Outcome {
    start("Chrome", "CHROME")
}

/// Opens a browser as its `selenium.<name>.*` properties say.
#[action(regex = ".*open the ([A-Za-z0-9_-]+) browser", example = "I open the clerk browser", fallback)]
fn open(name: &str) -> Outcome {
    start(name, property(name, "driverType")?.as_deref().unwrap_or("REMOTE_WEB_DRIVER"))
}

fn start(name: &str, driver_type: &str) -> Outcome {
    let unknown = |key: &str, value: &str, known: &str| {
        Failure::error(format!("selenium.{name}.{key} cannot be \"{value}\"")).help(format!("write {known}"))
    };
    let mut options = stepwell_page::settings::options()?;
    let mut choose = |option: &str, value: String| options.push((option.into(), value));
    match &*driver_type.to_ascii_uppercase() {
        "CHROME" => {
            choose("browser", "chrome".into());
            choose("remote-url", String::new());
            property(name, "chromeDriver.arguments")?.into_iter().for_each(|arguments| choose("arguments", arguments));
        }
        "REMOTE_WEB_DRIVER" => {
            let url = property(name, "remoteWebDriver.URL")?;
            choose("browser", property(name, "remoteWebDriver.browserType")?.unwrap_or("chrome".into()));
            choose("remote-url", url.unwrap_or("http://localhost:4444/wd/hub".into()));
        }
        _ => return Err(unknown("driverType", driver_type, "CHROME or REMOTE_WEB_DRIVER")),
    }
    let scope = match property(name, "scope")?.map(|scope| scope.to_ascii_uppercase()).as_deref() {
        Some("SCENARIO") | None => Scope::Scenario,
        Some("FEATURE") => Scope::Feature,
        Some(other) => return Err(unknown("scope", other, "SCENARIO or FEATURE")),
    };
    // A browser of the feature is the same one in each scenario that opens it.
    if scope == Scope::Feature && browser::select(name)? { Ok(()) } else { browser::open(name, scope, &options) }
}

fn property(name: &str, key: &str) -> Result<Option<String>> {
    let own = settings::get(&format!("selenium.{name}.{key}"))?;
    Ok(own.or(settings::get(&format!("selenium.default.{key}"))?))
}

/// Makes a browser the current one, and gives its name.
fn select(name: Option<&str>) -> Result<String> {
    let missing = |what: String| Failure::error(what).help("open it in an earlier step: I open the NAME browser");
    let name = name.map(String::from).or_else(|| browser::names().pop());
    let name = name.ok_or_else(|| missing("no browser is open".into()))?;
    if browser::select(&name)? { Ok(name) } else { Err(missing(format!("the {name} browser is not open"))) }
}

/// Loads a page.
#[action(
    regex = ".*navigate (?:the ([A-Za-z0-9_-]+) browser )?to (.*)",
    example = "I navigate the clerk browser to http://localhost:8080/",
    fallback
)]
fn navigate(name: Option<&str>, url: &str) -> Outcome {
    select(name)?;
    session::navigate(url)
}

/// Loads the page again.
#[action(regex = ".*refresh the page(?: in the ([A-Za-z0-9_-]+) browser)?", example = "I refresh the page", fallback)]
fn refresh(name: Option<&str>) -> Outcome {
    select(name)?;
    session::refresh()
}

/// Runs a file of JavaScript in the page, and fails if it returns false. Its path starts at the feature's folder.
#[assertion(
    regex = ".*execute the script (.*) in the (?:([A-Za-z0-9_-]+) )?browser",
    example = "I execute the script order.js in the browser",
    fallback
)]
fn execute_script(path: &str, name: Option<&str>) -> Outcome {
    select(name)?;
    // Only what it returns counts, even if it is one expression.
    let function = format!("async function () {{ {}\n}}", files::read_text(&beside_feature(path)?)?);
    let result = script::evaluate(&function, &[]).map_err(Failure::into_error)?;
    ensure!(result != "false", "the script {path} returned false");
    Ok(())
}

/// Closes a browser.
#[action(regex = ".*close the (?:([A-Za-z0-9_-]+) )?browser", example = "I close the clerk browser", fallback)]
fn close(name: Option<&str>) -> Outcome {
    browser::close(&select(name)?).map(drop)
}

/// Checks the URL, for up to two seconds.
#[assertion(
    regex = ".*the url (?:in the ([A-Za-z0-9_-]+) browser )?is (.*)",
    example = "the url is http://localhost:8080/menu",
    fallback
)]
fn url_is(step: &Invocation, name: Option<&str>, expected: &str) -> Outcome {
    select(name)?;
    clock::keep_trying(step.patience(URL_PATIENCE), || expect_eq("the url", session::url()?, expected))
}
