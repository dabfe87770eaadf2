//! Reads Yadda's file format, and writes it as Gherkin, line for line.

mod annotations;
mod examples;
mod lines;
mod parse;
mod write;

use stepwell_sdk::dialect::{Flaw, Pairs};

pub use annotations::{ONLY, PENDING};
pub use examples::TAG_COLUMN;
use lines::{Kind, Lines};

pub fn rewrite(text: &str) -> Result<String, Flaw> {
    write::gherkin(&parse::feature(Lines::of(text))?, text.lines().count())
}

/// The `@name=value` annotations above `Feature:`, with their names in lower case.
pub fn feature_values(text: &str) -> Pairs {
    let top = Lines::of(text).take_while(|line| !matches!(line.kind, Kind::Feature | Kind::Scenario));
    let given = top.filter(|line| line.kind == Kind::Annotation).filter_map(|line| line.text[1..].split_once('='));
    given.map(|(name, value)| (name.trim().to_lowercase(), value.trim().to_owned())).collect()
}
