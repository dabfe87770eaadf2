//! Step declarations, and the lists that give them their order.

use crate::bindings::exports::stepwell::pack::guest::{self, Need, Role};
use crate::{Invocation, Outcome};

/// Lists the steps of a module, in the order in which they are tried.
///
/// An entry is a step's function, or a module (of any crate) that has a list of its own.
///
/// ```
/// mod greetings {
///     use stepwell_sdk::prelude::*;
///
///     steps![greet];
///
///     /// Greets someone in the report.
///     #[action("I greet {word}", example = "I greet Ada")]
///     fn greet(name: &str) {
///         log::info(&format!("Hello, {name}"));
///     }
/// }
///
/// stepwell_sdk::pack! { name: "polite", steps: [greetings] }
/// # fn main() {}
/// ```
#[macro_export]
macro_rules! steps {
    ($($($entry:ident)::+),* $(,)?) => {
        /// The steps of this module, in the order in which they are tried.
        pub const STEPS: $crate::__private::Steps = $crate::__private::Steps::List(&[$($($entry)::+::STEPS),*]);
    };
}

pub enum Pattern {
    Expression(&'static str),
    Regex(&'static str),
}

/// One phrasing of a step.
pub struct Step {
    pub pattern: Pattern,
    pub summary: &'static str,
    pub example: &'static str,
    pub role: Role,
    pub fallback: bool,
    pub doc_string: Need,
    pub table: Need,
    pub run: fn(&Invocation) -> Outcome,
}

pub enum Steps {
    Function(&'static [Step]),
    List(&'static [Steps]),
}

impl Steps {
    pub(crate) fn describe(&self, into: &mut Vec<guest::Step>) {
        match self {
            Self::Function(phrasings) => into.extend(phrasings.iter().map(Step::describe)),
            Self::List(entries) => entries.iter().for_each(|entry| entry.describe(into)),
        }
    }

    /// Finds a step by its place in the manifest, counting `index` down past the steps before it.
    pub(crate) fn find(&self, index: &mut usize) -> Option<&'static Step> {
        match self {
            Self::Function(phrasings) => phrasings.get(*index).or_else(|| {
                *index -= phrasings.len();
                None
            }),
            Self::List(entries) => entries.iter().find_map(|entry| entry.find(index)),
        }
    }
}

impl Step {
    fn describe(&self) -> guest::Step {
        guest::Step {
            pattern: match self.pattern {
                Pattern::Expression(expression) => guest::Pattern::Expression(expression.into()),
                Pattern::Regex(regex) => guest::Pattern::Regex(regex.into()),
            },
            summary: self.summary.into(),
            example: self.example.into(),
            role: self.role,
            fallback: self.fallback,
            doc_string: self.doc_string,
            table: self.table,
        }
    }
}

/// What `Option<T>` needs, given what `T` needs.
pub const fn optional(need: Need) -> Need {
    match need {
        Need::No => Need::No,
        Need::Optional | Need::Required => Need::Optional,
    }
}

/// What a function needs, given what each of its arguments needs.
pub const fn strongest(needs: &[Need]) -> Need {
    match needs {
        [] => Need::No,
        [first, rest @ ..] => match (*first, strongest(rest)) {
            (Need::No, need) | (_, need @ Need::Required) | (need, _) => need,
        },
    }
}

#[diagnostic::on_unimplemented(message = "a step returns `Outcome` or nothing, not `{Self}`")]
pub trait IntoOutcome {
    fn into_outcome(self) -> Outcome;
}

impl IntoOutcome for () {
    fn into_outcome(self) -> Outcome {
        Ok(())
    }
}

impl IntoOutcome for Outcome {
    fn into_outcome(self) -> Outcome {
        self
    }
}
