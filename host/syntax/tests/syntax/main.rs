//! The readers, tested through the crate's API.

mod cases;
mod data;
mod gherkin;
mod records;
mod specs;
mod suspects;
mod tags;
mod text;

use stepwell_syntax::{Document, Source, SyntaxError};

fn parse(text: &str) -> Result<Document, Vec<SyntaxError>> {
    stepwell_syntax::gherkin::parse(Source::new("test.feature", text), "en")
}

fn document(text: &str) -> Document {
    parse(text).unwrap()
}

fn pairs(pairs: &[(&str, &str)]) -> Vec<(String, String)> {
    pairs.iter().map(|(name, value)| (name.to_string(), value.to_string())).collect()
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}
