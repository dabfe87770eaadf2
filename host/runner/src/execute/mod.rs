//! Runs features, scenarios and their steps.

mod annotations;
mod built_in;
mod call;
mod confirmation;
mod context;
mod dialects;
mod feature;
mod hooks;
mod instances;
mod journal;
mod macros;
mod meaning;
mod names;
mod offers;
mod pause;
mod progress;
mod rehearsal;
mod resolve;
mod rows;
mod scenario;
mod sequence;
mod session;
mod step;
mod strangers;
mod style;
mod wording;

pub(crate) use annotations::masked_literals;
pub use call::{Call, Detached, Service};
pub(crate) use dialects::ask_dialects;
pub(crate) use feature::FeatureRun;
pub(crate) use hooks::RunHooks;
pub use journal::Level;
pub use pause::{Cause, Debugger, Pause};
pub(crate) use rehearsal::{declaration, rehearse};
pub(crate) use session::Job;
