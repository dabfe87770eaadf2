//! Values, failures, deadlines and grants: what the runner and the capabilities share.
//!
//! Internal to Stepwell: not a public API.

mod deadline;
pub mod duration;
mod failure;
pub mod folders;
pub mod grants;
mod pattern;
mod suggest;
mod value;

pub use deadline::{Cancel, Deadline};
pub use failure::{Failure, FailureKind};
pub use grants::{Access, Authority};
pub use pattern::Regex;
pub use suggest::nearest;
pub use value::{Json, Value, ValueKind};

/// On whose behalf, and until when, a capability works.
#[derive(Clone, Debug)]
pub struct Caller {
    pub authority: Authority,
    pub deadline: Deadline,
}
