//! Write Stepwell packs in Rust: a step is one annotated function.
//!
//! ```
//! use serde::{Deserialize, Serialize};
//! use stepwell_sdk::prelude::*;
//!
//! #[derive(Default, Serialize, Deserialize)]
//! struct Basket {
//!     items: u32,
//! }
//!
//! /// Puts items into the basket.
//! #[action("I add {int} item(s)", example = "I add 2 items")]
//! fn add(basket: &mut Basket, count: u32) {
//!     basket.items += count;
//! }
//!
//! /// Checks how full the basket is.
//! #[assertion("the basket should hold {int} item(s)", example = "the basket should hold 2 items")]
//! fn holds(basket: &Basket, expected: u32) -> Outcome {
//!     expect_eq("the number of items", basket.items, expected)
//! }
//!
//! pack! {
//!     name: "basket",
//!     summary: "Fills a shopping basket.",
//!     steps: [add, holds],
//! }
//! # fn main() {}
//! ```
//!
//! # Declaring a step
//!
//! Mark a function with [`context`], [`action`] or [`assertion`]. The first paragraph of its doc comment is the step's
//! summary, and it returns [`Outcome`] or nothing. Repeat the attribute for each further phrasing.
//!
//! | In the attribute | Meaning |
//! |---|---|
//! | `"pattern"` | a Cucumber Expression; any constant will do, such as a `concat!` |
//! | `regex = "pattern"` | instead, a regular expression that covers the whole step |
//! | `example = "step"` | a step that matches; further lines hold its doc string or table |
//! | `fallback` | tried only when no ordinary step matches |
//!
//! | Argument type | Receives |
//! |---|---|
//! | `&str`, or any type with [`FromStr`](std::str::FromStr) | the pattern's next parameter |
//! | [`Text`] | the next parameter if the step gives it, or else the doc string |
//! | [`DocString`], [`Table`] | what is written under the step |
//! | [`InnerStep`] | the next parameter, which is a wrapper's `{step}` |
//! | `Option` of any of these | `None` where the step or its phrasing leaves it out |
//! | [`&Invocation`](Invocation) | the step's keyword, annotations and place |
//! | any other `&T` or `&mut T` | the scenario's [`state`] of that type |
//!
//! List a module's steps with [`steps!`], and the pack's in [`pack!`]. The compiler warns of a private step that no
//! list names.
//!
//! A pack also compiles natively, so that its logic can be unit-tested. The host's interfaces exist only in
//! WebAssembly: calling one natively aborts.

mod arguments;
mod bindings;
pub mod dialect;
mod failure;
mod host;
mod pack;
mod step;
mod table;
mod value;

pub use arguments::{InnerStep, Text};
pub use bindings::exports::stepwell::pack::guest::{Invocation, KeywordKind};
pub use bindings::stepwell::pack::types::{DocString, FailureKind, Scope, Source, Value};
pub use failure::{Failure, Outcome, Result, expect_eq};
pub use host::settings::Setting;
pub use host::{
    browser, clock, digests, documents, files, http, log, patterns, pictures, process, query, scenarios, script,
    server, settings, sql, state, steps, variables,
};
pub use host::{chance, mongo, websocket};
pub use stepwell_sdk_macros::{action, assertion, context};
pub use table::{Record, Table};

/// What most packs use.
pub mod prelude {
    pub use crate::{
        DocString, Failure, FailureKind, InnerStep, Invocation, KeywordKind, Outcome, Result, Scope, Setting, Source,
        Table, Text, Value, action, assertion, clock, context, ensure, expect_eq, fail, files, http, log, pack,
        patterns, process, query, scenarios, script, settings, sql, state, steps, variables,
    };
}

/// What the macros expand to. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::arguments::{Argument, Arguments};
    pub use crate::bindings::exports::stepwell::pack::guest::{Guest, Need, Role};
    pub use crate::dialect::Exporting;
    pub use crate::host::state::Held;
    pub use crate::pack::{Exported, Pack};
    pub use crate::step::{IntoOutcome, Pattern, Step, Steps, optional, strongest};

    pub mod bindings {
        pub use crate::bindings::*;
    }
}
