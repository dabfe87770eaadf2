//! What the keyboard does to an element.

use serde_json::json;
use stepwell_sdk::browser;
use stepwell_sdk::prelude::*;

use crate::finding::Found;
use crate::{Element, driver};

const FOCUS: &str = include_str!("scripts/focus.js");
/// Drivers type into a field that takes nothing, and call that a success.
const READINESS: &str = "const [e, isText] = arguments;
    if (e.matches(':disabled')) return 'disabled';
    return isText && e.readOnly ? 'read-only' : e.type === 'file' && 'file';";
const CARET_TO_END: &str = "const [e] = arguments;
    e.focus();
    if (e.isContentEditable) getSelection().setPosition(e, e.childNodes.length);
    else if (e.selectionStart != null) e.setSelectionRange(e.value.length, e.value.length);";
/// Frameworks learn of a change from this event, which clearing does not raise.
const ANNOUNCE_INPUT: &str = "arguments[0].dispatchEvent(new InputEvent('input', { bubbles: true, composed: true }))";

impl Element {
    /// Types at the caret, and then presses any keys. A file field takes paths, one a line.
    pub fn type_text(&self, text: &str, then: &[char]) -> Outcome {
        self.act("type in", |found| {
            if is_file_field(found, true)? {
                let paths = text.lines().map(|path| browser::upload(path.trim())).collect::<Result<Vec<_>>>()?;
                return send(found, &paths.join("\n"));
            }
            send(found, &text.chars().chain(then.iter().copied()).collect::<String>())
        })
    }

    /// Types after what is there.
    pub fn append(&self, text: &str) -> Outcome {
        self.act("type in", |found| {
            is_file_field(found, true)?;
            found.script(CARET_TO_END, &[])?;
            send(found, text)
        })
    }

    /// Presses keys in turn. Shift, control, alt and meta stay down until the end.
    pub fn press(&self, keys: &[char]) -> Outcome {
        self.act("send keys to", |found| {
            is_file_field(found, false)?;
            send(found, &String::from_iter(keys))
        })
    }

    /// Gives it the focus, or with `false` takes that away. Says whether that worked.
    pub fn set_focus(&self, wanted: bool) -> Result<bool> {
        Ok(self.evaluate(&format!("({FOCUS})(element, {wanted})"))? != "false")
    }

    pub fn clear(&self) -> Outcome {
        self.act("clear", |found| {
            is_file_field(found, true)?;
            driver::post(&found.path("clear"), &json!({}))?;
            // Clearing takes the focus away, on which a page may remove the field.
            driver::try_script(ANNOUNCE_INPUT, &[found.json()]).map(drop)
        })
    }
}

/// Fails while it cannot take keys, or with `is_text`, text.
fn is_file_field(found: &Found, is_text: bool) -> Result<bool> {
    match found.script(READINESS, &[is_text.into()])?.as_str() {
        Some("file") => Ok(true),
        Some(obstacle) => fail!("it is {obstacle}"),
        None => Ok(false),
    }
}

fn send(found: &Found, text: &str) -> Outcome {
    driver::post(&found.path("value"), &json!({ "text": text })).map(drop)
}
