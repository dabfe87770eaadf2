//! Cookies, which Karate sends back on every later request of the scenario, whatever its host and path.

use serde_json::json;
use stepwell_sdk::http::{Request, Response};
use stepwell_sdk::prelude::*;

use super::Draft;
use crate::config::Config;
use crate::js;
use crate::value::{self, Json, Members};

/// Kept with the config, since it follows the same rules in a call. No step can configure it.
const RECEIVED: &str = "received cookies";

pub fn forget(config: &mut Config) {
    config.put(RECEIVED, &Json::Null);
}

/// A cookie that a step gave wins over a received one, and that over a configured one.
pub fn add_configured(draft: &mut Draft, config: &Config) -> Outcome {
    let configured = match config.get("cookies") {
        function if value::is_function(&function) => js::call(&function, None)?,
        cookies => cookies,
    };
    for cookies in [config.get(RECEIVED), configured] {
        let listed =
            cookies.as_array().into_iter().flatten().filter_map(|cookie| Some((cookie["name"].as_str()?, cookie)));
        let named = cookies.as_object().into_iter().flatten().map(|(name, cookie)| (name.as_str(), cookie));
        for (name, cookie) in listed.chain(named) {
            if draft.cookies.iter().all(|(given, _)| given != name) {
                draft.set_cookie(name, cookie)?;
            }
        }
    }
    Ok(())
}

/// Remembers the cookies of a response, and gives them as `responseCookies` has them.
pub fn receive(request: &Request, response: &Response, config: &mut Config) -> Result<Members> {
    // The host's jar holds what was set along redirects.
    let along_the_way = [&request.url, &response.url].into_iter().filter_map(|url| http::cookies(url).ok()).flatten();
    let along_the_way = along_the_way.map(|(name, value)| (name.clone(), json!({ "name": name, "value": value })));
    let cookies: Members = along_the_way.chain(response.header_values("set-cookie").filter_map(parse)).collect();
    if !cookies.is_empty() {
        http::clear_cookies();
        let mut kept = config.get(RECEIVED).as_object().cloned().unwrap_or_default();
        kept.extend(cookies.clone());
        kept.retain(|_, cookie| !is_expired(cookie));
        config.put(RECEIVED, &kept.into());
        config.store()?;
    }
    Ok(cookies)
}

fn parse(header: &str) -> Option<(String, Json)> {
    let mut parts = header.split(';').map(|part| part.split_once('=').unwrap_or((part, "")));
    let (name, value) =
        parts.next().map(|(name, value)| (name.trim(), value.trim())).filter(|(name, _)| !name.is_empty())?;
    let mut cookie = json!({
        "name": name, "value": value, "wrap": false, "domain": null, "path": null, "secure": false, "httponly": false,
    });
    for (attribute, text) in parts {
        let (attribute, text) = (attribute.trim().to_lowercase(), text.trim());
        cookie[&attribute] = match attribute.as_str() {
            "secure" | "httponly" => true.into(),
            "max-age" => text.parse::<i64>().ok().into(),
            "domain" | "path" | "samesite" | "expires" => text.into(),
            _ => continue,
        };
    }
    Some((name.to_owned(), cookie))
}

/// A server removes a cookie by giving it no age, or a date in a year long past.
fn is_expired(cookie: &Json) -> bool {
    const SECONDS_A_YEAR: u64 = 31_556_952;
    let words = cookie["expires"].as_str().unwrap_or_default().split([' ', '-']);
    let year = words.filter(|word| word.len() == 4).find_map(|word| word.parse::<u64>().ok());
    let is_past = || year.is_some_and(|year| year < 1970 + clock::now().as_secs() / SECONDS_A_YEAR);
    cookie["max-age"].as_i64().map_or_else(is_past, |age| age <= 0)
}
