//! Sends WebDriver commands, and tells the refusals that may pass from those that will not.

use serde_json::{Value as Json, json};
use stepwell_sdk::browser::{self, Answer, Refusal};
use stepwell_sdk::prelude::*;

/// The key under which WebDriver gives the reference of an element.
const ELEMENT: &str = "element-6066-11e4-a52e-4f735466cecf";

pub const POPUP_IS_OPEN: &str = "unexpected alert open";

pub fn ask(method: &str, path: &str, body: Option<&Json>) -> Result<Answer<Json>> {
    match browser::command(method, path, body.map(Json::to_string).as_deref())? {
        Ok(value) => Ok(Ok(serde_json::from_str(&value)?)),
        Err(refusal) => Ok(Err(refusal)),
    }
}

pub fn get(path: &str) -> Result<Json> {
    ask("GET", path, None)?.map_err(explain)
}

pub fn get_text(path: &str) -> Result<String> {
    get(path).map(text)
}

pub fn post(path: &str, body: &Json) -> Result<Json> {
    ask("POST", path, Some(body))?.map_err(explain)
}

/// Runs the body of a function in the page. A promise is waited for.
pub fn try_script(body: &str, arguments: &[Json]) -> Result<Answer<Json>> {
    ask("POST", "execute/sync", Some(&json!({ "script": body, "args": arguments })))
}

pub fn script(body: &str, arguments: &[Json]) -> Result<Json> {
    try_script(body, arguments)?.map_err(explain)
}

/// A value as a user would write it: a string without its quotes, and null as nothing.
pub fn text(value: Json) -> String {
    match value {
        Json::String(text) => text,
        Json::Null => String::new(),
        other => other.to_string(),
    }
}

pub fn reference(element: &Json) -> Option<&str> {
    element[ELEMENT].as_str()
}

pub fn element(reference: &str) -> Json {
    json!({ ELEMENT: reference })
}

/// What may be different in a moment becomes a failed assertion, and the rest an error.
pub fn explain(Refusal { code, message }: Refusal) -> Failure {
    let passing = |what: &str| Failure::assertion(what);
    let failure = match &*code {
        "stale element reference" | "detached shadow root" | "no such element" => {
            return passing("it was taken out of the page");
        }
        "no such alert" => return passing("no popup is open"),
        "no such shadow root" => return passing("it has no shadow root"),
        "no such frame" => passing("its frame is not there"),
        "element click intercepted" => passing("another element is in the way"),
        "element not interactable" | "invalid element state" => passing("it cannot be used in its present state"),
        "move target out of bounds" => passing("it is out of the pointer's reach"),
        POPUP_IS_OPEN => Failure::error("a popup is open").help("accept or dismiss it first"),
        "no such window" => Failure::error("the current window is closed").help("switch to another window first"),
        _ if was_navigating(&message) => passing("the page was being replaced"),
        _ => Failure::error(format!("the browser refused: {code}")),
    };
    if message.is_empty() { failure } else { failure.note(message) }
}

/// Drivers have no code for a command that a navigation cut short.
fn was_navigating(message: &str) -> bool {
    let signs = [
        "navigation",
        "navigated",
        "unloaded",
        "does not belong to the document",
        "rame is detached",
        "execution context",
        "find context",
        "No node with",
    ];
    signs.iter().any(|sign| message.contains(sign))
}
