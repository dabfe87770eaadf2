//! What the pointer does to an element.

use serde_json::{Value as Json, json};
use stepwell_sdk::prelude::*;

use crate::finding::{Found, Search};
use crate::state::is_checked;
use crate::{Element, driver, keys};

const AIM: &str = include_str!("scripts/aim.js");
const DRAG: &str = include_str!("scripts/drag.js");
const WAS_MISSED: &str = "const aim = window[Symbol.for('stepwell.aim')];
    delete window[Symbol.for('stepwell.aim')];
    aim?.end.abort();
    return aim?.missed;";
const SUBMIT: &str = "const [e] = arguments, form = e.form ?? e.closest('form');
    if (form) HTMLFormElement.prototype.requestSubmit.call(form, e.form && e.type === 'submit' ? e : null);
    return Boolean(form);";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Click {
    Left,
    Right,
    Double,
}

impl Element {
    /// Clicks once it is displayed, enabled, still and uncovered, with any keys held down.
    pub fn click(&self, click: Click, held: &[char]) -> Outcome {
        self.act("click", |found| press(found, click, held))
    }

    pub fn hover(&self) -> Outcome {
        self.act("move to", |found| perform(&[], &[move_to(&aim(found, false)?)]))
    }

    /// Checks or unchecks it, unless it is so already.
    pub fn set_checked(&self, wanted: bool) -> Outcome {
        let mut has_clicked = false;
        self.act(if wanted { "check" } else { "uncheck" }, |found| {
            if is_checked(found)? == wanted {
                return Ok(());
            }
            if !std::mem::replace(&mut has_clicked, true) {
                press(found, Click::Left, &[]).inspect_err(|_| has_clicked = false)?;
                // A box that is gone after the click has had its effect, as in a list of things still to do.
                if is_checked(found).ok() != Some(!wanted) {
                    return Ok(());
                }
            }
            fail!("a click did not change it")
        })
    }

    /// Submits the form that it belongs to, as its button would.
    pub fn submit(&self) -> Outcome {
        self.act("submit", |found| match found.script(SUBMIT, &[])? {
            Json::Bool(false) => Err(Failure::error("it is not in a form")),
            _ => Ok(()),
        })
    }

    /// Both must be in the same frame.
    pub fn drag_to(&self, target: &Self) -> Outcome {
        let attempt = |search: &mut Search| {
            let target = Search::run(|search| search.require(&target.locator))?;
            let source = search.require(&self.locator)?;
            drag(&source, &target).map_err(|failure| self.cannot("drag", failure))
        };
        clock::keep_trying(self.patience, || Search::run(attempt)).map_err(Failure::into_error)
    }
}

/// The element to point at. With `will_press`, a guard is set that [`press`] takes away.
pub(crate) fn aim(found: &Found, will_press: bool) -> Result<Found> {
    let answer = found.script(AIM, &[will_press.into()])?;
    match driver::reference(&answer) {
        Some(reference) => Ok(Found { reference: reference.into(), is_frame: false }),
        None => Err(Failure::assertion(driver::text(answer))),
    }
}

pub(crate) fn press(found: &Found, click: Click, held: &[char]) -> Outcome {
    let target = aim(found, true)?;
    let button = if click == Click::Right { 2 } else { 0 };
    let once = [json!({ "type": "pointerDown", "button": button }), json!({ "type": "pointerUp", "button": button })];
    let outcome = match click {
        // Unlike a sequence of actions, this waits for a page that the click loads.
        Click::Left if held.is_empty() => driver::post(&target.path("click"), &json!({})).map(drop),
        Click::Double => perform(held, &[&[move_to(&target)][..], &once, &once].concat()),
        _ => perform(held, &[&[move_to(&target)][..], &once].concat()),
    };
    // If the page cannot be asked, the click has opened a popup or closed the window.
    match driver::try_script(WAS_MISSED, &[])? {
        Ok(Json::Bool(true)) => fail!("it moved away from under the pointer"),
        // It was pressed, whatever the driver made of the changes that followed.
        Ok(Json::Bool(false)) if outcome.as_ref().is_err_and(|failure| failure.kind() == FailureKind::Assertion) => {
            Ok(())
        }
        _ => outcome,
    }
}

fn drag(source: &Found, target: &Found) -> Outcome {
    let source = aim(source, false)?;
    if source.script(DRAG, &[target.json()])? == true {
        return Ok(());
    }
    // Libraries take a press for a drag only once the pointer has moved a little.
    let nudge = |by: i32| json!({ "type": "pointerMove", "origin": "pointer", "x": by, "y": 0, "duration": 20 });
    let [down, up] = ["pointerDown", "pointerUp"].map(|kind| json!({ "type": kind, "button": 0 }));
    perform(&[], &[move_to(&source), down, nudge(8)])?;
    let arrived =
        target.script("arguments[0].scrollIntoView({ block: 'nearest', inline: 'nearest', behavior: 'instant' })", &[]);
    let arrived = arrived.and_then(|_| perform(&[], &[move_to(target), nudge(1)]));
    perform(&[], &[up]).and(arrived)
}

pub(crate) fn move_to(target: &Found) -> Json {
    json!({ "type": "pointerMove", "origin": target.json(), "x": 0, "y": 0, "duration": 0 })
}

/// The two devices act in step, so each pauses while the other works.
fn perform(held: &[char], pointer: &[Json]) -> Outcome {
    let pauses = |count| vec![json!({ "type": "pause" }); count];
    let strokes = |kind| held.iter().map(|&key| keys::stroke(kind, key)).collect();
    let keyboard = [strokes("keyDown"), pauses(pointer.len()), strokes("keyUp")].concat();
    let pointer = [&pauses(held.len()), pointer].concat();
    let mouse = json!({ "type": "pointer", "id": "mouse", "actions": pointer });
    driver::post("actions", &json!({ "actions": [keys::device(&keyboard), mouse] })).map(drop)
}
