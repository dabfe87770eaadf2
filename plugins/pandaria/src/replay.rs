//! `wait`, which has the next check repeat the actions before it until it passes.

use std::time::Duration;

use serde::{Deserialize, Serialize};
use stepwell_exchange::outgoing::Outgoing;
use stepwell_sdk::prelude::*;

use crate::interpolation::Quoted;
use crate::{databases, requests};

steps![wait, print];

/// With its texts already interpolated.
#[derive(Serialize, Deserialize)]
pub enum Action {
    Request(Outgoing),
    GraphQl(Outgoing),
    Query { source: String, sql: String },
    Statement { source: String, sql: String },
    Find { collection: String, filter: String },
}

#[derive(Default, Serialize, Deserialize)]
struct Waiting {
    /// The pause, and how often the next check may make it.
    armed: Option<(Duration, u32)>,
    /// The kind of each action since the last check that passed.
    kinds: Vec<String>,
}

impl Action {
    /// Does it, and notes it for a replay. Only the latest of each kind is kept, and stands in for earlier ones.
    pub fn take(self) -> Outcome {
        let mut waiting: Waiting = state::load(Scope::Scenario)?;
        waiting.kinds.push(self.kind().into());
        state::store(Scope::Scenario, &waiting)?;
        state::set(Scope::Scenario, self.kind(), &self)?;
        self.perform()
    }

    fn kind(&self) -> &'static str {
        match self {
            Self::Request(_) => "latest request",
            Self::GraphQl(_) => "latest operation",
            Self::Query { .. } => "latest query",
            Self::Statement { .. } => "latest statement",
            Self::Find { .. } => "latest search",
        }
    }

    fn perform(&self) -> Outcome {
        match self {
            Self::Request(outgoing) | Self::GraphQl(outgoing) => requests::exchange(outgoing),
            Self::Query { source, sql } => databases::run_query(source, sql),
            Self::Statement { source, sql } => databases::run_statement(source, sql),
            Self::Find { collection, filter } => databases::run_find(collection, filter),
        }
    }
}

/// Runs a check that a wait applies to. Passing ends the wait.
pub fn check(attempt: impl Fn() -> Outcome) -> Outcome {
    let Waiting { armed, kinds } = state::load(Scope::Scenario)?;
    let (pause, times) = armed.unwrap_or_default();
    let mut outcome = attempt();
    for _ in 0..times {
        if !outcome.as_ref().is_err_and(|failure| failure.kind() == FailureKind::Assertion) {
            break;
        }
        clock::sleep(pause)?;
        for kind in &kinds {
            state::get::<Action>(Scope::Scenario, kind)?.iter().try_for_each(Action::perform)?;
        }
        outcome = attempt();
    }
    outcome.map_err(|failure| match failure.kind() {
        FailureKind::Assertion if times > 0 => failure.note(format!("gave up after {} attempts", u64::from(times) + 1)),
        _ => failure,
    })?;
    state::store(Scope::Scenario, &Waiting::default())
}

/// Waits. With `times`, it instead has the next check wait after each failure, repeat the actions and try again.
#[action(regex = r"wait: (\d+)(ms|s)(?: times: (\d+))?", example = "wait: 200ms times: 10")]
fn wait(waiting: &mut Waiting, length: u64, unit: &str, times: Option<u32>) -> Outcome {
    let pause = if unit == "s" { Duration::from_secs(length) } else { Duration::from_millis(length) };
    let Some(times) = times else { return clock::sleep(pause) };
    waiting.armed = Some((pause, times));
    Ok(())
}

/// Writes a text to the step's log.
#[action(regex = concat!("print: ", quoted!()), example = r#"print: "the order is @{$}""#)]
fn print(text: Quoted) -> Outcome {
    log::info(&text.text);
    // Pandaria counts this as a check that passes.
    check(|| Ok(()))
}
