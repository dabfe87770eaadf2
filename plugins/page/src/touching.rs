//! What a finger or a wheel does to an element.

use serde_json::{Value as Json, json};
use stepwell_sdk::prelude::*;

use crate::pointing::{aim, move_to};
use crate::{Element, driver};

/// Longer than any browser waits before it calls a press long.
const LONG_PRESS_MILLISECONDS: u32 = 1000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Touch {
    Tap,
    DoubleTap,
    LongPress,
    /// By so many pixels to the right and down.
    Swipe {
        x: i32,
        y: i32,
        milliseconds: u32,
    },
}

impl Element {
    /// Touches it once it is displayed, still and uncovered.
    pub fn touch(&self, touch: Touch) -> Outcome {
        let [down, up] = ["pointerDown", "pointerUp"].map(|kind| json!({ "type": kind, "button": 0 }));
        let between = match touch {
            Touch::Tap => Vec::new(),
            Touch::DoubleTap => vec![up.clone(), down.clone()],
            Touch::LongPress => vec![json!({ "type": "pause", "duration": LONG_PRESS_MILLISECONDS })],
            Touch::Swipe { x, y, milliseconds } => {
                vec![json!({ "type": "pointerMove", "origin": "pointer", "x": x, "y": y, "duration": milliseconds })]
            }
        };
        self.act("touch", |found| {
            let actions = [vec![move_to(&aim(found, false)?), down.clone()], between.clone(), vec![up.clone()]].concat();
            perform(json!({ "type": "pointer", "id": "finger", "parameters": { "pointerType": "touch" }, "actions": actions }))
        })
    }

    /// Turns the wheel over it, by so many pixels to the right and down.
    pub fn scroll_by(&self, x: i32, y: i32) -> Outcome {
        self.act("scroll", |found| {
            let origin = aim(found, false)?.json();
            let turn = json!({ "type": "scroll", "origin": origin, "x": 0, "y": 0, "deltaX": x, "deltaY": y });
            perform(json!({ "type": "wheel", "id": "wheel", "actions": [turn] }))
        })
    }
}

fn perform(device: Json) -> Outcome {
    driver::post("actions", &json!({ "actions": [device] })).map(drop)
}
