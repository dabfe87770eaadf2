//! What a feature has arranged to happen instead of an action on an element, or after it.

use std::time::Duration;

use serde::{Deserialize, Serialize};
use stepwell_language::{Condition, condition, name, text};
use stepwell_page::Element;
use stepwell_sdk::prelude::*;

use crate::elements::{element, recall};
use crate::waiting;

steps![replace, pause_after, wait_after];

macro_rules! event {
    () => {
        "(clicked|right clicked|double clicked|submitted|checked|ticked|unchecked|unticked|selected|deselected|\
        typed|entered|tabbed|cleared|moved to)"
    };
}

#[derive(Default, Serialize, Deserialize)]
struct Arrangement {
    script: Option<String>,
    pause: Option<Duration>,
    condition: Option<String>,
}

fn key(name: &str, event: &str) -> String {
    format!("when {name} is {}", event.replace("ticked", "checked"))
}

fn arrange(name: &str, event: &str, change: impl FnOnce(&mut Arrangement)) -> Outcome {
    let mut arrangement = recall(&key(name, event))?.unwrap_or_default();
    change(&mut arrangement);
    state::set(Scope::Scenario, &key(name, event), &arrangement)
}

pub fn is_arranged(name: &str, event: &str) -> Result<bool> {
    Ok(recall::<Arrangement>(&key(name, event))?.is_some())
}

/// Does something to an element, as arranged for that event or else in the usual way.
pub fn perform(step: &Invocation, name: &str, event: &str, usual: impl FnOnce(&Element) -> Outcome) -> Outcome {
    let element = element(step, name)?;
    let Arrangement { script, pause, condition } = recall(&key(name, event))?.unwrap_or_default();
    match script {
        Some(script) => element.evaluate(&script).map(drop).map_err(Failure::into_error)?,
        None => usual(&element)?,
    }
    pause.map_or(Ok(()), clock::sleep)?;
    condition.map_or(Ok(()), |words| waiting::until(step, &words.parse()?))
}

/// Has a script, in which the element is `element`, stand in for an action from now on.
#[context(
    regex = concat!(name!(), " can be ", event!(), " by (?:javascript|js)", text!()),
    example = r#"the order button can be clicked by js "element.click()""#
)]
fn replace(name: &str, event: &str, script: Text) -> Outcome {
    arrange(name, event, |arrangement| arrangement.script = Some(script.0))
}

/// Pauses after an action on an element, from now on.
#[context(
    regex = concat!(r"I wait (\d+) seconds? when ", name!(), " is ", event!()),
    example = "I wait 1 second when the order button is clicked"
)]
fn pause_after(seconds: u64, name: &str, event: &str) -> Outcome {
    arrange(name, event, |arrangement| arrangement.pause = Some(Duration::from_secs(seconds)))
}

/// Waits for a condition after an action on an element, from now on.
#[context(
    regex = concat!("I wait until ", condition!(), " when ", name!(), " is ", event!()),
    example = r#"I wait until the status is "saved" when the order button is clicked"#
)]
fn wait_after(condition: Condition, name: &str, event: &str) -> Outcome {
    arrange(name, event, |arrangement| arrangement.condition = Some(condition.words().into()))
}
