//! Iridium's system properties, and the settings of the runner and the browser that they stand for.

use serde_json::json;
use stepwell_sdk::dialect::Pairs;
use stepwell_sdk::prelude::*;

use super::{FOLDER, sources};

const PREFIXES: [&str; 3] = ["", "jnlp.", "javaws."];

/// Properties that ask for what Stepwell does another way or not at all, unless they are `false`.
const WITHOUT_EFFECT: [(&str, &str); 9] = [
    ("junitReportFile", "pass --report junit=PATH"),
    ("htmlReportFile", "pass --report html=PATH"),
    ("jsonReportFile", "pass --report json=PATH"),
    ("txtReportFile", "redirect the output of --verbose"),
    ("saveReportsInHomeDir", "set reportsDirectory"),
    ("openReportFile", "open the report after the run"),
    ("enableVideoCapture", "no video is recorded"),
    ("leaveWindowsOpen", "browsers end with the run"),
    ("testRetryCount", "pass --retry N"),
];

/// An empty one counts as absent.
pub fn property(name: &str) -> Result<Option<String>> {
    let given = |prefix| settings::get::<String>(&format!("{prefix}{name}")).transpose();
    let found = PREFIXES.into_iter().find_map(given).transpose()?;
    Ok(found.map(|value| value.trim().to_owned()).filter(|value| !value.is_empty()))
}

/// Those whose names start in one way, by the rest of their names.
pub fn properties_below(start: &str) -> Result<Pairs> {
    let mut all = Pairs::new();
    for prefix in PREFIXES.map(|prefix| format!("{prefix}{start}")).iter().rev() {
        all.extend(
            settings::with_prefix(prefix)?.into_iter().map(|(name, value)| (name[prefix.len()..].into(), value)),
        );
    }
    Ok(all)
}

pub fn flag(name: &str, default: bool) -> Result<bool> {
    property(name)?
        .map_or(Ok(default), |value| value.to_lowercase().parse().map_err(|_| invalid(name, &value, "true or false")))
}

pub fn number(name: &str) -> Result<Option<u32>> {
    property(name)?.map(|value| value.parse().map_err(|_| invalid(name, &value, "a whole number"))).transpose()
}

fn invalid(name: &str, value: &str, wanted: &str) -> Failure {
    Failure::error(format!("the property {name} cannot be \"{value}\"")).help(format!("write {wanted}"))
}

pub fn defaults() -> Result<Pairs> {
    // A step says itself how long it waits, which is often minutes.
    let timeout = number("maxExecutionTime")?.filter(|limit| *limit > 0).unwrap_or(30 * 60);
    let mut given = vec![
        ("stepwell.state", "feature".to_owned()),
        ("stepwell.skip-after-failure", flag("failAllAfterFirstScenarioError", true)?.to_string()),
        ("stepwell.dry-run", flag("dryRun", false)?.to_string()),
        ("stepwell.timeout", format!("{timeout}s")),
        // An outline's columns are not aliases.
        ("stepwell.data.bind-examples", "false".into()),
        ("stepwell.mistyped-keywords", "warn".into()),
        ("web.intercept", "true".into()),
        ("web.capabilities.acceptInsecureCerts", "true".into()),
    ];
    given.extend(number("numberOfThreads")?.map(|jobs| ("stepwell.jobs", jobs.to_string())));
    if let Some(source) = property("testSource")? {
        given.push(("stepwell.paths", json!([local_copy(&source)?]).to_string()));
    }
    given.extend(browser()?);
    given.extend(proxy()?.map(|proxy| ("web.capabilities.proxy", proxy)));
    for (name, advice) in WITHOUT_EFFECT {
        if property(name)?.is_some_and(|value| !matches!(&*value.to_lowercase(), "false" | "1")) {
            log::warning(&format!("the property {name} has no effect: {advice}"));
        }
    }
    Ok(given.into_iter().map(|(name, value)| (name.into(), value)).collect())
}

/// The runner takes only files.
fn local_copy(source: &str) -> Result<String> {
    if !sources::is_url(source) {
        return Ok(source.strip_prefix("file://").unwrap_or(source).into());
    }
    let copy = downloaded_as(source);
    files::write(&copy, sources::read(source)?)?;
    Ok(copy)
}

pub fn downloaded_as(url: &str) -> String {
    let name = url.split(['?', '#']).next().and_then(|path| path.rsplit('/').next()).unwrap_or_default();
    let stem = name.trim_end_matches(".feature").replace(|sign: char| !sign.is_alphanumeric(), "-");
    format!("{FOLDER}/{stem}.feature")
}

fn browser() -> Result<Vec<(&'static str, String)>> {
    let destination = property("testDestination")?.unwrap_or_default();
    let name = destination.to_lowercase();
    let make = match &*name {
        "" => "auto",
        _ if name.starts_with("chrome") => "chrome",
        // No current driver speaks to it, and what it was chosen for is to have no window.
        "phantomjs" => "chrome",
        "firefox" | "firefoxheadless" | "marionette" => "firefox",
        "safari" => "safari",
        "opera" => "opera",
        "edge" => "MicrosoftEdge",
        "ie" => "internet explorer",
        "browserstack" if settings::get::<String>("web.remote-url")?.is_some() => "auto",
        "browserstack" => {
            return Err(Failure::error("the testDestination BrowserStack needs the address of its WebDriver server")
                .help("set web.remote-url, and choose the browser with web.browser and web.capabilities"));
        }
        _ => {
            return Err(invalid("testDestination", &destination, "Chrome, ChromeHeadless, Firefox or FirefoxHeadless"));
        }
    };
    let mut given = vec![("web.browser", make.to_owned())];
    given.extend((name.contains("headless") || name == "phantomjs").then(|| ("web.headless", "true".into())));
    given.extend(name.contains("fullscreen").then(|| ("web.window-size", "1920x1080".into())));
    let driver = if make == "firefox" { "webdriver.gecko.driver" } else { "webdriver.chrome.driver" };
    given.extend(property(driver)?.map(|path| ("web.driver", path)));
    Ok(given)
}

/// WebDriver's capability for it.
fn proxy() -> Result<Option<String>> {
    let Some(host) = property("externalProxyHost")? else { return Ok(None) };
    if property("externalProxyUsername")?.is_some() {
        return Err(
            Failure::error("the browser cannot log in to a proxy").help("use one that needs no externalProxyUsername")
        );
    }
    let address = format!("{host}:{}", number("externalProxyPort")?.unwrap_or(8080));
    Ok(Some(json!({ "proxyType": "manual", "httpProxy": address, "sslProxy": address }).to_string()))
}
