//! Why something did not pass, in the one shape that every report shows.

use std::fmt;
use std::ops::{Deref, DerefMut};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FailureKind {
    /// The system under test is not as expected.
    Assertion,
    /// The step could not do its work.
    Error,
    /// A capability was used without a grant.
    Denied,
    Pending,
    Undefined,
    Ambiguous,
    /// A pack crashed or passed a limit.
    Trapped,
    TimedOut,
    Interrupted,
}

/// Boxed, so that a `Result` that carries it stays small.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Failure(Box<Detail>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Detail {
    pub kind: FailureKind,
    /// One line, in lower case.
    pub message: String,
    pub expected: Option<String>,
    pub actual: Option<String>,
    pub notes: Vec<String>,
    /// What the user can do about it.
    pub help: Option<String>,
}

impl Failure {
    pub fn new(kind: FailureKind, message: impl Into<String>) -> Self {
        Self(Box::new(Detail {
            kind,
            message: message.into(),
            expected: None,
            actual: None,
            notes: Vec::new(),
            help: None,
        }))
    }

    pub fn error(message: impl Into<String>) -> Self {
        Self::new(FailureKind::Error, message)
    }

    pub fn assertion(message: impl Into<String>) -> Self {
        Self::new(FailureKind::Assertion, message)
    }

    #[must_use]
    pub fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    #[must_use]
    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.0.help = Some(help.into());
        self
    }

    pub fn into_detail(self) -> Detail {
        *self.0
    }

    /// Every text of the failure, for a caller that rewrites them all.
    pub fn texts_mut(&mut self) -> impl Iterator<Item = &mut String> {
        let Detail { message, expected, actual, notes, help, .. } = &mut *self.0;
        std::iter::once(message).chain(expected).chain(actual).chain(notes).chain(help)
    }
}

impl From<Detail> for Failure {
    fn from(detail: Detail) -> Self {
        Self(Box::new(detail))
    }
}

impl Deref for Failure {
    type Target = Detail;

    fn deref(&self) -> &Detail {
        &self.0
    }
}

impl DerefMut for Failure {
    fn deref_mut(&mut self) -> &mut Detail {
        &mut self.0
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Failure {}
