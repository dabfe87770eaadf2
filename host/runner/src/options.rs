//! What a run is asked to do.

use std::time::Duration;

use stepwell_base::Cancel;
use stepwell_syntax::tags::TagExpression;

use crate::Settings;

pub struct Options {
    pub selection: Selection,
    /// Packs that are active for every document.
    pub uses: Vec<String>,
    pub settings: Settings,
    pub jobs: usize,
    pub dry_run: bool,
    pub fail_fast: bool,
    /// How long one step may take. `None` leaves it to the default.
    pub timeout: Option<Duration>,
    pub stop: Stop,
}

#[derive(Default)]
pub struct Selection {
    /// Files and folders, a file perhaps followed by `:LINE`. Empty for the default folder.
    pub paths: Vec<String>,
    /// All must hold.
    pub tags: Vec<TagExpression>,
    /// One must be found in the scenario's name, if there are any.
    pub names: Vec<regex::Regex>,
}

/// The two stages of an interrupt.
#[derive(Clone, Default)]
pub struct Stop {
    /// Ends the steps in progress and starts no more scenarios. Teardown still runs.
    pub steps: Cancel,
    /// Ends teardown too.
    pub teardown: Cancel,
}

impl Stop {
    /// Moves to the next stage. Returns false if there is none left.
    pub fn escalate(&self) -> bool {
        let next = [&self.steps, &self.teardown].into_iter().find(|stage| !stage.is_cancelled());
        next.map(Cancel::cancel).is_some()
    }
}
