//! What steps leave behind for later steps: variables, settings, packs' state and resources.

mod placeholders;
mod settings;
mod store;

pub(crate) use placeholders::{Placeholder, Substituted, shield, substitute, substitute_step, unshield};
pub(crate) use settings::{ENVIRONMENT_PREFIX, environment, unknown};
pub use settings::{Setting, Settings};
pub use store::{Binding, Scope};
pub(crate) use store::{Lazy, Store, Variable};
