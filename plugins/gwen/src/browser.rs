//! Hands the `gwen.web.*` settings to the `web` pack.

use serde_json::{Map, Value as Json, json};
use stepwell_sdk::dialect::Pairs;
use stepwell_sdk::prelude::*;

use crate::configuration::{Settings, list, value};

const FOLLOWERS: &[(&str, &str)] = &[
    ("web.browser", "${gwen.target.browser}"),
    ("web.clear-first", "${gwen.web.sendKeys.clearFirst ?: false}"),
    ("web.click-first", "${gwen.web.sendKeys.clickFirst ?: false}"),
    ("web.headless", "${gwen.web.browser.headless ?: auto}"),
    ("web.locator-timeout", "${gwen.web.locator.wait.seconds ?: '${gwen.web.wait.seconds}'}s"),
    ("web.remote-url", "${gwen.web.remote.url ?: blank}"),
    ("web.screenshots", "${gwen.outDir}/screenshots"),
    ("web.scripts", "page"),
    ("web.timeout", "${gwen.web.wait.seconds}s"),
    ("web.window-size", "${gwen.web.browser.size ?: blank}"),
];

pub fn translate(settings: &Settings) -> Result<Pairs> {
    let mut pairs: Pairs = FOLLOWERS.iter().map(|&(name, value)| (name.into(), value.into())).collect();
    let browser = value(settings, "gwen.target.browser")?;
    let own = |name: &str| format!("gwen.web.{browser}.{name}");
    let driver = if browser == "firefox" { "gecko" } else { &browser };
    pairs.push(("web.binary".into(), format!("${{{} ?: blank}}", own("path"))));
    pairs.push(("web.driver".into(), format!("${{webdriver.{driver}.driver ?: blank}}")));
    for prefix in ["gwen.web.capability.", "gwen.web.capabilities."] {
        let follower = |name: &str| (format!("web.capabilities.{name}"), format!("${{{prefix}{name}}}"));
        pairs.extend(below(settings, prefix).map(follower));
    }

    let mut arguments = list(settings, &own("args"))?;
    for name in below(settings, &own("args.")) {
        arguments.push(value(settings, &own(&format!("args.{name}")))?);
    }
    let mut preferences = Map::new();
    for name in below(settings, &own("prefs.")) {
        let text = value(settings, &own(&format!("prefs.{name}")))?;
        preferences.insert(name.into(), text.parse().unwrap_or(Json::String(text)));
    }
    match value(settings, "gwen.web.useragent")? {
        agent if agent.is_empty() => {}
        agent if browser == "firefox" => drop(preferences.insert("general.useragent.override".into(), agent.into())),
        agent => arguments.push(format!("--user-agent={agent}")),
    }
    let mut capabilities =
        json!({ "acceptInsecureCerts": value(settings, "gwen.web.accept.untrusted.certs")? != "false" });
    if !preferences.is_empty() {
        let vendor = if browser == "firefox" { "moz:firefoxOptions" } else { "goog:chromeOptions" };
        capabilities[vendor] = json!({ "prefs": preferences });
    }
    pairs.push(("web.arguments".into(), serde_json::to_string(&arguments)?));
    pairs.push(("web.capabilities".into(), capabilities.to_string()));
    Ok(pairs)
}

/// The rest of each name that starts with a prefix.
fn below<'a>(settings: &'a Settings, prefix: &str) -> impl Iterator<Item = &'a str> + use<'a> {
    let prefix = prefix.to_owned();
    settings.keys().filter_map(move |name| name.trim_end_matches(":masked").strip_prefix(&prefix))
}
