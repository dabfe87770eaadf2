//! The comparisons, conditions, loops and searches for files that the bundled packs share.

pub mod binding;
pub mod classpath;
mod comparison;
mod condition;
mod download;
pub mod extract;
pub mod lenient;
pub mod paths;
mod phrases;
pub mod repeat;
pub mod retry;
pub mod script;
pub mod similarity;
mod template;
mod time;

pub use comparison::{Comparison, Leniency, Operator};
pub use condition::Condition;
pub use download::download;
pub use phrases::{Literal, Operand, Should};
pub use time::Time;
