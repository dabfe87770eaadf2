//! The `web` pack: drives a real browser.

mod browsers;
mod capture;
mod checks;
mod elements;
mod events;
mod flow;
mod keyboard;
mod lists;
mod locating;
mod navigation;
mod pointer;
mod requests;
mod scripts;
mod visual;
mod waiting;
mod windows;

use stepwell_page::settings as shared;

stepwell_sdk::pack! {
    name: "web",
    requires: ["core"],
    // A step may name any address or file, and the settings any browser or driver.
    requests: { browser: "*", net: "*", read: "*", write: "*", run: "*", script: "*", settings: "*", secrets: "*" },
    settings: [
        shared::BASE_URL, shared::TIMEOUT, shared::SCRIPTS, shared::BROWSER, shared::HEADLESS, shared::WINDOW_SIZE,
        shared::REUSE, shared::REMOTE_URL, shared::BINARY, shared::DRIVER, shared::ARGUMENTS, shared::CAPABILITIES,
        shared::CAPABILITY, shared::LOCATOR_TIMEOUT, keyboard::CLEAR_FIRST, keyboard::CLICK_FIRST, capture::FOLDER,
        visual::BASELINES, visual::UPDATE, shared::INTERCEPT,
    ],
    annotations: [locating::SHADOW_ROOT],
    steps: [
        flow, requests, locating, events, checks, waiting, navigation, visual, windows, browsers, capture, scripts, keyboard,
        lists, pointer,
    ],
    functions: {
        "text": elements::text,
        "value": elements::value,
        "script": scripts::result,
        "applied": scripts::applied_result,
    },
    resolves: { "the current URL": checks::resolve, "the page title": checks::resolve, "web.session-id": checks::resolve },
    scenario_end: visual::end_scenario,
    stateless: true,
}
