//! A feature as one story: what happens between its scenarios, and the steps that end it early.

use std::time::Duration;

use stepwell_page::{popup, session};
use stepwell_sdk::browser;
use stepwell_sdk::prelude::*;

use crate::{debugging, project};

steps![fail_scenario, skip];

const IS_SKIPPING: &str = "the remaining steps are skipped";
const STARTED: &str = "the start of the run";

pub fn begin_scenario() -> Outcome {
    if is_skipping()? {
        return scenarios::skip_rest();
    }
    let Some(limit) = project::number("maxExecutionTime")?.filter(|limit| *limit > 0) else { return Ok(()) };
    let started: Duration = state::get(Scope::Run, STARTED)?.unwrap_or_else(clock::now);
    if clock::now().saturating_sub(started) > Duration::from_secs(limit.into()) {
        return Err(Failure::error(format!("the run has taken more than the maxExecutionTime of {limit} s")));
    }
    state::set(Scope::Run, STARTED, &started)
}

pub fn end_scenario() -> Outcome {
    if browser::current().is_none() || is_skipping()? {
        return Ok(());
    }
    // A browser takes no picture while an alert is open.
    if project::flag("enableScenarioScreenshots", false)? && popup::message().is_err() {
        debugging::take_screenshot(None)?;
    }
    if project::flag("newBrowserPerScenario", false)? { session::close_current() } else { Ok(()) }
}

fn is_skipping() -> Result<bool> {
    Ok(state::get(Scope::Feature, IS_SKIPPING)?.unwrap_or(false))
}

/// Fails.
#[assertion(regex = concat!("I fail the scenario", rest!()), example = "I fail the scenario")]
fn fail_scenario() -> Outcome {
    fail!("the step asks for the scenario to fail")
}

/// Skips the rest of this scenario, and the feature's later scenarios.
#[action(regex = concat!("I skip all remaining steps", rest!()), example = "I skip all remaining steps")]
fn skip() -> Outcome {
    state::set(Scope::Feature, IS_SKIPPING, &true)?;
    scenarios::skip_rest()
}
