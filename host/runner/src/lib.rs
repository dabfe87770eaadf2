//! Turns documents into a plan, and the plan into events.
//!
//! Internal to Stepwell: not a public API.

mod chance;
mod data;
mod definitions;
pub mod events;
mod execute;
mod matching;
mod options;
pub mod pack;
mod phrasebook;
mod plan;
mod rerun;
mod rules;
mod run;
mod schedule;
mod secrets;
mod shard;
mod state;
mod survey;

pub use execute::{Call, Cause, Debugger, Detached, Level, Pause, Service};
pub use matching::{ActivePack, Library, Vocabulary};
pub use options::{Inquiry, Options, Selection, Stop, parse_jobs, parse_retries, parse_timeout};
pub use phrasebook::{MacroOutline, Phrasebook};
pub use plan::{Fingerprint, is_library, is_test};
pub use rerun::{Leftovers, Rerun};
pub use run::{run, serve};
pub use shard::{Shard, Timings};
pub use state::{Binding, Scope, Setting, Settings};
pub use survey::{Depth, Finding, Findings, Gravity, Line, Survey, SurveyedFile, ask_every_dialect, survey};
