//! The model that every kind of test file is read into.

use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use crate::inclusion::Span;
use crate::spec::Wording;

/// A file's decoded text.
#[derive(Debug)]
pub struct Source {
    /// As the user would write it: relative to the working directory where it lies within.
    pub path: PathBuf,
    pub text: String,
    line_starts: OnceLock<Vec<usize>>,
    /// The parts of the text that come from other files, in order.
    pub(crate) included: Vec<Span>,
}

impl Source {
    pub fn new(path: impl Into<PathBuf>, text: impl Into<String>) -> Arc<Self> {
        Self::with_spans(path.into(), text.into(), Vec::new())
    }

    pub(crate) fn with_spans(path: PathBuf, text: String, included: Vec<Span>) -> Arc<Self> {
        Arc::new(Self { path, text, line_starts: OnceLock::new(), included })
    }

    /// The path with forward slashes, for reports.
    pub fn uri(&self) -> String {
        self.path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
    }

    /// A line without its ending, counted from 1.
    pub fn line(&self, number: u32) -> Option<&str> {
        let starts = self
            .line_starts
            .get_or_init(|| std::iter::once(0).chain(self.text.match_indices('\n').map(|(at, _)| at + 1)).collect());
        let start = *starts.get((number as usize).checked_sub(1)?)?;
        Some(self.text[start..].lines().next().unwrap_or_default())
    }
}

/// Both count from 1. The column counts characters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    pub line: u32,
    pub column: u32,
}

/// A place in a file.
#[derive(Clone, Debug)]
pub struct Location {
    pub source: Arc<Source>,
    pub position: Position,
}

/// Shows `path:line`.
impl std::fmt::Display for Location {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let (file, line) = self.source.origin(self.position.line);
        write!(f, "{file}:{line}")
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}:{}: {message}", position.line, position.column)]
pub struct SyntaxError {
    pub position: Position,
    /// One line, in lower case.
    pub message: String,
    pub help: Option<String>,
}

/// A piece of text and where it starts: a tag with its `@`, a comment, a cell, a pack's name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Located {
    pub position: Position,
    pub text: String,
}

#[derive(Clone, Debug)]
pub struct Document {
    pub source: Arc<Source>,
    /// The packs named on `Uses:` lines.
    pub uses: Vec<Located>,
    /// `None` for a file that holds only blank lines and comments.
    pub feature: Option<Feature>,
    pub comments: Vec<Located>,
}

/// What every block opens with.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Heading {
    pub position: Position,
    pub tags: Vec<Located>,
    /// As written, without the colon.
    pub keyword: String,
    pub name: String,
    pub description: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Feature {
    pub heading: Heading,
    /// The spoken language's code, such as `en`.
    pub language: String,
    pub background: Option<Background>,
    /// The scenarios that stand before the first rule.
    pub scenarios: Vec<Scenario>,
    pub rules: Vec<Rule>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rule {
    pub heading: Heading,
    pub background: Option<Background>,
    pub scenarios: Vec<Scenario>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Background {
    pub heading: Heading,
    pub steps: Vec<Step>,
}

/// A scenario, or an outline if it has examples.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Scenario {
    pub heading: Heading,
    pub steps: Vec<Step>,
    pub examples: Vec<Examples>,
    /// The last line that belongs to it, examples included.
    pub last_line: u32,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Examples {
    pub heading: Heading,
    /// The first row is the header.
    pub table: Option<Table>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum KeywordKind {
    Context,
    Action,
    Outcome,
    Conjunction,
    /// `*`, or a word that the language uses for several kinds.
    #[default]
    Unknown,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Step {
    pub position: Position,
    /// As written, with the space that follows it in most languages.
    pub keyword: String,
    pub keyword_kind: KeywordKind,
    pub text: String,
    pub doc_string: Option<DocString>,
    pub table: Option<Table>,
    /// Present in a spec, where this gives the meaning, and the three above only show what is written.
    pub wording: Option<Arc<Wording>>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct DocString {
    pub position: Position,
    pub delimiter: String,
    pub media_type: Option<String>,
    pub content: String,
}

/// One row at least, and all of one width.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Table {
    pub rows: Vec<Row>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Row {
    pub position: Position,
    pub cells: Vec<Located>,
}
