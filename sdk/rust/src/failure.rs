//! How a step says that it did not pass.

use std::fmt::{self, Display};

use crate::FailureKind;
use crate::bindings::stepwell::pack::types;

pub type Result<T, E = Failure> = std::result::Result<T, E>;

/// What a step returns.
pub type Outcome = Result<()>;

/// Why a step did not pass. Any standard error becomes one through `?`.
#[derive(Clone, Debug, PartialEq)]
pub struct Failure(Box<types::Failure>);

impl Failure {
    fn new(kind: FailureKind, message: String) -> Self {
        Self(Box::new(types::Failure { kind, message, expected: None, actual: None, notes: Vec::new(), help: None }))
    }

    /// The system under test is not as expected. A message is one line, in lower case.
    pub fn assertion(message: impl Into<String>) -> Self {
        Self::new(FailureKind::Assertion, message.into())
    }

    /// The step could not do its work.
    pub fn error(message: impl Into<String>) -> Self {
        Self::new(FailureKind::Error, message.into())
    }

    /// The step is not written yet.
    pub fn pending(message: impl Into<String>) -> Self {
        Self::new(FailureKind::Pending, message.into())
    }

    #[must_use]
    pub fn expected(mut self, expected: impl Display) -> Self {
        self.0.expected = Some(expected.to_string());
        self
    }

    #[must_use]
    pub fn actual(mut self, actual: impl Display) -> Self {
        self.0.actual = Some(actual.to_string());
        self
    }

    /// Adds a further fact.
    #[must_use]
    pub fn note(mut self, note: impl Into<String>) -> Self {
        self.0.notes.push(note.into());
        self
    }

    /// Says what the user can do about it.
    #[must_use]
    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.0.help = Some(help.into());
        self
    }

    /// Puts what was being done, and a colon, before the message.
    #[must_use]
    pub fn context(mut self, context: impl Display) -> Self {
        self.0.message = format!("{context}: {}", self.0.message);
        self
    }

    /// Makes an error of a failed assertion, for a step that needed it to hold in order to do its work.
    #[must_use]
    pub fn into_error(mut self) -> Self {
        if self.0.kind == FailureKind::Assertion {
            self.0.kind = FailureKind::Error;
        }
        self
    }

    pub fn kind(&self) -> FailureKind {
        self.0.kind
    }

    pub fn message(&self) -> &str {
        &self.0.message
    }

    pub fn notes(&self) -> &[String] {
        &self.0.notes
    }

    /// The host's failure is a standard error too, so `?` would keep nothing but its text.
    pub(crate) fn from_host(failure: types::Failure) -> Self {
        Self(Box::new(failure))
    }

    pub(crate) fn into_host(self) -> types::Failure {
        *self.0
    }
}

impl Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())
    }
}

impl<E: std::error::Error> From<E> for Failure {
    fn from(error: E) -> Self {
        let causes = std::iter::successors(error.source(), |cause| cause.source());
        causes.fold(Self::error(error.to_string()), |failure, cause| failure.note(cause.to_string()))
    }
}

/// Fails with both values unless they are equal. `what` names the thing checked, such as `the status`.
pub fn expect_eq<A, E>(what: &str, actual: A, expected: E) -> Outcome
where
    A: PartialEq<E> + Display,
    E: Display,
{
    if actual == expected {
        return Ok(());
    }
    Err(Failure::assertion(format!("{what} differs")).expected(expected).actual(actual))
}

/// Returns a failed assertion with a formatted message.
#[macro_export]
macro_rules! fail {
    ($($message:tt)+) => {
        return ::core::result::Result::Err($crate::Failure::assertion(::std::format!($($message)+)))
    };
}

/// Returns a failed assertion with a formatted message, unless a condition holds.
#[macro_export]
macro_rules! ensure {
    ($condition:expr, $($message:tt)+) => {
        match $condition {
            true => {}
            false => $crate::fail!($($message)+),
        }
    };
}
