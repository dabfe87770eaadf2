//! Runs scenarios and their steps.

mod call;
mod instances;
mod journal;
mod names;
mod resolve;
mod scenario;
mod session;
mod step;

pub use call::Call;
pub(crate) use instances::Instances;
pub use journal::Level;
pub(crate) use scenario::run_scenario;
pub(crate) use session::Job;
