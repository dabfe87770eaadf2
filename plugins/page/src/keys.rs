//! Keys by name, and pressing them wherever the focus is.

use serde_json::{Value as Json, json};
use stepwell_sdk::prelude::*;

use crate::driver;

pub const TAB: char = '\u{e004}';
pub const ENTER: char = '\u{e006}';
pub const SHIFT: char = '\u{e008}';
const CONTROL: char = '\u{e009}';
const ALT: char = '\u{e00a}';
const META: char = '\u{e03d}';

/// WebDriver gives keys the characters of a private range, in this order. Names for one key are joined by `/`.
const RANGES: [(char, &str); 3] = [
    (
        '\u{e000}',
        "NULL CANCEL HELP BACK_SPACE/BACKSPACE TAB CLEAR RETURN/ENTER NUMPAD_ENTER SHIFT/LEFT_SHIFT \
         CONTROL/LEFT_CONTROL/CTRL ALT/LEFT_ALT/OPTION PAUSE ESCAPE/ESC SPACE PAGE_UP PAGE_DOWN END HOME \
         LEFT/ARROW_LEFT UP/ARROW_UP RIGHT/ARROW_RIGHT DOWN/ARROW_DOWN INSERT DELETE SEMICOLON EQUALS \
         NUMPAD0 NUMPAD1 NUMPAD2 NUMPAD3 NUMPAD4 NUMPAD5 NUMPAD6 NUMPAD7 NUMPAD8 NUMPAD9 \
         MULTIPLY ADD SEPARATOR SUBTRACT DECIMAL DIVIDE",
    ),
    ('\u{e031}', "F1 F2 F3 F4 F5 F6 F7 F8 F9 F10 F11 F12 META/COMMAND/CMD"),
    ('\u{e040}', "ZENKAKU_HANKAKU"),
];

/// One character, or a key's name in any letter case.
pub fn named(name: &str) -> Result<char> {
    let mut chars = name.chars();
    if let (Some(only), None) = (chars.next(), chars.next()) {
        return Ok(only);
    }
    let wanted = name.to_ascii_uppercase();
    let mut keys = RANGES.iter().flat_map(|(first, names)| (*first..).zip(names.split(' ')));
    keys.find_map(|(key, names)| names.split('/').any(|name| name == wanted).then_some(key)).ok_or_else(|| {
        Failure::error(format!("there is no key called \"{name}\""))
            .help("write one character, or a name such as ENTER, TAB, ESCAPE, BACK_SPACE, ARROW_DOWN, CONTROL or F2")
    })
}

/// Names joined by a separator, such as `CONTROL,A`.
pub fn parse(names: &str, separator: char) -> Result<Vec<char>> {
    let names = names.split(separator).map(|name| if name.trim().is_empty() { name } else { name.trim() });
    let mut keys = names.map(named).collect::<Result<Vec<_>>>()?;
    // A shortcut is written with a capital, but a capital would add the shift key.
    if keys.iter().any(|key| matches!(*key, CONTROL | ALT | META)) {
        keys.iter_mut().for_each(char::make_ascii_lowercase);
    }
    Ok(keys)
}

/// Presses keys in turn. Shift, control, alt and meta stay down until the end.
pub fn send(keys: &[char]) -> Outcome {
    let is_held = |key: char| matches!(key, SHIFT | CONTROL | ALT | META);
    let mut strokes = Vec::new();
    for &key in keys {
        strokes.push(stroke("keyDown", key));
        strokes.extend((!is_held(key)).then(|| stroke("keyUp", key)));
    }
    strokes.extend(keys.iter().rev().filter(|&&key| is_held(key)).map(|&key| stroke("keyUp", key)));
    driver::post("actions", &json!({ "actions": [device(&strokes)] })).map(drop).map_err(Failure::into_error)
}

pub(crate) fn stroke(kind: &str, key: char) -> Json {
    json!({ "type": kind, "value": key })
}

pub(crate) fn device(strokes: &[Json]) -> Json {
    json!({ "type": "key", "id": "keyboard", "actions": strokes })
}
