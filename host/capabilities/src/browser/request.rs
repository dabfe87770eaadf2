//! What a WebDriver server is asked for when a session starts.

use serde_json::json;
use stepwell_base::Json;

use super::options::{Make, Options};

/// A browser under test connects only where its pages do.
const CHROMIUM_ARGUMENTS: [&str; 8] = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-first-run",
    "--disable-search-engine-choice-screen",
    // Containers have too little shared memory for large pages.
    "--disable-dev-shm-usage",
    "--disable-features=OptimizationHints,Translate,AutofillServerCommunication,NetworkTimeServiceQuerying",
];

/// The body of the command that starts a session. `binary` is the browser's program, if it is known.
pub(super) fn new_session(make: &Make, options: &Options, binary: Option<&str>) -> Json {
    let is_local = options.remote_url.is_none();
    let is_headless = options.headless.unwrap_or(is_local && !has_display());
    let mut wanted = match make {
        Make::Chromium => chromium(options, is_headless, is_local),
        Make::Firefox => firefox(options, is_headless),
        Make::Other(name) => json!({ "browserName": name }),
    };
    for key in ["goog:chromeOptions", "moz:firefoxOptions"] {
        if let (Some(own), Some(binary)) = (wanted.get_mut(key), binary) {
            own["binary"] = binary.into();
        }
    }
    // A popup stays open until a step answers it, and a step's deadline is the only time limit.
    wanted["unhandledPromptBehavior"] = "ignore".into();
    // Under null, which stands for no limit, Firefox answers every script with null.
    wanted["timeouts"] = json!({ "script": 24 * 60 * 60 * 1000 });
    merge(&mut wanted, Json::Object(options.capabilities.clone()));
    json!({ "capabilities": { "alwaysMatch": wanted } })
}

fn chromium(options: &Options, is_headless: bool, is_local: bool) -> Json {
    let (width, height) = options.window_size;
    let size = format!("--window-size={width},{height}");
    let conditional = [
        (is_headless, "--headless"),
        (is_headless, "--disable-gpu"),
        // A picture of the whole page makes them come and go, and the layout with them.
        (is_headless, "--hide-scrollbars"),
        // Over a pipe no other user can take control, and the browser ends as soon as its driver does.
        (is_local && cfg!(unix), "--remote-debugging-pipe"),
        // The pipe is the driver's, so interception needs a port.
        (is_local && options.intercept, "--remote-debugging-port=0"),
        // Chromium refuses to start as root with its sandbox.
        (is_local && crate::platform::is_root(), "--no-sandbox"),
    ];
    let mut arguments = Vec::from(CHROMIUM_ARGUMENTS);
    arguments.push(&size);
    arguments.extend(conditional.into_iter().filter_map(|(applies, argument)| applies.then_some(argument)));
    arguments.extend(options.arguments.iter().map(String::as_str));
    json!({
        "browserName": "chrome",
        "goog:chromeOptions": { "args": arguments },
        "goog:loggingPrefs": { "browser": "ALL" },
    })
}

fn firefox(options: &Options, is_headless: bool) -> Json {
    let headless = is_headless.then_some("-headless");
    let arguments: Vec<&str> = headless.into_iter().chain(options.arguments.iter().map(String::as_str)).collect();
    json!({ "browserName": "firefox", "moz:firefoxOptions": { "args": arguments } })
}

/// Objects are merged and lists joined, so that the user's capabilities add to ours.
fn merge(into: &mut Json, given: Json) {
    match (into, given) {
        (Json::Object(into), Json::Object(given)) => {
            given.into_iter().for_each(|(key, value)| merge(into.entry(key).or_insert(Json::Null), value));
        }
        (Json::Array(into), Json::Array(given)) => into.extend(given),
        (into, given) => *into = given,
    }
}

fn has_display() -> bool {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    cfg!(any(windows, target_os = "macos")) || is_set("DISPLAY") || is_set("WAYLAND_DISPLAY")
}
