//! The pauses between steps and keystrokes, and how long an element is waited for.

use std::str::FromStr;
use std::time::Duration;

use serde::{Deserialize, Serialize};
use stepwell_sdk::prelude::*;

steps![set_keystroke_delay, set_pause, set_element_wait, sleep];

pub const PAUSES: Setting =
    Setting::new("iridium.pauses", "Whether there are pauses after interactions and between keystrokes.")
        .default("true");
pub const ELEMENT_WAIT: Setting =
    Setting::new("iridium.element-wait", "How long an element is waited for, until a step says otherwise.")
        .default("2s");

#[derive(Serialize, Deserialize)]
struct Pace {
    pause: Duration,
    keystroke: Duration,
    element_wait: Option<Duration>,
}

impl Default for Pace {
    fn default() -> Self {
        Self { pause: Duration::from_secs(1), keystroke: Duration::from_millis(300), element_wait: None }
    }
}

pub struct Seconds(pub Duration);

impl FromStr for Seconds {
    type Err = Failure;

    fn from_str(text: &str) -> Result<Self> {
        patterns::parse_duration(&format!("{}s", text.trim())).map(Self)
    }
}

fn current() -> Result<Pace> {
    state::load(Scope::Scenario)
}

pub fn element_wait() -> Result<Duration> {
    current()?.element_wait.map_or_else(|| patterns::parse_duration(&ELEMENT_WAIT.require::<String>()?), Ok)
}

/// A pause, or none if the project does without them.
pub fn granted(pause: Duration) -> Result<Duration> {
    Ok(if PAUSES.require()? { pause } else { Duration::ZERO })
}

pub fn keystroke_delay(milliseconds: Option<u64>) -> Result<Duration> {
    granted(milliseconds.map_or(current()?.keystroke, Duration::from_millis))
}

/// Gives the page time to react to an interaction that went well.
pub fn pause_after(outcome: Outcome) -> Outcome {
    outcome?;
    clock::sleep(granted(current()?.pause)?)
}

/// Sets the pause before each character that is typed.
#[context(
    regex = r#"I set the default keystroke delay to "(\d+)" milliseconds"#,
    example = r#"I set the default keystroke delay to "50" milliseconds"#
)]
fn set_keystroke_delay(pace: &mut Pace, milliseconds: u64) {
    pace.keystroke = Duration::from_millis(milliseconds);
}

/// Sets the pause after each interaction with the page.
#[context(
    regex = r#"I set the default wait time between steps to "(\d+(?:\.\d+)?)"(?: seconds?)?"#,
    example = r#"I set the default wait time between steps to "0.5" seconds"#
)]
fn set_pause(pace: &mut Pace, time: Seconds) {
    pace.pause = time.0;
}

/// Sets how long a step waits for its element.
#[context(
    regex = r#"I set the default wait for elements to be available to "(\d+)"(?: seconds?)?"#,
    example = r#"I set the default wait for elements to be available to "10" seconds"#
)]
fn set_element_wait(pace: &mut Pace, time: Seconds) {
    pace.element_wait = Some(time.0);
}

/// Does nothing for a while.
#[action(regex = r#"I (?:wait|sleep) for "(\d+)" seconds?"#, example = r#"I wait for "2" seconds"#)]
fn sleep(time: Seconds) -> Outcome {
    clock::sleep(time.0)
}
