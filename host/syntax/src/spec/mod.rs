//! Reads Gauge's specs and concept files.
//!
//! A spec becomes a feature: its context is the background, its teardown a hook, and its tables are examples. A
//! concept file becomes a feature whose scenarios are the concepts.

mod concepts;
mod examples;
mod layout;
mod lines;
mod steps;
mod tables;
mod wording;

pub use concepts::parse_concepts;
pub use layout::parse;
pub use wording::{Parameter, Wording};

use crate::{Document, Feature, SyntaxError};

const KEYWORD: &str = "Specification";

/// What a project's properties say about its specs.
pub struct Options<'a> {
    /// Whether text right below a step continues it.
    pub joins_lines: bool,
    pub csv_delimiter: u8,
    /// The text of a data file, or why there is none.
    pub read: &'a dyn Fn(&str) -> Result<String, String>,
}

#[derive(Debug)]
pub struct Parsed {
    pub document: Document,
    /// About what is written, but has no effect.
    pub warnings: Vec<SyntaxError>,
}

impl Feature {
    pub fn is_spec(&self) -> bool {
        self.heading.keyword == KEYWORD
    }
}

impl Document {
    pub fn is_spec(&self) -> bool {
        self.feature.as_ref().is_some_and(Feature::is_spec)
    }
}
