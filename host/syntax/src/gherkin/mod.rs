//! Reads feature files: standard Gherkin, and `Uses:` lines.
//!
//! The `gherkin` crate supplies the keywords of the spoken languages. Lines are read here, because that crate's
//! grammar takes time quadratic in a file's length, drops comments and columns, and stops at the first error.

mod advice;
mod directives;
mod keywords;
mod lines;
mod newer_keywords;
mod parser;
mod sections;
mod slips;
mod suspects;

pub use keywords::vocabulary;
pub use lines::uses;
pub use parser::parse;
pub use sections::Section;
pub use suspects::suspects;
