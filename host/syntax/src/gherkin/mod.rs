//! Reads feature files: standard Gherkin, and `Uses:` lines.
//!
//! The `gherkin` crate supplies the keywords of the spoken languages. Lines are read here, because that crate's
//! grammar takes time quadratic in a file's length, drops comments and columns, and stops at the first error.

mod advice;
mod keywords;
mod lines;
mod parser;

pub use parser::parse;
